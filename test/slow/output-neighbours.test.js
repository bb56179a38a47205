// Tools that read the lowered text must make of it what they make of its hand-written twin.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { jsonOf, printed } from "../builds/sample-program.js";
import { node24 } from "../support/node-versions.js";
import { createProject, run } from "../support/project.js";

const same = (...names) => Object.fromEntries(names.map((name) => [name, name]));
const marked = (body) =>
  `import { ok, unwrapOrReturn } from "do-result";\n// @do\nglobalThis.f = (r) => ok(${body.replace("X", "unwrapOrReturn(r)")});\n`;

/** Runs a script that has `transform`, and gives the JSON of what it returns. */
async function evaluate(packages, body, files = {}) {
  const script = `import { transform } from "do-result/core";\nconsole.log(JSON.stringify(await (async () => { ${body} })()));`;
  const { dir } = createProject({ packages: same(...packages), files: { ...files, "script.js": script } });
  return jsonOf(await run(node24(), ["script.js"], { cwd: dir }));
}

describe("a bundler follows", () => {
  const BUILDS = {
    vite: `import { build } from "vite";
      await build({ logLevel: "warn", plugins: [doResult()], build: { assetsInlineLimit: 0, rollupOptions: { input: "entry.js" } } });`,
    esbuild: `import { build } from "esbuild";
      await build({ entryPoints: ["entry.js"], bundle: true, outdir: "dist", plugins: [doResult()] });`,
    webpack: `import webpack from "webpack";
      const module = { rules: [{ test: /entry/, type: "javascript/auto" }] };
      webpack({ mode: "none", entry: "./entry.js", module, plugins: [doResult()] }, () => {});`,
  };
  const worker = 'new Worker(new URL("./parts/worker.js", import.meta.url), { type: "module", name: X })';
  test.each([
    ["vite", "new URL(`./parts/${X}.svg`, import.meta.url)"],
    ["vite", worker],
    ["vite", `${worker.replace("X", '"a"')}.postMessage(X)`],
    ["webpack", worker],
    ["webpack", 'require("./parts/" + X + ".cjs")'],
    ["webpack", 'import("./parts/" + globalThis.g() + X + ".cjs")'],
    ["esbuild", 'require("./parts/" + X + ".cjs")'],
  ])("in %s: %s", async (host, form) => {
    const project = createProject({
      packages: same(host),
      files: {
        "build.js": `import doResult from "do-result/${host}";\n${BUILDS[host]}`,
        "entry.js": marked(form),
        "parts/a.svg": "<svg>FOLLOWED</svg>",
        "parts/a.cjs": 'module.exports = "FOLLOWED";',
        "parts/worker.js": 'import text from "./a.cjs";\npostMessage(text);',
      },
    });
    expect(printed(await project.node(["build.js"]))).toBe("");
    const written = readdirSync(project.path("dist"), { recursive: true }).filter((name) =>
      name.includes("."),
    );
    expect(written.map((name) => project.read(`dist/${name}`)).join()).toContain("FOLLOWED");
  });
});

test("minifiers drop a call of console, and keep its marker", async () => {
  const outputs = await evaluate(
    ["esbuild", "terser"],
    `const { code } = transform(${JSON.stringify(marked('console.log("token", X)'))}, { filename: "a.js" });
    const [esbuild, terser] = [await import("esbuild"), await import("terser")];
    return [(await esbuild.transform(code, { drop: ["console"] })).code, (await terser.minify(code, { compress: { drop_console: true } })).code];`,
  );
  for (const code of outputs) expect([code.includes("console"), code.includes(".ok")]).toEqual([false, true]);
});

test("Solid's JSX beside a marker stays reactive, and inside its provider", async () => {
  const view = `import { ok, unwrapOrReturn } from "do-result";
    import { createContext, createRoot, createSignal, useContext } from "solid-js";
    const Theme = createContext("light");
    const Row = (props) => () => props.count + props.name;
    const Child = () => useContext(Theme);
    // @do
    const view = (count, r) => ok(<Theme.Provider value="dark"><Child /><Row count={count()} name={unwrapOrReturn(r)} /></Theme.Provider>);
    const text = (part) => (typeof part === "function" ? text(part()) : Array.isArray(part) ? part.map(text).join() : part);
    const [count, set] = createSignal(0);
    const shown = createRoot(() => view(count, ok("a")).value);
    set(1);
    console.log(JSON.stringify(text(shown)));`;
  const project = createProject({
    packages: same("@babel/core", "babel-preset-solid", "solid-js"),
    files: {
      "view.jsx": view,
      "build.cjs": `console.log(require("@babel/core").transformFileSync("view.jsx", { plugins: ["do-result/babel"], presets: ["solid"] }).code);`,
    },
  });
  project.write("view.js", (await project.node(["build.cjs"])).stdout);
  expect(jsonOf(await project.node(["--conditions=browser", "view.js"]))).toBe("dark,1a");
});

