// do-tsc on TypeScript 7, on projects with markers.
import { symlinkSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { createProject, DO_TSC } from "../../support/project.js";
import { PLUGIN } from "../../support/tspc.js";
import { HALVE, nativeProject, runHalve, STEPS, tsconfig } from "./projects.js";

const SOURCES = { "src/steps.ts": STEPS, "src/halve.ts": HALVE };
const CLEAN = { status: 0, output: "" };

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

/** The line and column, from 1, at which `needle` first stands. */
function placeOf(text, needle) {
  const lines = text.slice(0, text.indexOf(needle)).split("\n");
  return [lines.length, lines.at(-1).length + 1];
}

describe("output", () => {
  test("runs, and declares the failures, in every kind of file", async () => {
    const literal = HALVE.replace(/return .*/, "return ok(half(try!(parse(text)))?);");
    const project = nativeProject({
      "tsconfig.json": tsconfig({ declaration: true, checkJs: true, jsx: "preserve", noUnusedLocals: true }),
      ...SOURCES,
      "src/literal.ts": literal.replace(", unwrapOrReturn", ""),
      "src/bom.mts": `\uFEFF${HALVE.replaceAll("\n", "\r\n")}`,
      "src/little.ts": utf16(HALVE),
      "src/big.ts": utf16(HALVE).swap16(),
      "src/common.cts": HALVE.replace("./steps.js", "./common-steps.cjs"),
      "src/common-steps.cts": STEPS,
      "src/plain.js": HALVE.replace("text: string", "/** @type {string} */ text"),
      "src/view.tsx": HALVE,
    });
    expect(await project.doTsc()).toEqual(CLEAN);
    for (const name of [
      "halve.js",
      "literal.js",
      "bom.mjs",
      "little.js",
      "big.js",
      "common.cjs",
      "plain.js",
    ]) {
      expect(await runHalve(project, `dist/${name}`), name).toBe("4,empty,odd");
      const declarations = project.read(`dist/${name.replace(/\.(\w?)js$/, ".d.$1ts")}`);
      expect(declarations, name).toMatch(/halve\(.*Err<"empty".*Err<"odd"/);
    }
    expect(project.read("dist/view.jsx")).not.toContain("unwrapOrReturn(");
  });

  test("files named on the command line, and those that only an import finds", async () => {
    const project = nativeProject({ ...SOURCES, "src/main.ts": 'export * from "./halve.js";\n' });
    expect(await project.doTsc("src/main.ts --module nodenext --lib es2022 --outDir dist")).toEqual(CLEAN);
    expect(await runHalve(project, "dist/main.js")).toBe("4,empty,odd");
  });

  test("linked files are compiled, and a linked package's sources only checked", async () => {
    const project = nativeProject({
      "tsconfig.json": tsconfig({ incremental: true, declaration: true }),
      "src/steps.ts": STEPS,
      "é x/halve.ts": HALVE,
      "packages/shared/package.json": { name: "shared", type: "module", exports: "./halve.ts" },
      "packages/shared/steps.ts": STEPS,
      "packages/shared/halve.ts": HALVE,
      "src/main.ts": 'import { halve } from "shared";\nexport const result = halve("");\n',
    });
    symlinkSync(project.path("é x/halve.ts"), project.path("src/halve.ts"));
    symlinkSync(project.path("packages/shared"), project.path("node_modules/shared"), "junction");
    for (const comment of ["", "// one\n", "// two\n"]) {
      project.write("packages/shared/halve.ts", HALVE + comment);
      expect(await project.doTsc()).toEqual(CLEAN);
    }
    expect(await runHalve(project)).toBe("4,empty,odd");
    expect(project.read("dist/main.d.ts")).toMatch(/Err<"empty".*Err<"odd"/);
    expect(Object.keys(project.tree()).filter((name) => name.endsWith(".js"))).toEqual([
      "dist/halve.js",
      "dist/main.js",
      "dist/steps.js",
    ]);
  });

  test("never overwrites a source, nor one file's output with another's", async () => {
    const source = HALVE.replace(": string", "");
    const inPlace = nativeProject({
      "tsconfig.json": tsconfig({ allowJs: true, outDir: undefined }),
      "src/steps.ts": STEPS,
      "src/halve.js": source,
    });
    expect((await inPlace.doTsc()).output).toContain("TS5055");
    expect(inPlace.read("src/halve.js")).toBe(source);

    const twice = nativeProject({
      "tsconfig.json": tsconfig({ jsx: "react" }, { files: ["src/halve.ts", "src/halve.tsx"] }),
      ...SOURCES,
      "src/halve.tsx": HALVE,
    });
    expect((await twice.doTsc()).output).toContain("TS5056");
    expect(twice.exists("dist/halve.js")).toBe(false);
  });

  test("decorator metadata and const enums are as tsc writes them", async () => {
    const service = (body) => `import { ok, type Result, unwrapOrReturn } from "do-result";
import { Level, Repository } from "./repository.js";
import { parse } from "./steps.js";
const logged = (..._: unknown[]) => {};
export class Service {
  // @do
  @logged
  load(repository: Repository, level: Level): Result<number, "empty"> {
    ${body}
  }
}
`;
    const project = nativeProject({
      "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
      "src/steps.ts": STEPS,
      "src/repository.ts": 'export class Repository { text = "1" }\nexport const enum Level { High = 7 }\n',
      "src/marked.ts": service("return ok(unwrapOrReturn(parse(repository.text)) + Level.High + level);"),
      "src/by-hand.ts": service("return parse(repository.text);"),
    });
    expect(await project.doTsc()).toEqual(CLEAN);
    const metadata = (name) => project.read(name).match(/import .*repository.*|__metadata\("design:.*/g);
    expect(metadata("dist/marked.js")).toEqual(metadata("dist/by-hand.js"));
    expect(metadata("dist/marked.js")).toContain('__metadata("design:paramtypes", [Repository, Number]),');
    expect(project.read("dist/marked.js")).toContain("7 /* Level.High */");
  });
});

describe("maps", () => {
  const source = `import { ok, unwrapOrReturn } from "do-result";
import { parse } from "./steps.js";
// @do
export function first(text: string) {
  const sum = "é😀".length + unwrapOrReturn(parse(text)) + explode(parse(text)?);
  return ok(sum);
}
export function explode(n: number): number {
  throw new Error(String(n));
}
first("1");
`;

  test.each([
    ["--sourceMap --inlineSources --declarationMap", source],
    [
      "--inlineSourceMap --emitBOM --newLine crlf --declarationMap",
      `\uFEFF${source.replaceAll("\n", "\r\n")}`,
    ],
  ])("%s", async (args, text) => {
    const project = nativeProject({
      "tsconfig.json": tsconfig({ declaration: true }),
      "src/steps.ts": STEPS,
      "src/main.ts": text,
    });
    expect(await project.doTsc(args)).toEqual(CLEAN);
    const { stderr } = await project.node(["--enable-source-maps", "dist/main.js"]);
    const frames = [...stderr.matchAll(/ at .*src\/main\.ts:(\d+):(\d+)/g)].map((m) => [+m[1], +m[2]]);
    expect(frames).toEqual(["new Error", "explode(parse", 'first("1")'].map((at) => placeOf(source, at)));

    const [line, column] = placeOf(project.read("dist/main.d.ts"), "explode");
    const declared = originalPositionFor(new TraceMap(project.read("dist/main.d.ts.map")), {
      line,
      column: column - 1,
    });
    expect([declared.line, declared.column + 1]).toEqual(placeOf(source, "explode(n"));
    if (args.includes("inlineSources")) {
      expect(JSON.parse(project.read("dist/main.js.map")).sourcesContent).toEqual([source]);
    }
  });
});

describe("diagnostics", () => {
  test("TypeScript's own are where tsc puts them, with their frames and related places", async () => {
    const text = `import { ok, unwrapOrReturn } from "do-result";
import { parse } from "./steps.js";
// @do
export function f(text: string) {
\tconst n = unwrapOrReturn(parse(text)), wrong: string = "é😀".length;
  const point: { x: number } = { x: String(unwrapOrReturn(parse(text.nope))) };
  unwrapOrReturn(parse([
    n,
    unwrapOrReturn(parse(text)),
    point,
    wrong,
  ]));
  return ok(n);
}
export interface Late { x: number }
`;
    const project = nativeProject({
      "tsconfig.json": tsconfig({ noEmit: true }),
      "src/steps.ts": STEPS,
      "src/lf.ts": text,
      "src/crlf.ts": `\uFEFF${text.replaceAll("\n", "\r\n")}`,
      "src/wide.ts": utf16(text),
      "src/user.ts": 'import type { Late } from "./lf.js";\nexport const late: Late = {};\n',
    });
    const [actual, expected] = await Promise.all([project.doTsc("--pretty"), project.tsc("--pretty")]);
    expect(actual).toEqual(expected);
    expect(actual.output).toContain("Found 13 errors in 4 files.");
  });

  test("a failure that the declared type does not cover is an error at its marker", async () => {
    const narrow = HALVE.replace("string)", 'string): import("do-result").Result<number, "empty">');
    const project = nativeProject({ "tsconfig.json": tsconfig(), ...SOURCES, "src/halve.ts": narrow });
    const held = await project.doTsc("--noEmitOnError");
    expect(held.status).toBe(1);
    expect(held.output).toMatch(
      `src/halve.ts(${placeOf(narrow, "unwrapOrReturn()")}): error TS2322: Type 'Err<"odd"`,
    );
    expect(project.exists("dist")).toBe(false);

    expect(await project.doTsc()).toEqual({ ...held, status: 2 });
    expect(await runHalve(project)).toBe("4,empty,odd");

    project.remove("dist");
    project.write("src/halve.ts", narrow.replace("  return", "  // @ts-expect-error\n  return"));
    expect(await project.doTsc("--noEmitOnError")).toEqual(CLEAN);
    expect(await runHalve(project)).toBe("4,empty,odd");
  });

  test("our errors fail the build, and their files get no JavaScript", async () => {
    const project = nativeProject({
      "tsconfig.json": tsconfig({ sourceMap: true }),
      ...SOURCES,
      "src/unmarked.ts": HALVE.replace("// @do\n", ""),
      "src/key.ts": `import { ok, unwrapOrReturn } from "do-result";
// @do
export const make = () => ok(class { #p = 1; [unwrapOrReturn(ok(String(#p in {})))]() {} });
`,
    });
    for (const [args, status] of [
      ["--noEmit", 2],
      ["--noCheck", 1],
    ]) {
      const result = await project.doTsc(args);
      expect(result.status).toBe(status);
      expect(result.output).toMatch(/^src\/unmarked\.ts\(4,18\): error TS901001: DO1001: .*\n {2}hint: /m);
      expect(result.output).toContain("DO1015");
    }
    const outputs = Object.keys(project.tree()).filter((name) => name.startsWith("dist/"));
    expect(outputs).toEqual(
      ["halve.js", "halve.js.map", "steps.js", "steps.js.map"].map((name) => `dist/${name}`),
    );
  });

  test("a syntax error is reported once, and no literal marker is blamed for it", async () => {
    const broken = "export const broken = (;\n";
    const project = nativeProject({
      "tsconfig.json": tsconfig(),
      "src/steps.ts": STEPS,
      "src/calls.ts": HALVE + broken,
      "src/literal.ts": HALVE.replace(/return .*/, "return ok(half(try!(parse(text)))?);") + broken,
    });
    const { status, output } = await project.doTsc();
    expect(output.match(/^src\S+ error \w+:( DO\d+)?/gm)).toEqual([
      "src/calls.ts(7,24): error TS1109:",
      "src/literal.ts(7,24): error TS901100: DO1100",
    ]);
    expect([status, project.exists("dist/calls.js"), project.exists("dist/literal.js")]).toEqual([
      1,
      false,
      false,
    ]);
  });
});

describe("our options", () => {
  test("come from the plugins list that is in force, through extends", async () => {
    const project = nativeProject({
      ...SOURCES,
      "node_modules/shared/package.json": { name: "shared", exports: { "./base": "./configs/base.json" } },
      "node_modules/shared/configs/base.json": `{ // no guard
        "compilerOptions": { "plugins": [{ "name": "other", "x": 1 }, ${JSON.stringify({ ...PLUGIN, guard: false })},] } }`,
      "guarded.json": { compilerOptions: { plugins: [PLUGIN] } },
    });
    for (const [bases, own, isGuarded] of [
      [["shared/base"], {}, false],
      [["./guarded", "shared/base"], {}, false],
      [["shared/base", "./guarded"], {}, true],
      [["shared/base"], { plugins: [] }, true],
    ]) {
      project.write("tsconfig.json", tsconfig({ incremental: true, ...own }, { extends: bases }));
      expect(await project.doTsc()).toEqual(CLEAN);
      expect(project.read("dist/halve.js").includes("TypeError"), JSON.stringify(bases)).toBe(isGuarded);
    }

    const unguarded = JSON.stringify({ compilerOptions: { plugins: [{ ...PLUGIN, guard: false }] } });
    project.write("tsconfig.json", tsconfig({}, { extends: "./saved.json" }));
    for (const saved of [`\uFEFF${unguarded}`, utf16(unguarded), utf16(unguarded).swap16()]) {
      project.write("saved.json", saved);
      project.remove("dist");
      expect(await project.doTsc()).toEqual(CLEAN);
      expect(project.read("dist/halve.js")).not.toContain("TypeError");
    }

    project.write("tsconfig.json", tsconfig({ plugins: [{ ...PLUGIN, gaurd: false }] }));
    expect(await project.doTsc()).toEqual({
      status: 1,
      output: expect.stringMatching(/^do-tsc: \/tsconfig\.json: .*DO1200: unknown option "gaurd"/),
    });
  });
});

describe("refusals", () => {
  test("an option that cannot be honoured is named", async () => {
    const project = nativeProject({ "tsconfig.json": tsconfig(), ...SOURCES });
    const refusal = (name) => ({ status: 1, output: expect.stringContaining(`--${name} is not supported`) });
    expect(await project.doTsc("--locale de")).toEqual(refusal("locale"));
    expect(await project.doTsc("-b --diagnostics")).toEqual(refusal("diagnostics"));
    project.write("tsconfig.json", tsconfig({ extendedDiagnostics: true }));
    expect(await project.doTsc()).toEqual(refusal("extendedDiagnostics"));
    expect(project.exists("dist")).toBe(false);
  });

  test("no TypeScript, or one that is not supported", async () => {
    const project = createProject();
    const doTsc = () => project.node([DO_TSC], { env: {} });
    const refusal = (words) => ({ status: 1, stdout: "", stderr: expect.stringMatching(words) });
    expect(await doTsc()).toEqual(refusal(/^do-tsc: TypeScript is not installed .*npm install.*\n$/));
    for (const version of ["5.8.3", "7.0.2", "8.0.0"]) {
      project.write("node_modules/typescript/package.json", { name: "typescript", version });
      expect(await doTsc()).toEqual(refusal(`^do-tsc: TypeScript ${version} .* is not supported`));
    }
  });
});
