// What a plugin must compile though it is easy to miss, what it must leave, and what it must report.
import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { matrix } from "../../support/matrix.js";
import { createProject } from "../../support/project.js";
import { jsonOf, printed } from "../sample-program.js";
import { bundlerProject } from "./projects.js";

const program = `import { ok, unwrapOrReturn } from "do-result";
// @do
const double = (r) => ok(unwrapOrReturn(r) * 2);
console.log(JSON.stringify(double(ok(2)).value));
`;

describe.each(matrix(["Rolldown", "esbuild"], ["Vite 8", "Vite 7", "Rollup", "webpack", "Rspack"]))(
  "%s",
  (name) => {
    test("fails where a marker was left out, and names the file", async () => {
      const built = await bundlerProject(name, { "src/main.ts": program }, '{ exclude: "src" }').build();
      expect(built.status).toBe(1);
      expect(printed(built)).toMatch(/main\.ts[^]*DO1203|DO1203[^]*main\.ts/);
    });

    test("warns of an include that matches nothing", async () => {
      const built = await bundlerProject(
        name,
        { "src/main.ts": "console.log(1);" },
        '{ include: "source" }',
      ).build();
      expect([built.status, printed(built)]).toEqual([0, expect.stringContaining("DO1202")]);
    });

    test("takes a built package that re-exports the marker in a namespace", async () => {
      const files = {
        "src/main.ts": program.replace('"do-result"', '"../lib.js"'),
        "lib.js": `import { ok, unwrapOrReturn } from "do-result";
        export const getters = { unwrapOrReturn: () => unwrapOrReturn };
        export const frozen = Object.freeze({ __proto__: null, unwrapOrReturn });
        export { ok, unwrapOrReturn };`,
      };
      expect(jsonOf(await bundlerProject(name, files).start())).toBe(4);
    });
  },
);

/** Runs a build script, and then `dist/main.js`. */
async function built(host, script, files, prepare = () => {}) {
  const project = createProject({
    packages: { [host]: host },
    files: {
      "build.js": `import * as host from "${host}";\nimport doResult from "do-result/${host}";\n${script}`,
      ...files,
    },
  });
  prepare(project);
  expect(printed(await project.node(["build.js"]))).toBe("");
  return jsonOf(await project.node(["dist/main.js"]));
}

test("patterns are relative to Rolldown's cwd, also through a link", async () => {
  const script = `await host.build({ cwd: process.cwd() + "/link", input: "src/main.ts", output: { dir: process.cwd() + "/dist" }, plugins: [doResult({ include: "src" })] });`;
  const link = (project) => symlinkSync(project.path("app"), project.path("link"), "junction");
  expect(await built("rolldown", script, { "app/src/main.ts": program }, link)).toBe(4);
});

const printsText = (from) => ({
  "main.js": `import text from ${from};\nconsole.log(JSON.stringify(text));`,
  "a.ts": program,
});

test.each([
  [
    "rolldown",
    `await host.build({ input: "main.js", moduleTypes: { ".ts": "text" }, plugins: [doResult()] });`,
    '"./a.ts"',
  ],
  [
    "esbuild",
    `await host.build({ entryPoints: ["main.js"], bundle: true, outdir: "dist", loader: { ".ts": "text" }, plugins: [doResult()] });`,
    '"./a.ts"',
  ],
  [
    "esbuild",
    `await host.build({ entryPoints: ["main.js"], bundle: true, outdir: "dist", plugins: [doResult()] });`,
    '"./a.ts" with { type: "text" }',
  ],
  [
    "webpack",
    `const rules = [{ resourceQuery: /raw/, type: "asset/source" }];
    host.default({ mode: "none", entry: "./main.js", module: { rules }, plugins: [doResult()] }, () => {});`,
    '"./a.ts?raw"',
  ],
])("%s leaves a file that is imported as text (%#)", async (host, script, from) => {
  expect(await built(host, script, printsText(from))).toBe(program);
});

test("esbuild's loader says what language a file is in, and declarations are no code", async () => {
  const script = `await host.build({ entryPoints: ["main.js"], bundle: true, outdir: "dist", loader: { ".js": "ts", ".code": "ts" }, plugins: [doResult()] });`;
  const typed = program.replace("(r) =>", "(r: any) =>");
  const files = {
    "main.js": `import "./a.code";\nimport "./types.d.ts";\n${typed.replace(/console.*/, "double(ok(1));")}`,
    "a.code": typed,
    "types.d.ts":
      'import { unwrapOrReturn } from "do-result";\nexport declare const all: { unwrapOrReturn: typeof unwrapOrReturn };\nexport function f(): void;',
  };
  expect(await built("esbuild", script, files)).toBe(4);
});

test("Vite's dependency cache does not outlive our options", async () => {
  const script = `import { createServer } from "vite";
    import doResult from "do-result/vite";
    const hashes = [];
    for (const guard of [true, true, false]) {
      const server = await createServer({ logLevel: "silent", server: { middlewareMode: true, ws: false }, plugins: [doResult({ guard })] });
      hashes.push(server.environments.client.depsOptimizer.metadata.hash);
      await server.close();
    }
    console.log(JSON.stringify(hashes.map((hash) => hash === hashes[0])));`;
  const project = createProject({ packages: { vite: "vite" }, files: { "serve.js": script } });
  expect(jsonOf(await project.node(["serve.js"]))).toEqual([true, true, false]);
});

test("a Node loader that reads and compiles a file itself is found out", async () => {
  const loader = `import { openSync, readSync } from "node:fs";
    export function load(url, context, next) {
      if (!url.endsWith("main.js")) return next(url, context);
      const bytes = Buffer.alloc(1000);
      const text = bytes.toString("utf8", 0, readSync(openSync(new URL(url)), bytes));
      return { format: "module", shortCircuit: true, source: text.replace("// @do", "") };
    }`;
  const project = createProject({
    files: {
      "main.js": program,
      "loader.js": loader,
      "hook.js": 'import { register } from "node:module";\nregister("./loader.js", import.meta.url);',
    },
  });
  const ran = await project.node(["--import", "./hook.js", "--import", "do-result/register", "main.js"]);
  expect([ran.status, printed(ran)]).toEqual([1, expect.stringMatching(/main\.js:3:26 error DO1203/)]);
});
