// do-tsc finds the compiler that `npx tsc` would run, and says in one line why it cannot run one.
import { cpSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { createProject, DO_TSC, installed } from "../support/project.js";

const files = {
  "tsconfig.json": { compilerOptions: { noEmit: true, module: "nodenext", lib: ["es2022"], types: [] } },
  "main.ts": `import { err, unwrapOrReturn } from "do-result";
// @do
export const run = (): number => unwrapOrReturn(err("no"));`,
};

test.each([
  ["7", { typescript: "typescript-6-shim", "@typescript/native": "typescript-7.1" }],
  ["7", { "@typescript/native": "typescript-7.1" }],
  ["6", { typescript: "typescript-6-shim" }],
])("runs TypeScript %s where the packages are %j", async (major, packages) => {
  const project = createProject({ files, packages });
  expect((await project.node([DO_TSC, "--version"])).stdout).toMatch(`Version ${major}.`);
  expect((await project.node([DO_TSC])).stdout).toMatch(/^main.ts\(3,34\): error TS2322/);
});

const BROKEN = {
  "a manifest that is no JSON": (project) => project.write("node_modules/typescript/package.json", "{"),
  "a manifest with no version": (project) => project.write("node_modules/typescript/package.json", {}),
  "6 without its script": (project) =>
    project.write("node_modules/typescript/package.json", { name: "typescript", version: "6.0.3" }),
  "the shim without its dependency": (project) =>
    cpSync(installed("typescript-6-shim"), project.path("node_modules/typescript"), { recursive: true }),
  "7 without the binary for this platform": (project) => {
    cpSync(installed("typescript-7.1"), project.path("node_modules/typescript"), { recursive: true });
    rmSync(project.path("node_modules/typescript/node_modules"), { recursive: true, force: true });
  },
};

test.each(Object.entries(BROKEN))("gives one line for %s", async (_, install) => {
  const project = createProject({ files });
  install(project);
  expect(await project.node([DO_TSC])).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^do-tsc: .*TypeScript.*\n$/),
  });
});
