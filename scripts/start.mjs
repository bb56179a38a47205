// Builds examples/checkout with tspc, shows its main function before and after, and runs it.
import { readFileSync } from "node:fs";
import { install, root, run } from "./steps.mjs";

const example = new URL("examples/checkout/", root);

function show(title, path) {
  const [checkout] = /^export async function checkout[^]*?^\}.*$/m.exec(
    readFileSync(new URL(path, example), "utf8"),
  );
  console.log(`\n--- ${title}: examples/checkout/${path}\n\n${checkout}`);
}

install("./");
run("node scripts/build.mjs");
install("examples/checkout/");
run("npm run --silent build", example);

show("Before", "src/checkout.ts");
show("After", "dist/checkout.js");
console.log("\n--- Running it\n");
run("npm start --silent", example);
