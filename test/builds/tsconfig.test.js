// Every host takes its defaults from our entry in the file's tsconfig.
import { describe, expect, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { createProject, DO_RESULT } from "../support/project.js";
import { PLUGIN } from "../support/tspc.js";
import { BUNDLERS, bundlerProject } from "./bundlers/projects.js";
import { eitherProgram, jsonOf, printed } from "./sample-program.js";

const tsconfig = (options, compilerOptions) => ({
  compilerOptions: { ...compilerOptions, plugins: [{ ...PLUGIN, ...options }] },
});
const exported = {
  "src/main.ts": 'import { ok } from "do-result";\n// @do\nexport const run = (n: number) => ok(ok(n)?);\n',
};
const QUICK = ["Vite 8", "esbuild"];

describe.each(
  matrix(
    QUICK,
    Object.keys(BUNDLERS).filter((name) => !QUICK.includes(name)),
  ),
)("%s", (name) => {
  const build = (config, options) =>
    bundlerProject(name, { ...exported, "tsconfig.json": config }, options).build();

  test("reads it through `references` and `extends`", async () => {
    const project = bundlerProject(name, {
      "src/main.ts": eitherProgram,
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
      },
      "tsconfig.node.json": { include: ["*.js"], ...tsconfig({ library: "effect" }) },
      "tsconfig.app.json": { extends: "./base.json", include: ["src"] },
      "base.json": tsconfig({ library: "fp-ts" }),
    });
    expect(jsonOf(await project.start())).toEqual([2, "no"]);
  });

  test("fails with DO1402 under `strict`, unless its own option says otherwise", async () => {
    const failed = await build(tsconfig({ strict: true }));
    expect([failed.status, printed(failed)]).toEqual([
      1,
      expect.stringMatching(/main\.ts:3:1[34][^]*DO1402|DO1402[^]*main\.ts:3:13/),
    ]);
    expect((await build(tsconfig({ strict: true }), "{ declaredExports: false }")).status).toBe(0);
  });

  test("warns where declarations are made, unless that is turned off", async () => {
    const warned = await build(tsconfig({}, { declaration: true }));
    expect([warned.status, printed(warned)]).toEqual([0, expect.stringContaining("DO1402")]);
    expect(printed(await build(tsconfig({ declaredExports: false }, { declaration: true })))).not.toContain(
      "DO1402",
    );
    expect(printed(await build(tsconfig({})))).not.toContain("DO1402");
  });
});

test("Node, Babel and the command read it too", async () => {
  const project = createProject({
    packages: { "@babel/core": "@babel/core" },
    files: {
      "tsconfig.json": tsconfig({ library: "fp-ts" }),
      "main.js": eitherProgram,
      "babel.js": `import babel from "@babel/core";\nconsole.log(babel.transformFileSync("main.js", { plugins: ["do-result/babel"] }).code);`,
    },
  });
  expect(jsonOf(await project.node(["--import", "do-result/register", "main.js"]))).toEqual([2, "no"]);
  expect((await project.node(["babel.js"])).stdout).toContain('"Right"');
  expect((await project.node([DO_RESULT, "main.js"])).stdout).toContain('"Right"');
  expect((await project.node([DO_RESULT, "--library", "effect", "main.js"])).stdout).toContain('"Success"');

  project.write("tsconfig.json", tsconfig({ libary: "fp-ts" }));
  expect((await project.node(["babel.js"])).stderr).toMatch(
    /tsconfig\.json: do-result DO1200: unknown option "libary"/,
  );
  project.write("tsconfig.json", '{ "extends": "./missing.json" ');
  expect((await project.node(["babel.js"])).status).toBe(0);
});
