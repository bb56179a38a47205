// What a release offered stays. released/ records it; add to those files, and never take from them.
import { readFileSync } from "node:fs";
import { transform } from "do-result/core";
import { expect, inject, test } from "vitest";
import { createProject } from "../support/project.js";
import { entriesOf } from "./surface.js";

const read = (name) => readFileSync(new URL(`released/${name}`, import.meta.url), "utf8");
const { entries, commands } = JSON.parse(read("surface.json"));
const { unpacked } = inject("packed");
const { bin } = JSON.parse(readFileSync(`${unpacked}/package.json`, "utf8"));

const LIBRARIES = ["do-result", "neverthrow", "effect", "fp-ts", "better-result", "true-myth"];
const MARKED = "// @do\nexport const f = (r) => [unwrapOrReturn(r)];\n";

async function printed(project, args, options) {
  const { status, stdout, stderr } = await project.node(args, options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

test("every entry point declares its values, its types and their members", () => {
  const now = entriesOf(unpacked);
  for (const [entry, names] of Object.entries(entries))
    expect(now[entry], entry).toEqual(expect.arrayContaining(names));
});

test("every entry point gives its values to import, and loads with require", async () => {
  const script = `import { createRequire } from "node:module";
    const found = {};
    for (const entry of ${JSON.stringify(Object.keys(entries))}) {
      found[entry] = Object.keys(await import("do-result" + entry.slice(1)));
      createRequire(import.meta.url)("do-result" + entry.slice(1));
    }
    console.log(JSON.stringify(found));`;
  const found = JSON.parse(await printed(createProject({ files: { "main.js": script } }), ["main.js"]));
  for (const [entry, names] of Object.entries(entries))
    expect(found[entry], entry).toEqual(expect.arrayContaining(names.filter((name) => /^\w+$/.test(name))));
});

test("every host takes its options", async () => {
  const script = `for (const library of ${JSON.stringify(LIBRARIES)}) {
      for (const host of ["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack"])
        (await import("do-result/" + host)).default({ guard: false, library, include: ["src", /a/], exclude: "old" });
      (await import("do-result/babel")).default({ assertVersion() {}, caller() {} }, { guard: false, library });
    }
    console.log("taken");`;
  const env = { DO_RESULT_OPTIONS: '{"guard":false,"library":"effect","include":"src","exclude":["old"]}' };
  const project = createProject({ files: { "main.js": script } });
  expect(await printed(project, ["--import", "do-result/register", "main.js"], { env })).toBe("taken\n");
  for (const library of LIBRARIES)
    expect(transform(MARKED, { filename: "a.js", guard: false, library }).diagnostics).toEqual([]);
});

test("every command runs, with its flags", async () => {
  expect(Object.keys(bin)).toEqual(expect.arrayContaining(commands));
  const project = createProject({ files: { "a.js": MARKED }, packages: { typescript: "typescript-7.1" } });
  const run = (name, ...args) => printed(project, [`node_modules/do-result/${bin[name]}`, ...args]);
  expect(await run("do-tsc", "--version")).toMatch(/^Version 7/);
  expect(await run("do-result", "--library", "fp-ts", "--no-guard", "a.js")).toMatch(/"Right"\) return r;/);
  for (const flag of ["-h", "--help"]) expect(await run("do-result", flag)).toMatch(/^Usage: do-result/);
  for (const flag of ["-v", "--version"]) expect(await run("do-result", flag)).toMatch(/^\d+\.\d+\.\d+/);
});

const U = "unwrapOrReturn(r)";
const marked = (body) => `// @do\nfunction f(r) { ${body} }`;
test.each(
  [
    ["DO1000", U],
    ["DO1001", `function f(r) { ${U} }`],
    ["DO1002", marked(`() => ${U}`)],
    ["DO1003", `// @do\nfunction* f(r) { ${U} }`],
    ["DO1004", `// @do\nclass A { constructor(r) { ${U} } }`],
    ["DO1005", `// @do\nclass A { set a(r) { ${U} } }`],
    ["DO1006", `// @do\nfunction f(a = ${U}) {}`],
    ["DO1007", `// @do\nclass A { a = ${U} }`],
    ["DO1008", `// @do\nclass A { static { ${U} } }`],
    ["DO1009", marked(`@d(${U}) class A {}`)],
    ["DO1010", marked(`enum A { a = ${U} }`)],
    ["DO1011", marked(`with (r) ${U}`), { filename: "a.cjs" }],
    ["DO1012", marked("[r].map(unwrapOrReturn)")],
    ["DO1013", marked("unwrapOrReturn()")],
    ["DO1014", marked(`unwrapOrReturn(r, "a", r)`)],
    ["DO1015", marked("class A { #p; [unwrapOrReturn(#p in r)]() {} }")],
    ["DO1100", marked(`${U} +`)],
    ["DO1101", marked("r?\nreturn r;")],
    ["DO1102", marked(U) + " ".repeat(10_000_000)],
    ["DO1103", marked(`${"(".repeat(100_000)}${U}`)],
    ["DO1200", "", { gaurd: true }],
    ["DO1201", "", { guard: 1 }],
  ].map(([code, source, options]) => ({ code, source, options })),
)("$code keeps its meaning", ({ code, source, options }) => {
  expect(transform(source, { filename: "a.ts", ...options }).diagnostics).toMatchObject([{ code }]);
});

test("DO1300 and DO1301 keep their meanings", async () => {
  const project = createProject({
    packages: { typescript: "typescript-7.1", neverthrow: "neverthrow" },
    files: {
      "tsconfig.json": { compilerOptions: { module: "nodenext", skipLibCheck: true, noEmit: true } },
      "marker.ts": 'export { unwrapOrReturn } from "do-result/neverthrow";',
      "a.ts": `import { unwrapOrReturn, type Result } from "do-result";
        // @do
        export function f(r: Result<string, 1>) { return JSON.parse(${U}); }`,
      "b.ts": `import { unwrapOrReturn } from "./marker.js";
        // @do
        export function f(r: import("neverthrow").Result<string, 1>) { return ${U}; }`,
    },
  });
  const { stdout } = await project.node([`node_modules/do-result/${bin["do-tsc"]}`]);
  expect(stdout.match(/^\w+\.ts|DO\d+/gm)).toEqual(["a.ts", "DO1300", "b.ts", "DO1301"]);
});

test("the JSON that a release wrote revives whole", async () => {
  const script = `import { readFileSync } from "node:fs";
    import { revive } from "do-result";
    console.log(JSON.stringify(JSON.parse(readFileSync("stored.json", "utf8")).map(({ json }) => {
      const result = revive(JSON.parse(json));
      const { ok, status, meta } = result;
      return { json: JSON.stringify(result), ok, data: ok ? result.value : result.error, status, meta };
    })));`;
  const stored = read("results-1.json");
  const project = createProject({ files: { "main.js": script, "stored.json": stored } });
  expect(JSON.parse(stored).length).toBeGreaterThan(20);
  expect(JSON.parse(await printed(project, ["main.js"]))).toEqual(JSON.parse(stored));
});
