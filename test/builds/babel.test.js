import { describe, expect, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { createProject, installed, run } from "../support/project.js";
import { node24 } from "../support/node-versions.js";
import {
  broken,
  eitherProgram,
  expectBothErrors,
  expectReport,
  jsonOf,
  placeOf,
  printed,
  sample,
} from "./sample-program.js";
import { snippet } from "./setup-page.js";

const NAMES = ["core", "preset-env", "preset-react", "preset-typescript"].map((name) => `@babel/${name}`);

function babelProject(folder, files) {
  const packages = Object.fromEntries(NAMES.map((name) => [name, folder + name]));
  return createProject({ packages, files: { "babel.config.cjs": snippet("babel.config.cjs"), ...files } });
}

const compileSample = `import { transformFileSync } from "@babel/core";
import { readdirSync, writeFileSync } from "node:fs";
for (const name of readdirSync("src")) {
  const options = { sourceMaps: "inline", comments: false, caller: { name: "test", supportsStaticESM: true } };
  const { code } = transformFileSync("src/" + name, options);
  writeFileSync("src/" + name.replace(".ts", ".js"), code.replaceAll('.ts";', '.js";'));
}
`;

const view = `import { ok, unwrapOrReturn } from "do-result";
const React = { createElement: (tag: string, props: object, child: unknown) => [tag, props, child] };
// @do
async function view<T,>(first: any, second: any) {
  return ok(<p id={try!(first)}>{unwrapOrReturn(await second) as T}</p>);
}
export const results = Promise.all([view(ok("a"), ok("b")), view(ok("a"), { ok: false, error: "no" })]);
`;

describe.each(
  matrix(
    [{ version: 7, folder: "", node: () => process.execPath }],
    [{ version: 8, folder: "babel-8/node_modules/", node: node24 }],
  ),
)("Babel $version", ({ version, folder, node }) => {
  const start = (project, ...args) => run(node(), args, { cwd: project.dir });

  /** Runs the body of an async function that has `babel` and `attempt`, and gives what it returns. */
  async function withBabel(body, files) {
    const script = `import * as babel from "@babel/core";
      import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      const alone = { configFile: false, highlightCode: false, plugins: ["do-result/babel"] };
      const attempt = (code, options) => {
        try { return babel.transformSync(code, { ...alone, ...options }).code; } catch (error) { return error.message; }
      };
      console.log(JSON.stringify(await (async () => { ${body} })()));`;
    return jsonOf(await start(babelProject(folder, { "script.js": script, ...files }), "script.js"));
  }

  test("compiles the sample without comments, and maps its stacks", async () => {
    const project = babelProject(folder, { ...sample, "compile.js": compileSample });
    const compiled = await start(project, "compile.js");
    expect(compiled.status, printed(compiled)).toBe(0);
    expectReport(jsonOf(await start(project, "--enable-source-maps", "src/main.js")));
  });

  test("fails with every error of a file", async () => {
    const project = babelProject(folder, { "src/main.ts": broken, "compile.js": compileSample });
    expectBothErrors(await start(project, "compile.js"), "main.ts");
  });

  test("works beside the three presets in any order, and when a preset lists it again", async () => {
    const { major, outcomes } = await withBabel(`
      const [env, ts] = [["@babel/preset-env", { targets: "ie 11", modules: "commonjs" }], "@babel/preset-typescript"];
      const react = ["@babel/preset-react", { runtime: "classic", development: false }];
      const again = () => ({ plugins: ["do-result/babel"] });
      const orders = [[env, ts, react], [env, react, ts], [ts, env, react], [ts, react, env], [react, env, ts], [react, ts, env, again]];
      const outcomes = [];
      for (const presets of orders) {
        const { code } = await babel.transformAsync(${JSON.stringify(view)}, { ...alone, presets, filename: "view.tsx" });
        const exports = {};
        new Function("require", "exports", code)(require, exports);
        outcomes.push((await exports.results).map((result) => result.value ?? result.error));
      }
      return { major: parseInt(babel.version), outcomes };`);
    expect(major).toBe(version);
    expect(outcomes).toEqual(Array(6).fill([["p", { id: "a" }, "b"], "no"]));
  });

  test("shows other errors at their original places", async () => {
    const source = "// @do\nfunction f(r) {\n  const n = r?;\n  return g(n?, <b />, debug);\n}\n";
    const [fromParser, fromPlugin] = await withBabel(`
      const refuse = () => ({ visitor: { Identifier(path) {
        if (path.node.name === "debug") throw path.buildCodeFrameError("no " + path.getSource());
      } } });
      const source = ${JSON.stringify(source)};
      return [attempt(source), attempt(source, { plugins: ["do-result/babel", refuse], parserOpts: { plugins: ["jsx"] } })];`);
    const frame = (part, carets) =>
      `> 4 |   return g(n?, <b />, debug);\n    | ${" ".repeat(placeOf(source, part).column - 1)}${carets}\n`;
    expect(fromParser).toContain(frame("<b", "^"));
    expect(fromPlugin).toContain("no debug");
    expect(fromPlugin).toContain(frame("debug", "^^^^^"));
  });

  test("takes options, reads the syntax that Babel is set to, and leaves ESLint's parse alone", async () => {
    const marked = "// @do\nfunction f(r) { return unwrapOrReturn(r); }";
    const [either, wrong, typed, stripped, flow, linted] = await withBabel(`return [
      attempt(${JSON.stringify(eitherProgram)}, { plugins: [[require("do-result/babel"), { library: "fp-ts" }]] }),
      attempt("", { plugins: [["do-result/babel", { gaurd: false }]] }),
      attempt("// @do\\nfunction f(r: R) { return <N>(r?); }", { filename: "a.js", parserOpts: { plugins: ["typescript"] } }),
      attempt(${JSON.stringify(marked)}, { filename: "a.ts" }),
      attempt("function f(x: ?number) {}", { filename: "a.js", parserOpts: { plugins: ["flow"] } }),
      attempt(${JSON.stringify(marked)}, { caller: { name: "@babel/eslint-parser" } }),
    ];`);
    expect(jsonOf(await run(process.execPath, ["-e", either]))).toEqual([2, "no"]);
    expect(wrong).toContain('unknown option "gaurd"');
    expect(typed).toMatch(/return <N> ?\(?r\.value/);
    expect(stripped).toContain("return r.value;");
    // The engine cannot read Flow, so this shows that a file without markers is not parsed.
    expect(flow).toBe("function f(x: ?number) {}");
    expect(linted).toContain("return unwrapOrReturn(r);");
  });
});

test("Jest runs the sample through babel-jest, with coverage of the original lines", async () => {
  const project = babelProject("", {
    ...sample,
    "package.json": {},
    "report.test.ts": `import { report } from "./src/report.ts";
      test("reports", async () => require("node:fs").writeFileSync("report.json", JSON.stringify(await report())));`,
  });
  const jest = `${installed("jest")}/bin/jest.js`;
  const ran = await project.node([jest, "--coverage", "--coverageReporters=json", "--cacheDirectory=cache"]);
  expect(ran.status, printed(ran)).toBe(0);
  expectReport(JSON.parse(project.read("report.json")));

  const coverage = JSON.parse(project.read("coverage/coverage-final.json"))[project.path("src/orders.ts")];
  const hits = Object.entries(coverage.statementMap).map(([id, { start }]) => [start.line, coverage.s[id]]);
  expect(Object.values(coverage.fnMap).map(({ name }) => name)).toEqual(["findOrder", "parsePrice", "total"]);
  expect(new Set(hits.map(([line]) => line))).toEqual(new Set([9, 13, 18, 19, 20, 21]));
  expect(hits).toContainEqual([21, 1]);
});
