// Bun, Deno and the unusual ways in which Node loads us.
import { readdirSync } from "node:fs";
import { describe, expect, inject, test } from "vitest";
import { broken, expectBothErrors, jsonOf, OUTCOMES, printed, sample } from "../builds/sample-program.js";
import { nodeCommands, snippet } from "../builds/setup-page.js";
import { codeBlocks } from "../support/code-blocks.js";
import { createProject, installed, run } from "../support/project.js";

/** The program in the one package of a scope that npm has picked for this platform. */
function binary(scope, path) {
  return `${installed(scope)}/${readdirSync(installed(scope))[0]}/${path}`;
}

/** For a host that loses our map. */
function expectOutcomesAndLines({ outcomes, stacks }) {
  expect(outcomes).toEqual(OUTCOMES);
  expect(stacks).toEqual([
    expect.stringContaining("orders.ts:20:"),
    expect.stringContaining("literal.ts:8:"),
  ]);
}

describe("Bun", () => {
  const files = {
    "bunfig.toml": codeBlocks("docs/setup.md", "toml")[0],
    "build.js": snippet("bun-build.js"),
  };
  const start = (more) => {
    const { dir } = createProject({ files: { ...files, ...sample, ...more } });
    const env = { ...process.env, DO_NOT_TRACK: "1", BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0" };
    return {
      bun: (...args) => run(binary("@oven", "bin/bun"), ["--no-install", ...args], { cwd: dir, env }),
    };
  };

  test("runs the sample, beside CommonJS", async () => {
    const more = {
      "src/other.ts": `import old from "./old.cjs";\nimport legacy from "legacy";\nconsole.log(JSON.stringify([old({ ok: true, value: 1 }), legacy]));`,
      "src/old.cjs": `// @do\nmodule.exports = (r) => (r?) + 1;`,
      "node_modules/legacy/index.js": "module.exports = 3;",
    };
    expectOutcomesAndLines(jsonOf(await start().bun("src/main.ts")));
    expect(jsonOf(await start(more).bun("src/other.ts"))).toEqual([2, 3]);
  });

  test("tests it", async () => {
    const spec = `import { expect, test } from "bun:test";
      import { report } from "./src/report.ts";
      test("outcomes", async () => expect((await report()).outcomes).toEqual(${JSON.stringify(OUTCOMES)}));`;
    const ran = await start({ "a.test.ts": spec }).bun("test");
    expect(printed(ran)).toMatch(/1 pass\s+0 fail/);
  });

  test("builds it", async () => {
    const { bun } = start({ "bunfig.toml": "" });
    expect(printed(await bun("build.js"))).toBe("");
    expect(jsonOf(await bun("dist/main.js")).outcomes).toEqual(OUTCOMES);
  });

  test.each(["src/main.ts", "build.js"])("fails with every error of a file, in %s", async (script) => {
    expectBothErrors(await start({ "src/main.ts": broken }).bun(script), "main.ts");
  });
});

describe("Deno", () => {
  const [, ...args] = codeBlocks("docs/setup.md", "sh")
    .find((text) => text.startsWith("deno "))
    .trim()
    .split(" ");
  const deno = (files) => {
    const manifest = { type: "module", dependencies: { "do-result": "*" } };
    const { dir, path } = createProject({ files: { "package.json": manifest, ...files } });
    const env = { ...process.env, DENO_DIR: path(".deno"), DENO_NO_UPDATE_CHECK: "1" };
    return run(binary("@deno", "deno"), args, { cwd: dir, env });
  };

  test("runs the sample", async () => {
    expectOutcomesAndLines(jsonOf(await deno(sample)));
  });

  test("runs a file with an enum", async () => {
    const main = `enum Size { One = 1 }\n// @do\nconst f = (r: any) => Size.One + (r?);\nconsole.log(JSON.stringify(f({ ok: true, value: 2 })));`;
    expect(jsonOf(await deno({ "src/main.ts": main }))).toBe(3);
  });

  test("fails with every error of a file", async () => {
    expectBothErrors(await deno({ "src/main.ts": broken }), "main.ts");
  });
});

const double = `// @do\nconst double = (r) => ({ ok: true, value: (r?) * 2 });\nconsole.log(double({ ok: true, value: 2 }).value);`;

test("Node loads us under the browser condition", async () => {
  const args = ["--conditions=browser", "--import", "do-result/register", "main.js"];
  expect(jsonOf(await createProject({ files: { "main.js": double } }).node(args))).toBe(4);
});

test("ts-node runs the sample", async () => {
  const files = Object.entries(sample).map(([name, text]) => [name, text.replaceAll('.ts"', '"')]);
  const compilerOptions = { module: "commonjs", target: "es2022" };
  const project = createProject({
    packages: { "ts-node": "ts-node", typescript: "typescript-5.9" },
    files: { ...Object.fromEntries(files), "package.json": {}, "tsconfig.json": { compilerOptions } },
  });
  expectOutcomesAndLines(jsonOf(await project.node(nodeCommands.at(-1).args)));
});

test("every tool's entry loads with require under Yarn's Plug'n'Play", async () => {
  const entries = [
    "core",
    "babel",
    "vite",
    "rollup",
    "esbuild",
    "webpack",
    "loader",
    "jest",
    "transformer",
    "editor",
  ];
  const manifest = { dependencies: { "do-result": `file:${inject("packed").tarball}` } };
  const project = createProject({
    files: {
      "app/package.json": manifest,
      "app/yarn.lock": "",
      "app/load.cjs": `for (const name of ${JSON.stringify(entries)}) require("do-result/" + name);
        console.log(JSON.stringify(require("do-result/core").transform(${JSON.stringify(double)}, { filename: "a.js" }).diagnostics));`,
      "app/double.cjs": double,
    },
  });
  const env = {
    ...process.env,
    YARN_NPM_REGISTRY_SERVER: (await run("npm", ["config", "get", "registry"])).stdout.trim(),
    YARN_GLOBAL_FOLDER: project.path("yarn"),
    YARN_ENABLE_TELEMETRY: "0",
    YARN_ENABLE_SCRIPTS: "0",
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
  };
  env.YARN_UNSAFE_HTTP_WHITELIST = new URL(env.YARN_NPM_REGISTRY_SERVER).hostname;
  const script = `${installed("@yarnpkg/cli-dist")}/bin/yarn.js`;
  const yarn = (...args) => project.node([script, ...args], { cwd: project.path("app"), env });
  const install = await yarn("install");
  expect(install.status, printed(install)).toBe(0);
  expect(jsonOf(await yarn("node", "load.cjs"))).toEqual([]);
  expect(jsonOf(await yarn("node", "-r", "do-result/register", "double.cjs"))).toBe(4);
});
