// PROGRAMS=2000 SEED=7 npx vitest run migrate/meaning runs more, or others.
import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonOf } from "../../builds/sample-program.js";
import { createProject, DO_RESULT, DO_TSC } from "../../support/project.js";
import { LIBRARIES, MAIN, prelude, programs, WORLD, write } from "./programs.js";

const count = Number(process.env.PROGRAMS ?? 120);
const seed = Number(process.env.SEED ?? 1);

const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  outDir: "out",
  rootDir: "src",
};
const packages = Object.fromEntries(
  Object.keys(LIBRARIES)
    .slice(1)
    .map((name) => [name, name]),
);

test(`${count} random functions do after \`migrate\` what they did before`, { timeout: 0 }, async () => {
  const files = {
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "src/world.ts": WORLD,
    "main.js": MAIN,
  };
  fc.sample(programs, { numRuns: count, seed, unbiased: true }).forEach((program, index) => {
    const path = `src/${program.library}.ts`;
    files[path] = `${files[path] ?? prelude(program.library)}\n${write(program, `run${index}`)}\n`;
  });
  const project = createProject({ files, packages: { ...packages, typescript: "typescript-7.1" } });
  const behaviour = async () => {
    expect((await project.node([DO_TSC])).stdout).toBe("");
    return jsonOf(await project.node(["main.js"]));
  };

  const before = await behaviour();
  const { stdout } = await project.node([DO_RESULT, "migrate"]);
  expect(Number(/^Rewrote (\d+)/m.exec(stdout)?.[1]), stdout).toBeGreaterThan(count / 2);
  expect(await behaviour()).toEqual(before);
  expect((await project.node([DO_RESULT, "migrate"])).stdout).toContain("Rewrote 0 sites");
});
