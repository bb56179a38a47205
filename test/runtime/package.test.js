import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { createProject, installed } from "../support/project.js";

const esbuild = createRequire(import.meta.url)(installed("esbuild"));
const libraries = ["better-result", "effect", "fp-ts", "neverthrow", "true-myth"];

// None of the libraries is installed in it: their entries need only their types.
let project;
beforeAll(() => {
  project = createProject();
});

async function bundle(contents) {
  const options = { bundle: true, minify: true, format: "esm", write: false };
  const { outputFiles } = await esbuild.build({ ...options, stdin: { contents, resolveDir: project.dir } });
  return outputFiles[0].text;
}

async function evaluate(code) {
  const prelude = `import { createRequire } from "node:module"; const require = createRequire(import.meta.url);`;
  project.write("main.js", prelude + code);
  const { stdout, stderr } = await project.node(["main.js"]);
  expect(stderr).toBe("");
  return stdout.trim().split("\n");
}

test("ok, err and the marker bundle to at most 1.7 kB", async () => {
  const code = await bundle(`export { ok, err, unwrapOrReturn } from "do-result";`);
  expect(gzipSync(code).length).toBeLessThanOrEqual(1700);
});

test("those of do-result/plain bundle to at most 0.4 kB", async () => {
  const code = await bundle(`export { ok, err, unwrapOrReturn } from "do-result/plain";`);
  expect(gzipSync(code).length).toBeLessThanOrEqual(400);
});

test("a minified bundle works", async () => {
  const code = await bundle(`import { dict, err, ok } from "do-result";
    console.log(dict().set("a", ok(1)), err(4, { status: "odd" }).mapErr(String), ok([1]).equals(ok([1])));`);
  expect(await evaluate(code)).toEqual([`Ok({ a: 1 }) Err('4', status: "odd") true`]);
});

test.each(libraries)("do-result/%s bundles to the set-up error alone", async (library) => {
  const code = await bundle(`export * from "do-result/${library}";`);
  expect(code).toContain("was not compiled");
  expect(code.length).toBeLessThan(350);
});

test("each library's marker loads both ways and throws the set-up error", async () => {
  const lines = await evaluate(`
    for (const library of ${JSON.stringify(libraries)})
      for (const entry of [await import("do-result/" + library), require("do-result/" + library)])
        try { entry.unwrapOrReturn({}); } catch (error) { console.log(Object.keys(entry).join(), error.message); }`);
  expect(lines).toEqual(
    Array(10).fill(expect.stringMatching(/^unwrapOrReturn unwrapOrReturn was not compiled/)),
  );
});

test("the ESM and CommonJS copies export the same names and accept each other's results", async () => {
  const names =
    "AccessError Err NoMatchError Ok action all asyncAction asyncDict attempt dict err isResult match ok partition revive unwrapOrReturn";
  const lines = await evaluate(`
    const [esm, cjs] = [await import("do-result"), require("do-result")];
    console.log(esm.ok === cjs.ok);
    for (const [a, b] of [[esm, cjs], [cjs, esm]]) {
      console.log(Object.keys(a).sort().join(" "));
      console.log(a.isResult(b.err(1)), a.ok([1]).equals(b.ok([1])), a.match(b.ok(1)).ok(Number).run(), a.dict().set("k", b.ok(1)));
    }`);
  expect(lines).toEqual(["false", names, "true true 1 Ok({ k: 1 })", names, "true true 1 Ok({ k: 1 })"]);
});
