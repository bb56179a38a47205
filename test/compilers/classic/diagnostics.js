import { describe, expect, test } from "vitest";
import { PLUGIN } from "../../support/tspc.js";
import { errorsIn, placeOf, QUIET, STEPS, TOTAL, tsconfig } from "./hosts.js";

const HEAD = `import { ok, type Result, unwrapOrReturn } from "do-result";\nimport { parse } from "./steps.js";\n`;

export const NARROW = `${HEAD}// @do
export function narrow(text: string): Result<number, "other"> {
  return ok("😀".length + unwrapOrReturn(parse(text)));
}
export const wrong: string = 1;
`;
export const narrowErrors = (file) => [
  `${file}(${placeOf(NARROW, "unwrapOrReturn(")}): error TS2322`,
  `${file}(${placeOf(NARROW, "wrong")}): error TS2322`,
];

export const UNMARKED = `${HEAD}export const unmarked = (text: string) => ok(unwrapOrReturn(parse(text)));\n`;
export const unmarkedError = (file) => `${file}(${placeOf(UNMARKED, "unwrapOrReturn(")}): error TS901001`;

/** No marker here can fail, so a plain tsc is right about all of it. */
const HARMLESS = {
  "src/a.ts": `import { ok, unwrapOrReturn } from "do-result";
import { gone } from "./gone.js";
// @do
export function first(text: string) {
  const unused = unwrapOrReturn(ok(text.lenght));
  // @ts-expect-error
  const size: number = unwrapOrReturn(ok(text));
  return ok(size + unwrapOrReturn(ok(gone)));
}
export interface Shape { readonly size: number }
export const shape: Shape = { size: "large" };
export const hidden = class { private secret = 1; };
import "../outside.js";
`,
  "src/b.ts": `import type { Shape } from "./a.js";\nexport const other: Shape = {};\n`,
  "outside.ts": "export {};\n",
};

