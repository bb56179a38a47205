import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { beforeAll, describe, expect, test } from "vitest";
import { placeOf, QUIET, STEPS, TOTAL, tsconfig } from "./hosts.js";

const MAIN = `import { ok, unwrapOrReturn } from "do-result";
import { Size, Store, type Unused } from "./kinds.js";
import { parse } from "./steps.js";
import { half } from "./half.js";
import { literal } from "./literal.js";
import { total } from "./total.js";

declare const console: { log(text: unknown): void };
const seen: string[] = [];
(Reflect as any).metadata = (key: string, value: any) => () => {
  if (key === "design:paramtypes") seen.push(value[0].name);
};
const traced: MethodDecorator = () => {};

class Base {
  async base(size: number) { return size * Size.Double; }
}
class Service extends Base {
  // @do
  @traced
  async load(store: Store, text: string, _?: Unused) {
    const sizes = [];
    for (const part of [store.name, text]) sizes.push(await super.base(unwrapOrReturn(parse(part))));
    return ( // a comment that must not end the statement
      ok(sizes.join() + Size.Double));
  }
}

// @do
export function crash(text: string) {
  const size = "😀".length + unwrapOrReturn(parse(text)) + explode();
  return ok(size);
}
function explode(): number { throw new Error("boom"); }
export const afterwards = 1;

const show = (result: { ok: true; value: unknown } | { ok: false; error: unknown }) =>
  result.ok ? result.value : result.error;
Promise.all([new Service().load(new Store(), "ab"), new Service().load(new Store(), "")]).then((loaded) => {
  const results = [total("a", "bc"), total("a", ""), literal("ab"), literal(""), half("ab"), half("")];
  console.log(JSON.stringify([seen, loaded.map(show), results.map(show)]));
  try { crash("a"); } catch (error) { console.log((error as Error).stack); }
});
`;

const SOURCES = {
  "main.ts": MAIN,
  "steps.ts": STEPS,
  "total.ts": TOTAL,
  "kinds.ts": `export const enum Size { Double = 2 }
export class Store { name = "store"; }
export interface Unused {}
`,
  "literal.ts": `import { ok } from "do-result";
import { parse } from "./steps.js";
// @do
export function literal(text: string) {
  const size = parse(text)?;
  return ok(size * try!(parse(text + "!")));
}
`,
  "half.js": `import { ok, unwrapOrReturn } from "do-result";
import { parse } from "./steps.js";
/** @do
 * @param {string} text */
export function half(text) {
  return ok(unwrapOrReturn(parse(text)) / 2);
}
`,
};
const PRINTED = '[["Store"],["10,42","empty"],[3,"empty",6,"empty",1,"empty"]]';

const SHARED = { allowJs: true, checkJs: true, experimentalDecorators: true, emitDecoratorMetadata: true };
const encoded = (encode) =>
  Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [name, encode(text)]));
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const MAPPED = { sourceMap: true, inlineSources: true, declaration: true, declarationMap: true };

/** Each is a project of its own, and one `--build` compiles them all. */
function variantsFor(version) {
  const ignoreDeprecations = version === "5.9" ? undefined : "6.0";
  return {
    esm: { options: MAPPED },
    inline: { options: { inlineSourceMap: true, removeComments: true, emitBOM: true, newLine: "crlf" } },
    commonjs: { type: "commonjs", options: { sourceMap: true, target: "es2016" } },
    es5: { type: "commonjs", options: { sourceMap: true, target: "es5", ignoreDeprecations } },
    unchecked: { options: { sourceMap: true, noCheck: true } },
    bom: { options: MAPPED, sources: encoded((text) => `\uFEFF${text}`) },
    crlf: { options: MAPPED, sources: encoded((text) => text.replaceAll("\n", "\r\n")) },
    utf16le: { options: MAPPED, sources: encoded(utf16) },
    utf16be: { options: MAPPED, sources: encoded((text) => utf16(text).swap16()) },
  };
}

const SCRIPTS = {
  "a.ts": `// @do
function twice(text: string) {
  const size = unwrapOrReturn(parse(text));
  if (size > 2) throw new Error("boom");
  return { ok: true as const, value: size * 2 };
}
`,
  // Its prologue puts it first in the bundle's map.
  "b.ts": `"use strict";
declare function unwrapOrReturn<T>(result: { ok: true; value: T } | { ok: false }): T;
declare const console: { log(...values: unknown[]): void };
function parse(text: string) {
  return text ? { ok: true as const, value: text.length } : { ok: false as const, error: "empty" };
}
console.log(twice("ab"), twice(""));
twice("abc");
`,
};

