// Makes the checkout ready for tests and benchmarks. Safe to run before every command.
import { install, run } from "./steps.mjs";

install("./");
install("test/packages/");
run("node scripts/build.mjs");