export function describeDiagnostics(createProject) {
  describe("diagnostics", () => {
    test.each([
      ["type errors and their related places", { rootDir: "." }],
      ["errors in the options", {}],
    ])("%s are printed as tsc prints them", async (_, options) => {
      const config = tsconfig({ noUnusedLocals: true, declaration: true, ...options });
      const project = createProject({ ...HARMLESS, "tsconfig.json": config });
      const [ours, plain] = await Promise.all([project.build("--pretty"), project.tsc("--pretty")]);
      expect(plain.stdout).toContain("TS4094");
      // ts-patch itself indents the rows of the closing table.
      const comparable = (run) => ({
        ...run,
        stdout: run.stdout.replace(/Errors {2}Files[^]*/, (table) => table.replaceAll(" ", "")),
      });
      expect(comparable(ours)).toEqual(comparable(plain));
    });

    test("our errors come with the type errors, in every encoding, and --noEmit writes nothing", async () => {
      const project = createProject({
        "tsconfig.json": tsconfig(),
        "src/steps.ts": STEPS,
        "src/bom.ts": `\uFEFF${NARROW}`,
        "src/crlf.ts": NARROW.replaceAll("\n", "\r\n"),
        "src/literal.ts": NARROW.replace("unwrapOrReturn(", "try!("),
        "src/unmarked.ts": UNMARKED,
        "src/utf16.ts": Buffer.from(`\uFEFF${NARROW}`, "utf16le"),
      });
      const { status, stdout } = await project.build("--noEmit");
      expect(errorsIn(stdout)).toEqual([
        ...["src/bom.ts", "src/crlf.ts", "src/literal.ts"].flatMap(narrowErrors),
        unmarkedError("src/unmarked.ts"),
        ...narrowErrors("src/utf16.ts"),
      ]);
      expect(stdout).toMatch(/TS901001: DO1001: .*`unmarked`.*\n {2}hint: write `\/\/ @do`/);
      expect([status, project.exists("out")]).toEqual([2, false]);
    });

    test("a file with an error of ours gets no JavaScript, whatever the settings", async () => {
      const lowering = `${HEAD}// @do
export function make() {
  return ok(class { static #key = 1; [unwrapOrReturn(parse(String(#key in Object)))]() {} });
}`;
      const projects = {
        plain: [{}, UNMARKED],
        unchecked: [{ noCheck: true, incremental: true }, UNMARKED],
        silenced: [{}, `// @ts-nocheck\n${UNMARKED}`],
        lowering: [{}, `// @ts-nocheck\n${lowering}`],
        strict: [{ noEmitOnError: true }, UNMARKED],
        typed: [{ noEmitOnError: true }, NARROW],
      };
      const files = Object.entries(projects).flatMap(([folder, [options, text]]) => [
        [`${folder}/tsconfig.json`, tsconfig(options)],
        [`${folder}/src/steps.ts`, STEPS],
        [`${folder}/src/total.ts`, TOTAL],
        [`${folder}/src/bad.ts`, text],
      ]);
      const project = createProject(Object.fromEntries(files));
      const { status, stdout } = await project.build("--build", ...Object.keys(projects));
      expect(status).not.toBe(0);
      expect(errorsIn(stdout).map((error) => error.replace(/\/.* /, " "))).toEqual([
        "plain TS901001",
        "unchecked TS901001",
        "silenced TS901001",
        "lowering TS901015",
        "strict TS901001",
        "typed TS2322",
        "typed TS2322",
      ]);
      const having = (name) =>
        Object.keys(projects).filter((folder) => project.exists(`${folder}/out/${name}`));
      expect(having("bad.js")).toEqual([]);
      expect(having("total.js")).toEqual(["plain", "unchecked", "silenced", "lowering"]);
      expect((await project.build("--build", ...Object.keys(projects))).stdout).toBe(stdout);
    });

    test("a syntax error is reported once, at its place", async () => {
      const texts = {
        call: `${TOTAL}const broken = ;\n`,
        literal: `${TOTAL.replace("unwrapOrReturn(parse(b))", "parse(b)?")}const broken = ;\n`,
        line: `${HEAD}// @do\nexport function f() {\n  const size = parse("a")?\n  return ok(size);\n}\n`,
      };
      const files = Object.entries(texts).map(([name, text]) => [`src/${name}.ts`, text]);
      const project = createProject({
        ...Object.fromEntries(files),
        "src/steps.ts": STEPS,
        "tsconfig.json": tsconfig(),
      });
      const { status, stdout } = await project.build();
      expect(errorsIn(stdout)).toEqual([
        "src/call.ts(8,16): error TS1109",
        `src/line.ts(${placeOf(texts.line, "?")}): error TS901101`,
        "src/literal.ts(8,16): error TS901100",
      ]);
      expect([
        status,
        ...files.map(([name]) => project.exists(name.replace(/src(.*)ts/, "out$1js"))),
      ]).toEqual([1, false, false, false]);
    });

    test("an error that only our parser calls syntax is reported once", async () => {
      const text = `${TOTAL}export const missing;\n`;
      const project = createProject({
        "tsconfig.json": tsconfig({ strict: false }),
        "src/steps.ts": STEPS,
        "src/a.ts": text,
      });
      const { status, stdout } = await project.build();
      expect(errorsIn(stdout)).toEqual([`src/a.ts(${placeOf(text, "missing")}): error TS1155`]);
      expect([status, project.exists("out/a.js")]).toEqual([1, false]);
    });

    test("an unknown option is an error that names it, and mending it is enough", async () => {
      const config = (options) => tsconfig({ incremental: true, plugins: [{ ...PLUGIN, ...options }] });
      const project = createProject({
        "tsconfig.json": config({ gaurd: false }),
        "src/steps.ts": STEPS,
        "src/total.ts": TOTAL,
      });
      const { status, stdout } = await project.build();
      expect(stdout).toMatch(
        /^error TS901200: DO1200: unknown option "gaurd"\n {2}hint: the options are .*guard/,
      );
      expect([status, project.exists("out/total.js")]).toEqual([1, false]);

      project.write("tsconfig.json", config({}));
      expect(await project.build()).toEqual(QUIET);
      expect(project.read("out/total.js")).toContain("return _failure(");
    });

    test("a source is never overwritten by its own output", async () => {
      const source = TOTAL.replaceAll(": string", "");
      const config = tsconfig({ allowJs: true, outDir: undefined });
      const project = createProject({
        "tsconfig.json": config,
        "src/steps.ts": STEPS,
        "src/total.js": source,
      });
      expect(errorsIn((await project.build()).stdout)).toEqual(["error TS5055"]);
      expect(project.read("src/total.js")).toBe(source);
    });
  });
}
