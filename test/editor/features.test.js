import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { PLUGIN } from "../support/tspc.js";
import { applied, startEditor, textAt, tsconfig } from "../support/tsserver.js";

const STEPS = `import { err, ok } from "do-result";
export const parse = (text: string) => (text ? ok(Number(text)) : err({ kind: "empty" }));
export const half = (n: number) => (n % 2 ? err({ kind: "odd" }) : ok(n / 2));
export const add = (left: number, right: number) => left + right;
`;

const HEAD = `import { err, ok, type Result, unwrapOrReturn } from "do-result";
import { add, half, parse } from "./steps.js";
`;

const TOTAL = `${HEAD}
// @do
export function total(text: string) {
  const trimmed = text.trim()
  const n = unwrapOrReturn(parse(trimmed));
  return ok(half(n).unwrapOrReturn());
}
`;

const LITERAL = `import { ok, type Result } from "do-result";
import { parse, half, add } from "./steps.js";

// @do
export function total(text: string) {
  const n = try!(parse(text));
  if (n > 9) half(n)?;
  const digits = (half(n)?).toFixed();
  return ok(add(digits.length,   half(n)?));
}

export function after() {}
`;

const USE = `import { total } from "./total.js";
const result = total("4");
export const kind = result.ok ? undefined : result.error.kind;
`;

const BOTH = /^const kind: (?=.*"empty")(?=.*"odd")/;

const preferences = {
  includeCompletionsForModuleExports: true,
  includeInlayParameterNameHints: "all",
  providePrefixAndSuffixTextForRename: true,
  allowTextChangesInNewFiles: true,
};

