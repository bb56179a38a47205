// Type-checks and runs each example in docs/runtime.md, and compares what it prints with its comments.
import { readFileSync } from "node:fs";
import { transform } from "do-result/core";
import { beforeAll, expect, test } from "vitest";
import { createProject, installed } from "../support/project.js";

const page = readFileSync(new URL("../../docs/runtime.md", import.meta.url), "utf8");
const examples = [...page.matchAll(/^```ts\n(.*?)^```/gms)].map((found, index) => ({
  name: `example-${index}`,
  heading: [...page.slice(0, found.index).matchAll(/^#+ (.*)/gm)].at(-1)[1],
  source: found[1],
  printed: [...found[1].matchAll(/console\.log\(.*?\);? \/\/ (.*)/g)].map((line) => line[1]),
}));

let project;
let compiled;
beforeAll(async () => {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    types: [],
    skipLibCheck: true,
  };
  const files = examples.flatMap(({ name, source }) => [
    [`${name}.ts`, source],
    [`${name}.lowered.ts`, `// @ts-nocheck\n${transform(source, { filename: `${name}.ts` }).code}`],
  ]);
  project = createProject({ files: { ...Object.fromEntries(files), "tsconfig.json": { compilerOptions } } });
  compiled = await project.node([`${installed("typescript-7.1")}/bin/tsc`]);
});

test("the examples type-check", () => {
  expect(examples.length).toBeGreaterThan(0);
  expect(compiled).toEqual({ status: 0, stdout: "", stderr: "" });
});

test.each(examples)("$heading prints what it says", async ({ name, printed }) => {
  const { stdout, stderr } = await project.node([`${name}.lowered.js`]);
  expect(stderr).toBe("");
  expect(stdout.trimEnd().split("\n")).toEqual(printed);
});

test("the page names every export", async () => {
  for (const name of Object.keys(await import("do-result")))
    expect(page).toMatch(new RegExp(`\`(instanceof )?${name}[\`(]`));
});
