// JavaScript is emitted by a Program that does not check. It must be what a full tsc makes of the same text.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { transform } from "do-result/core";
import { projectsFor, tsconfig } from "../compilers/classic/hosts.js";
import { installed } from "../support/project.js";
import { wrapExpressions } from "../support/sprinkle.js";

const folder = join(installed("rxjs"), "src");
const paths = readdirSync(folder, { recursive: true }).filter(
  (path) => path.endsWith(".ts") && !path.includes("umd"),
);

test.each([
  ["5.9", { target: "es5", downlevelIteration: true, module: "commonjs" }],
  ["6.0", { target: "es2016", module: "preserve" }],
])("tspc on %s emits rxjs, with markers put in, as tsc emits its lowered text", async (version, options) => {
  const config = tsconfig({ ...options, strict: false, lib: ["es2022", "dom"] });
  const files = { "marked/tsconfig.json": config, "lowered/tsconfig.json": config };
  let markers = 0;
  for (const path of paths) {
    const marked = wrapExpressions(readFileSync(join(folder, path), "utf8"), path, 5);
    files[`marked/src/${path}`] = marked.text;
    files[`lowered/src/${path}`] = transform(marked.text, { filename: path }).code;
    markers += marked.markers;
  }
  const project = projectsFor("tspc", version)(files);
  // Both report that `succeed` is not declared, and emit all the same.
  await Promise.all([project.build("-p", "marked"), project.tsc("-p", "lowered")]);

  const outputs = (from) => paths.map((path) => project.read(`${from}/out/${path.replace(/ts$/, "js")}`));
  expect(markers).toBeGreaterThan(500);
  expect(outputs("marked")).toEqual(outputs("lowered"));
});