describe.each(matrix(["6.0"], ["5.9"]))("tsserver %s", (version) => {
  let editor;
  let count = 0;
  beforeAll(async () => {
    editor = await startEditor(version, { packages: { neverthrow: "neverthrow" }, preferences });
  });
  afterEach(() => editor.closeAll());
  afterAll(() => editor.stop());

  /** Makes a project, and gives the function that opens its files. */
  function project(files, options) {
    const folder = `case-${++count}`;
    editor.write(folder, { "steps.ts": STEPS, "use.ts": USE, "tsconfig.json": tsconfig(options), ...files });
    return (name) => editor.open(`${folder}/${name}`);
  }
  const openTotal = (text, options) => project({ "total.ts": text }, options)("total.ts");
  const scopeOf = (file) => ({ type: "file", args: { file: file.path } });

  async function refactored(file, selection, refactor, action) {
    const info = await file.ask("getEditsForRefactor", undefined, {
      ...file.range(selection),
      refactor,
      action,
    });
    return { ...info, text: file.after(info.edits) };
  }

  describe("types", () => {
    test("hover shows the failures, with the name alone and from a file that is not open", async () => {
      const open = project({ "total.ts": TOTAL }, { plugins: [{ name: "do-result/editor" }] });
      const use = await open("use.ts");
      expect(await use.hover("kind =")).toMatch(BOTH);
      expect(await use.errors()).toEqual([]);
      expect(await (await open("total.ts")).hover("total(")).toMatch(/(?=.*"empty")(?=.*"odd")/s);
    });

    test("a file gains its first marker and loses its last", async () => {
      const marked = "unwrapOrReturn(parse(text))";
      const open = project({ "total.ts": `${HEAD}// @do\nexport const total = (text: string) => ok(0);\n` });
      const [total, use] = [await open("total.ts"), await open("use.ts")];
      for (let round = 0; round < 2; round++) {
        expect(await use.errors()).toEqual(["2339 3: error"]);
        await total.replace("ok(0)", `ok(${marked})`);
        expect(await use.hover("kind =")).toBe('const kind: "empty" | undefined');
        expect(await use.errors()).toEqual([]);
        await total.replace(marked, "0");
      }
    });

    test("an import that comes to resolve, and an edit in the file that fails, are followed", async () => {
      const open = project({ "total.ts": TOTAL.replace("./steps.js", "./later.js") });
      const [total, use] = [await open("total.ts"), await open("use.ts")];
      expect(await total.errors()).toEqual(['2307 2: "./later.js"']);
      await total.replace("./later.js", "./steps.js");
      expect(await use.hover("kind =")).toMatch(BOTH);
      await (await open("steps.ts")).replace('"odd"', '"uneven"');
      expect(await use.hover("kind =")).toContain('"uneven"');
    });

    test("an uncovered failure is an error at its marker, and a forgotten await at its operand", async () => {
      const total = await openTotal(TOTAL);
      await total.replace("string) {", 'string): Result<number, { kind: "odd" }> {');
      expect(await total.errors()).toEqual(["2322 7: unwrapOrReturn"]);
      expect((await total.diagnostics())[0].text).toMatch(/(?=.*"empty")(?=.*"odd")/s);
      await total.replace("  const n", "  // @ts-expect-error\n  const n");
      expect(await total.errors()).toEqual([]);

      await total.replace(
        "export function",
        "async function later() {\n  return ok(unwrapOrReturn(Promise.resolve(half(1))));\n}\n// @do\nexport function",
      );
      expect(await total.errors()).toEqual(["2345 6: Promise.resolve(half(1))"]);
    });

    test("related information in a marked file that is not open has its real place", async () => {
      const text = `${TOTAL}export function needs(one: number) {}\n`;
      const open = project({ "total.ts": text, "use.ts": 'import { needs } from "./total.js";\nneeds();\n' });
      const [{ relatedInformation }] = await (await open("use.ts")).diagnostics();
      expect(textAt(text, relatedInformation[0].span)).toBe("one: number");
    });

    test("JavaScript has the types, and no inserted name among its completions", async () => {
      const text = LITERAL.replace(", type Result", "")
        .replace(": string", "")
        .replace("after() {}", "after(x) { x.y; }");
      const open = project({ "total.js": text }, { allowJs: true, noEmit: true });
      const total = await open("total.js");
      expect(await total.errors()).toEqual([]);
      expect(await (await open("use.ts")).hover("kind =")).toMatch(BOTH);
      const names = await total.completions("x.|y");
      expect(names).toContain("digits");
      expect(names.filter((name) => !text.includes(name))).toEqual([]);
    });
  });

  describe("our errors", () => {
    test("show their code and hint, and a quick fix adds the mark", async () => {
      const total = await openTotal(TOTAL.replace("// @do\n", "").replaceAll("\n", "\r\n"));
      expect(await total.errors()).toEqual(["901001 6: unwrapOrReturn", "901001 7: unwrapOrReturn"]);
      const [error] = await total.diagnostics();
      expect(error.text).toMatch(/^DO1001: .*\n {2}hint: /);
      expect(await editor.request("getSupportedCodeFixes")).toContain("901001");
      const [fix] = await total.fixes(error);
      expect(total.after(fix.changes)).toBe(TOTAL.replaceAll("\n", "\r\n"));
    });

    test("a marker in a callback is one, beside markers that work", async () => {
      const total = await openTotal(
        TOTAL.replace("  return", "  [1].map((x) => unwrapOrReturn(half(x)));\n  return"),
      );
      expect(await total.errors()).toEqual(["901002 8: unwrapOrReturn"]);
      const [fix] = await total.fixes((await total.diagnostics())[0]);
      expect(total.after(fix.changes)).toContain(".map(/* @do */ (x)");

      await total.replace(".map(", ".forEach(");
      expect(await total.fixes((await total.diagnostics())[0])).toEqual([]);
    });

    test("compile on save writes no uncompiled marker", async () => {
      const total = await openTotal(TOTAL);
      const result = await total.ask("compileOnSaveEmitFile", undefined, {
        forced: true,
        richResponse: true,
      });
      expect(result.emitSkipped).toBe(true);
      expect(editor.project.exists(`case-${count}/total.js`)).toBe(false);
    });
  });

  describe("edits", () => {
    test("completion at the very end of the statement before a marker, with an auto-import", async () => {
      const total = await project({ "total.ts": TOTAL, "far.ts": "export const faraway = 1;\n" })("total.ts");
      await total.replace("text.trim()", "text.tr");
      const found = await total.ask("completionInfo", "text.tr|");
      expect(found.entries.map(({ name }) => name)).toContain("trimEnd");
      expect(textAt(total.text, found.optionalReplacementSpan)).toBe("tr");

      await total.replace("text.tr", "fara");
      const { entries } = await total.ask("completionInfo", "= fara|");
      expect(entries.filter((entry) => entry.name === "FailureOf")).toEqual([]);
      const { name, source, data } = entries.find((entry) => entry.name === "faraway");
      const [details] = await total.ask("completionEntryDetails", "= fara|", {
        entryNames: [{ name, source, data }],
      });
      expect(total.after(details.codeActions[0].changes)).toBe(
        total.text.replace(HEAD, `${HEAD}import { faraway } from "./far.js";\n`),
      );
    });

    test("a property that is declared in an operand is found and renamed from both ends", async () => {
      const text = `${HEAD}// @do\nexport const total = (text: string) => ok(unwrapOrReturn(text ? ok(1) : err({ kind: "x" })));\n`;
      const open = project({ "total.ts": text });
      const [total, use] = [await open("total.ts"), await open("use.ts")];
      for (const { locs } of [await total.ask("rename", "kind:"), await use.ask("rename", ".|kind;")]) {
        const places = Object.fromEntries(
          locs.map(({ file, locs }) => [file, locs.map(({ start }) => start)]),
        );
        expect(places).toEqual({ [total.path]: [total.at("kind:")], [use.path]: [use.at(".|kind;")] });
      }
      expect(await use.ask("definition", ".|kind;")).toMatchObject([
        { file: total.path, start: total.at("kind:") },
      ]);
    });

    test("refactorings and fixes that write a type write the failures too", async () => {
      // TypeScript 5.9 writes only types that the file can name.
      const withCaller = `${TOTAL}export function show() {\n  const result = total("4");\n  return String(result.ok);\n}\n`;
      const total = await openTotal(withCaller.replace("err, ok,", "type Err, type Ok, ok,"), {
        declaration: true,
        isolatedDeclarations: true,
      });
      const both = /(?=.*"empty")(?=.*"odd")/s;
      const inferred = await refactored(
        total,
        "total",
        "Infer function return type",
        "Infer function return type",
      );
      expect(inferred.text).toMatch(both);

      const extracted = await refactored(total, "String(result.ok)", "Extract Symbol", "function_scope_1");
      expect(extracted.text).toMatch(both);
      expect(extracted.renameLocation).toEqual(total.at("return |String"));

      const [fix] = await total.fixes((await total.diagnostics())[0]);
      expect(total.after(fix.changes)).toMatch(both);
      await total.replace(total.text, inferred.text);
      expect(await total.errors()).toEqual(["9007 10: show"]);
    });
  });

  test.each(["unwrapOrReturn(half(n));", "try!(half(n));", "String(half(n)?);"])(
    "%s is not extracted to a method that would swallow its failure",
    async (step) => {
      const method = `  check(n: number) {\n    String(n);\n    ${step}\n    return ok(n);\n  }\n`;
      const total = await openTotal(`${HEAD}// @do\nexport class Checks {\n${method}}\n`);
      const offers = await total.ask("getApplicableRefactors", undefined, total.range(step));
      const extractions = offers
        .flatMap(({ actions }) => actions)
        .filter(({ name }) => name.startsWith("function_scope"));
      const refusal = {
        notApplicableReason: expect.stringContaining("Cannot extract unwrapOrReturn"),
        range: { start: total.at(step), end: total.at(`${step}|`) },
      };
      expect(extractions).toMatchObject([refusal, refusal, refusal]);
      expect((await refactored(total, step, "Extract Symbol", "function_scope_1")).edits).toEqual([]);
      expect((await refactored(total, "String(n);", "Extract Symbol", "function_scope_1")).text).toContain(
        "this.newMethod(n);",
      );
    },
  );

  describe("half-typed code", () => {
    const CALLER = `${TOTAL}const result = total("4");\nif (!result.ok) {\n  String(result.error.kind);\n}\n`;

    test.each([
      ["marker calls", CALLER, "  const n ="],
      [
        "literal spellings",
        CALLER.replace("unwrapOrReturn(parse", "try!(parse").replace(".unwrapOrReturn()", "?"),
        "  const n =",
      ],
    ])("with %s, keeps its types key by key", async (_, text, next) => {
      const total = await openTotal(text);
      expect(await total.errors()).toEqual([]);
      let typed = "";
      await total.replace(next, `  /**/\n${next}`);
      for (const key of 'add(trimmed.length, "a".length);') {
        await total.replace(`/**/${typed}`, `/**/${(typed += key)}`);
        const errors = await total.diagnostics();
        expect(
          errors.filter(({ start }) => start.line < 7 || start.line > 8),
          typed,
        ).toEqual([]);
        expect(
          errors.filter(({ code, text }) => code > 900000 || text.includes("$")),
          typed,
        ).toEqual([]);
        expect(await total.hover("error.|kind"), typed).toMatch(/(?=.*"empty")(?=.*"odd")/);
        if (typed === "add(trimmed.") expect(await total.completions("add(trimmed.|")).toContain("length");
      }
      expect(await total.errors()).toEqual([]);
    });

    test("has its types when it is opened so", async () => {
      const total = await openTotal(CALLER.replace("String(result.error.kind);", "result.error."));
      expect(await total.completions("result.error.|")).toEqual(["kind"]);
      expect((await total.diagnostics()).map(({ code }) => code)).toEqual([1003]);
    });

    test("beyond repair, shows only TypeScript's errors, and recovers", async () => {
      const open = project({ "total.ts": TOTAL });
      const [total, use] = [await open("total.ts"), await open("use.ts")];
      const broken = TOTAL.replace("string) {", "string {{").replace("return ok(", "return ok((( ");
      await total.replace(TOTAL, broken);
      const codes = (await total.diagnostics()).map(({ code }) => code);
      expect(codes).toContain(1005);
      expect(codes.filter((code) => code > 900000)).toEqual([]);
      await total.replace(broken, TOTAL);
      expect(await total.errors()).toEqual([]);
      expect(await use.hover("kind =")).toMatch(BOTH);
    });
  });

  describe("try!(x) and x?", () => {
    test("have inferred and checked types, and no syntax errors", async () => {
      const open = project({ "total.ts": LITERAL });
      const total = await open("total.ts");
      expect(await total.errors()).toEqual([]);
      expect(await total.hover("digits =")).toBe("const digits: string");
      expect(await total.hover("t|ry!")).toBeUndefined();
      expect(await total.hover("9) |half")).toContain("half(n: number)");
      expect(await (await open("use.ts")).hover("kind =")).toMatch(BOTH);
      await total.replace("string) {", "string): Result<number, never> {");
      expect(await total.errors()).toEqual(["2322 6: try!", "2322 7: ?", "2322 8: ?", "2322 9: ?"]);
    });

    test("a ? that ends its line is told to get a semicolon", async () => {
      const total = await openTotal(LITERAL.replace("half(n)?;", "half(n)?"));
      expect(await total.errors()).toContain("901101 7: ?");
    });

    test("leave the rest of the editor working", async () => {
      const total = await openTotal(LITERAL);
      expect(await total.completions("?).|toFixed")).toContain("toPrecision");
      const help = await total.ask("signatureHelp", "half(n)|?));");
      expect([help.items[0].prefixDisplayParts[0].text, help.argumentIndex]).toEqual(["add", 1]);
      expect(await total.ask("signatureHelp", "try!(|parse")).toBeUndefined();

      const hints = await total.ask("provideInlayHints", undefined, { start: 0, length: LITERAL.length });
      expect(hints.map(({ text }) => text)).not.toContain("result:");
      expect(hints.find(({ text }) => text === "right:").position).toEqual(total.at("half(n)?));"));

      const [{ locs }] = (await total.ask("rename", "n = try")).locs;
      const renamed = applied(
        LITERAL,
        locs.map((place) => ({ ...place, newText: "m" })),
      );
      expect(renamed).toBe(LITERAL.replace(/\bn\b/g, "m"));

      const outline = (await total.ask("navtree")).childItems.filter(({ kind }) => kind === "function");
      expect(outline.map(({ text, spans }) => [text, spans[0].end.line])).toEqual([
        ["after", 12],
        ["total", 10],
      ]);
      const folds = (await total.ask("getOutliningSpans")).map(({ textSpan }) => [
        textSpan.start.line,
        textSpan.end.line,
      ]);
      expect(folds).toContainEqual([5, 10]);

      const format = await total.ask("format", 0, { endLine: 13, endOffset: 1 });
      expect(applied(LITERAL, format)).toBe(LITERAL.replace(",   ", ", ").replace("{}", "{ }"));
      expect(total.after(await editor.request("organizeImports", { scope: scopeOf(total) }))).toBe(
        LITERAL.replace(", type Result", "").replace("parse, half, add", "add, half, parse"),
      );
    });

    test("get the fixes and refactorings that are right, and no others", async () => {
      const total = await openTotal(LITERAL.replace("parse(text)", "parse(texts)"));
      const [fix] = await total.fixes((await total.diagnostics())[0]);
      expect(total.after(fix.changes)).toBe(LITERAL);
      await total.replace("texts", "text");

      const extracted = await refactored(total, "digits.length", "Extract Symbol", "constant_scope_0");
      expect(extracted.text).toMatch(
        /\n {2}const length = digits.length;\n {2}return ok\(add\(length, +half\(n\)\?\)\);/,
      );
      const whole = LITERAL.slice(
        LITERAL.indexOf("export function total"),
        LITERAL.indexOf("\n\nexport function after"),
      );
      for (const refused of [
        await refactored(total, whole, "Move to a new file", "Move to a new file"),
        // Its constant would become the body of the `if`.
        await refactored(total, "half(n)", "Extract Symbol", "constant_scope_0"),
      ])
        expect(refused).toMatchObject({ edits: [], notApplicableReason: expect.stringContaining("try!") });
    });
  });

  describe("set-up", () => {
    const NEVERTHROW = `import { err, ok, type Result } from "neverthrow";
declare function parse(text: string): Result<number, { kind: "empty" }>;
// @do
export function total(text: string) {
  return ok(parse(text)?);
}
`;
    const USE_NEVERTHROW = USE.replace("result.ok", "result.isOk()");
    const withLibrary = { plugins: [{ ...PLUGIN, library: "neverthrow" }] };

    test("`library` is honoured, though nothing imports our package", async () => {
      const open = project({ "total.ts": NEVERTHROW, "use.ts": USE_NEVERTHROW, "steps.ts": "" }, withLibrary);
      expect(await (await open("total.ts")).errors()).toEqual([]);
      expect(await (await open("use.ts")).hover("kind =")).toBe('const kind: "empty" | undefined');
    });

    test("an unknown option is reported until it is mended, and a deleted entry ends the plugin", async () => {
      const total = await openTotal(TOTAL, { plugins: [{ ...PLUGIN, libary: "effect" }] });
      const name = `case-${count}/tsconfig.json`;
      const { body } = editor.events.findLast(({ event }) => event === "configFileDiag");
      expect(body.diagnostics).toMatchObject([{ code: 901200, text: expect.stringContaining('"libary"') }]);
      expect(textAt(editor.project.read(name), body.diagnostics[0])).toBe('"do-result/editor"');
      await total.replace(".unwrapOrReturn()", '.unwrapOrReturn(n, "a")');
      expect((await total.diagnostics()).map(({ code }) => code).filter((code) => code > 900000)).toEqual([
        901200, 901014,
      ]);

      for (const [plugins, codes] of [
        [[PLUGIN], [901014]],
        [[], []],
      ]) {
        editor.project.write(name, tsconfig({ plugins }));
        await editor.request("reloadProjects");
        expect((await total.diagnostics()).map(({ code }) => code).filter((code) => code > 900000)).toEqual(
          codes,
        );
      }
    });

    test("a referenced project is read with its own options, and renames cross over", async () => {
      const open = project({
        "tsconfig.json": { files: [], references: [{ path: "lib" }, { path: "app" }] },
        "lib/tsconfig.json": tsconfig({ composite: true, outDir: "out", ...withLibrary }),
        "lib/total.ts": `${NEVERTHROW}export const last = total;\n`,
        "app/tsconfig.json": tsconfig({ composite: true }, { references: [{ path: "../lib" }] }),
        "app/use.ts": USE_NEVERTHROW.replace("./total", "../lib/total"),
      });
      const use = await open("app/use.ts");
      expect(await use.hover("kind =")).toBe('const kind: "empty" | undefined');
      expect(await use.errors()).toEqual([]);
      const total = await open("lib/total.ts");
      const { refs } = await total.ask("references", "total(");
      const texts = { [use.path]: use.text, [total.path]: total.text };
      expect(refs.map((ref) => textAt(texts[ref.file], ref))).toEqual(Array(4).fill("total"));
    });

    test.each(["before", "after"])("another plugin that is listed %s ours keeps its say", async (order) => {
      editor.project.write("node_modules/other-plugin/index.js", OTHER_PLUGIN);
      const plugins = [{ name: "other-plugin" }, PLUGIN];
      const text = `${TOTAL}const result = total("4");\nif (!result.ok) result.error.kind;\n`;
      const total = await openTotal(text, { plugins: order === "before" ? plugins : plugins.toReversed() });
      await total.replace("half(n)", "half(text)");
      expect((await total.errors()).sort()).toEqual(["2345 8: text", "7 10: result"]);
      expect(await total.hover("result =")).toMatch(/"empty".* \(seen\)$/s);
      expect(await total.completions("error.|kind")).toEqual(["kind", "fromOther"]);
    });
  });
});

