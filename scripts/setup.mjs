// Makes the checkout ready for tests and benchmarks. Safe to run before every command.
import { install, run } from "./steps.mjs";

install("./");
install("test/packages/");
if (process.argv.includes("--slow")) install("test/packages/slow/");
run("node scripts/build.mjs");