export function describeOutput(createProject, version) {
  describe("output", () => {
    const variants = variantsFor(version);
    const bundle = { module: "none", moduleResolution: "node10", outDir: undefined, outFile: "out/all.js" };
    const others = {
      json: {
        options: { resolveJsonModule: true },
        sources: {
          "steps.ts": STEPS,
          "data.json": { word: "four" },
          "main.ts": `import { ok, unwrapOrReturn } from "do-result";
import data from "./data.json" with { type: "json" };
import { parse } from "./steps.js";
// @do
export const size = () => ok(unwrapOrReturn(parse(data.word)));`,
        },
      },
      declarations: { options: { declaration: true, emitDeclarationOnly: true } },
      bundle: {
        type: "commonjs",
        options: { ...MAPPED, ...bundle, alwaysStrict: false, ignoreDeprecations: `${version[0]}.0` },
        sources: SCRIPTS,
      },
    };
    let project;

    beforeAll(async () => {
      const all = Object.entries({ ...variants, ...others });
      const files = all.flatMap(([folder, { type = "module", options, sources = SOURCES }]) => [
        [`${folder}/package.json`, { type }],
        [`${folder}/tsconfig.json`, tsconfig({ ...SHARED, ...options })],
        ...Object.entries(sources).map(([name, text]) => [`${folder}/src/${name}`, text]),
      ]);
      project = createProject(Object.fromEntries(files));
      expect(await project.build("--build", ...all.map(([folder]) => folder))).toEqual(QUIET);
    });

    test.each(Object.keys(variants))("%s runs, and its stack trace is on the source", async (folder) => {
      const { stdout, stderr } = await project.node(["--enable-source-maps", `${folder}/out/main.js`]);
      expect([stdout.split("\n")[0], stderr]).toEqual([PRINTED, ""]);
      const places = ['new Error("boom")', "explode();", 'crash("a")'].map((code) =>
        placeOf(MAIN, code, ":"),
      );
      expect(stdout.match(/(?<=src[\\/]main\.ts:)\d+:\d+/g)).toEqual(places);
    });

    test("the marker's import vanishes, with types and const enums", () => {
      const js = project.read("esm/out/main.js");
      expect(js).toContain('import { ok } from "do-result";\nimport { Store } from "./kinds.js";');
      expect(js).toContain("2 /* Size.Double */");
    });

    test.each(["total", "literal", "half"])("the declaration of %s has its failure", (name) => {
      expect(project.read(`esm/out/${name}.d.ts`)).toMatch(/\): import\("do-result"\)\.\w+<.*;\n/);
      expect(project.read(`esm/out/${name}.d.ts`)).toContain('import("do-result").Err<"empty"');
    });

    test("a declaration map leads to both ends of a name below a marked function", () => {
      const map = new TraceMap(project.read("esm/out/main.d.ts.map"));
      const [line, column] = placeOf(project.read("esm/out/main.d.ts"), "afterwards").split(",").map(Number);
      const ends = [0, "afterwards".length].map((offset) => {
        const place = originalPositionFor(map, { line, column: column - 1 + offset });
        return `${place.source} ${place.line},${place.column + 1}`;
      });
      expect(ends).toEqual(["afterwards", " = 1;"].map((code) => `../src/main.ts ${placeOf(MAIN, code)}`));
    });

    test("a map holds the source as it is written", () => {
      expect(JSON.parse(project.read("esm/out/main.js.map")).sourcesContent).toEqual([MAIN]);
    });

    test.each(["bom", "crlf", "utf16le", "utf16be"])("%s changes no output and no position", (folder) => {
      const outputs = (from) =>
        ["main", "literal", "half"].flatMap((name) =>
          ["js", "d.ts"].flatMap((extension) => [
            project.read(`${from}/out/${name}.${extension}`),
            JSON.parse(project.read(`${from}/out/${name}.${extension}.map`)).mappings,
          ]),
        );
      expect(outputs(folder)).toEqual(outputs("esm"));
    });

    test("a JSON import is kept and its file copied", async () => {
      const script = 'import { size } from "./json/out/main.js"; console.log(size().value)';
      expect((await project.node(["--input-type=module", "-e", script])).stdout).toBe("4\n");
    });

    test("emitDeclarationOnly writes no JavaScript", () => {
      expect(project.read("declarations/out/total.d.ts")).toContain('Err<"empty"');
      expect(project.exists("declarations/out/total.js")).toBe(false);
    });

    test("outFile bundles the lowered text, its declarations and their maps", async () => {
      const { stdout, stderr } = await project.node(["--enable-source-maps", "bundle/out/all.js"]);
      expect(stdout).toBe("{ ok: true, value: 4 } { ok: false, error: 'empty' }\n");
      expect(stderr).toContain(`a.ts:${placeOf(SCRIPTS["a.ts"], "new Error", ":")}`);
      expect(stderr).toContain(`b.ts:${placeOf(SCRIPTS["b.ts"], 'twice("abc")', ":")}`);
      expect(project.read("bundle/out/all.d.ts")).toMatch(
        /twice[^]*error: string[^]*function unwrapOrReturn/,
      );
    });
  });
}