test("works in a TypeScript that `ts-patch install` has patched", async () => {
  const editor = await startEditor("5.9", {
    packages: { "ts-patch": "ts-patch" },
    async prepare(project) {
      const args = [
        "node_modules/ts-patch/bin/ts-patch.js",
        "patch",
        "typescript.js",
        "--dir",
        "node_modules/typescript",
      ];
      const { status, stderr } = await project.node(args, {
        env: { ...process.env, TSP_CACHE_DIR: project.path("cache") },
      });
      expect(status, stderr).toBe(0);
      expect(
        project.read("node_modules/typescript/lib/typescript.js").includes("originalCreateProgram"),
      ).toBe(true);
    },
  });
  try {
    editor.write("app", { "steps.ts": STEPS, "total.ts": LITERAL, "use.ts": USE });
    const total = await editor.open("app/total.ts");
    expect(await total.errors()).toEqual([]);
    expect(await (await editor.open("app/use.ts")).hover("kind =")).toMatch(BOTH);
    const [{ locs }] = (await total.ask("rename", "digits =")).locs;
    expect(locs.map((place) => textAt(LITERAL, place))).toEqual(["digits", "digits"]);
  } finally {
    await editor.stop();
  }
});

/** It reads places out of the program, as plugins do. */
const OTHER_PLUGIN = `module.exports = () => ({
  create: ({ languageService: inner }) => ({
    ...inner,
    getSemanticDiagnostics(fileName) {
      const file = inner.getProgram().getSourceFile(fileName);
      const own = { file, start: file.text.indexOf("result ="), length: 6, code: 7, category: 0, messageText: "other" };
      return [...inner.getSemanticDiagnostics(fileName), own];
    },
    getQuickInfoAtPosition(...args) {
      const info = inner.getQuickInfoAtPosition(...args);
      return { ...info, displayParts: [...info.displayParts, { kind: "text", text: " (seen)" }] };
    },
    getCompletionsAtPosition(...args) {
      const found = inner.getCompletionsAtPosition(...args) ?? { entries: [] };
      return { ...found, entries: [...found.entries, { name: "fromOther", kind: "var", sortText: "99" }] };
    },
  }),
});
`;