test("a function that is sent to a worker as text returns its failure", async () => {
  const source = "// @do\n(r) => ({ ok: true, value: unwrapOrReturn(r) * 2 })";
  const results = await evaluate(
    ["workerpool"],
    `const double = eval(transform(${JSON.stringify(source)}, { filename: "a.js" }).code);
    const pool = (await import("workerpool")).default.pool({ maxWorkers: 1 });
    const call = (r) => pool.exec(double, [r]).catch((error) => error.message);
    try { return [await call({ ok: true, value: 2 }), await call({ ok: false }), await call(1)]; } finally { await pool.terminate(); }`,
  );
  expect(results).toEqual([
    { ok: true, value: 4 },
    { ok: false },
    expect.stringContaining("expected a result"),
  ]);
});

test.each([
  ["/* istanbul ignore if */\nif (unwrapOrReturn(r) < 0) throw 1;", ["if", "return", "if"]],
  ["/* istanbul ignore next */\nconst n = unwrapOrReturn(get(r));", []],
])("istanbul counts the right statements of %j", async (body, expected) => {
  const counted = await evaluate(
    ["istanbul-lib-instrument"],
    `const { code } = transform(${JSON.stringify(`// @do\nfunction f(r) {\n${body}\n}`)}, { filename: "a.js", guard: false });
    const instrumenter = (await import("istanbul-lib-instrument")).createInstrumenter();
    instrumenter.instrumentSync(code, "a.js");
    const statements = Object.values(instrumenter.lastFileCoverage().statementMap);
    return statements.map(({ start }) => /\\w+/.exec(code.split("\\n")[start.line - 1].slice(start.column))[0]);`,
  );
  expect(counted).toEqual(expected);
});

test("marks survive when istanbul or Stryker instruments first", async () => {
  const sources = [
    "// @do\nexport const f = (r) => ok(unwrapOrReturn(r) * 2);",
    "export const f = (rs) => rs.map(/* @do */ (r) => ok(unwrapOrReturn(r)));",
    "// @do\nexport class A { f = (r) => ok(unwrapOrReturn(r)); }",
    '// @do\nexport function f(r) { return ok(unwrapOrReturn("a", r)); }',
  ];
  const outcomes = await evaluate(
    ["istanbul-lib-instrument", "@stryker-mutator/instrumenter"],
    `const istanbul = (await import("istanbul-lib-instrument")).createInstrumenter({ esModules: true, preserveComments: true });
    const stryker = new (await import("@stryker-mutator/instrumenter")).Instrumenter(new Proxy({}, { get: () => () => false }));
    const texts = [];
    for (const content of ${JSON.stringify(sources)}) {
      const { files } = await stryker.instrument([{ name: "a.ts", content, mutate: true }], { plugins: null, excludedMutations: [], ignorers: [] });
      texts.push(files[0].content, istanbul.instrumentSync(content, "a.js"));
    }
    return texts.map((text) => transform(text, { filename: "a.ts" })).map(({ map, diagnostics }) => [!!map, diagnostics]);`,
  );
  expect(outcomes).toEqual(Array(sources.length * 2).fill([true, []]));
});

test("ts-loader finds nothing unused or mistyped in the lowered text", async () => {
  const project = createProject({
    packages: { webpack: "webpack", "ts-loader": "ts-loader" },
    files: {
      "tsconfig.json": {
        compilerOptions: { strict: true, noUnusedLocals: true, module: "preserve", types: [], rootDir: "." },
        files: ["a.ts"],
      },
      "a.ts": `import { ok, type Result, unwrapOrReturn } from "do-result";
        // @do
        export const same = (r: Result<number, string>): Result<number, string> => ok(unwrapOrReturn(r));
        // @do
        export const alone = (r: Result<number, string>) => unwrapOrReturn(r) + 1;`,
      "build.js": `import doResult from "do-result/webpack";
        import webpack from "webpack";
        const module = { rules: [{ test: /\\.ts$/, loader: "ts-loader" }] };
        webpack({ mode: "none", entry: "./a.ts", module, plugins: [doResult()] }, (_, stats) => console.log(JSON.stringify(stats.compilation.errors.map(String))));`,
    },
  });
  expect(jsonOf(await project.node(["build.js"]))).toEqual([]);
});
