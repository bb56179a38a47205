// Where every return type is declared, the plugin has nothing to add. So the same text in a project
// without the plugin is an oracle for every place and every edit.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { startEditor, tsconfig } from "../support/tsserver.js";

const SOURCE = `import { type Result, unwrapOrReturn, err, ok } from "do-result";
import { spare, parse } from "./steps.js";

/** Adds up, as {@link pair} does. */
// @do
export async function total(items: string[], extra?: string): Promise<Result<number, "bad">> {
  let sum = 0
  const unused = 1;
  for (const item of items) sum += unwrapOrReturn(parse(item));
  if (extra) sum += parse(extra).unwrapOrReturn();
  else unwrapOrReturn(pair("1", "2"));
  const first = 1, second = extra && unwrapOrReturn(parse(extra + first));
  while (unwrapOrReturn(parse("0")) > sum) sum++;
  switch (sum) {
    case 1:unwrapOrReturn(await Promise.resolve(parse(items.map((text) => text.trim()).join())));
  }
  return ok(sum + Number(second)   + missing);
}

// @do
export const pair = (a: string, b: string): Result<number, "bad"> => ok(unwrapOrReturn(parse(a)) + twice(b));

export class Box {
  size = 1;
  // @do
  grow(by: string): Result<number, "bad"> {
    const { size } = this;
    this.size = unwrapOrReturn(size > 9 ? err("bad") : pair(by, by));
    return ok(this.sizes);
  }
}

function twice(text: string) {
  const late: { at: number } = { at: text };
  return text.length * 2 + late.at;
}
`;

const STEPS = `import { err, ok, type Result } from "do-result";
export const parse = (text: string): Result<number, "bad"> => (text ? ok(Number(text)) : err("bad"));
export const spare = 1, missing = 2;
`;

/** To search for a name of the standard library takes long, and shows no more. */
const OWN_NAME = /^(sum|items?|extra|first|second|parse|pair|size|by|text|twice|a|b|unwrapOrReturn)\b/;

const preferences = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  providePrefixAndSuffixTextForRename: true,
  allowTextChangesInNewFiles: true,
  includeInlayParameterNameHints: "all",
  includeInlayVariableTypeHints: true,
  includeInlayFunctionParameterTypeHints: true,
  includeInlayFunctionLikeReturnTypeHints: true,
  interactiveInlayHints: true,
  displayPartsForJSDoc: true,
};

const CASES = matrix(
  [["6.0", "CRLF and a BOM", `\uFEFF${SOURCE.replaceAll("\n", "\r\n")}`]],
  [["5.9", "LF", SOURCE]],
);

describe.each(CASES)("tsserver %s, with %s, answers as it does without the plugin", (version, _, text) => {
  let editor, ours, theirs;
  const body = text.indexOf("let sum");
  const words = [...text.matchAll(/\w+/g)].map(({ index }) => index).filter((offset) => offset >= body);
  // Where text may be inserted: at the ends of statements, bodies and clauses.
  const edges = [...text.matchAll(/(?<=[;{}]|\w\) |else |=> |1:)|(?<=\S)(?=;|\r?\n)/g)].map(
    ({ index }) => index,
  );

  beforeAll(async () => {
    editor = await startEditor(version, { preferences });
    const files = { "main.ts": text, "steps.ts": STEPS };
    editor.write("with", { ...files, "tsconfig.json": tsconfig({ noUnusedLocals: true }) });
    editor.write("without", { ...files, "tsconfig.json": tsconfig({ noUnusedLocals: true, plugins: [] }) });
    ours = await editor.open("with/main.ts");
    theirs = await editor.open("without/main.ts");
  });
  afterAll(() => editor.stop());

  /** Gives the answer, once both agree on it. */
  async function same(label, ask) {
    const answers = [await ask(ours), await ask(theirs)];
    const [actual, expected] = answers.map((answer) =>
      JSON.parse(JSON.stringify(answer ?? null).replaceAll("/without/", "/with/")),
    );
    expect.soft(actual, label).toEqual(expected);
    return expected;
  }
  const near = (offset) =>
    `at ${JSON.stringify(`${text.slice(offset - 12, offset)}|${text.slice(offset, offset + 12)}`)}`;

  test("the plugin is at work in one of the two", async () => {
    for (const file of [ours, theirs]) await file.replace("// @do", "// @no");
    expect((await ours.errors()).join()).toContain("901001");
    expect((await theirs.errors()).join()).not.toContain("901001");
    for (const file of [ours, theirs]) await file.replace("// @no", "// @do");
  });

  test.each(["quickinfo", "signatureHelp"])("%s on every word and edge", async (command) => {
    for (const offset of new Set([...words, ...edges]))
      await same(near(offset), (file) => file.ask(command, offset));
  });

  test("completions at the edges of statements", async () => {
    for (const offset of edges) {
      // Right after its expression, an arrow function's parameters are still offered.
      if (text.slice(0, offset).endsWith("twice(b))")) continue;
      await same(near(offset), async (file) => {
        const found = await file.ask("completionInfo", offset);
        const entries = found?.entries
          // In the view an arrow function's expression is in a block, where fewer keywords are offered.
          .filter(({ kind }) => kind !== "keyword")
          .map(({ name, replacementSpan }) => name + JSON.stringify(replacementSpan ?? ""));
        return [entries?.sort().join(), found?.optionalReplacementSpan];
      });
    }
  });

  test.each([
    "definitionAndBoundSpan",
    "typeDefinition",
    "implementation",
    "references",
    "rename",
    "documentHighlights",
  ])("%s on every word", async (command) => {
    // A name from a library is looked for in both projects at once.
    const own = (file, list) => list?.filter((item) => item.file === file.path);
    for (const offset of words) {
      if (/^(references|implementation)$/.test(command) && !OWN_NAME.test(text.slice(offset))) continue;
      await same(near(offset), async (file) => {
        const answer = await file.ask(command, offset, { filesToSearch: [file.path] });
        if (command === "references") return own(file, answer?.refs);
        return command === "rename" ? [answer.info.triggerSpan, own(file, answer.locs)] : answer;
      });
    }
  });

  test("the call hierarchy", async () => {
    for (const command of [
      "prepareCallHierarchy",
      "provideCallHierarchyIncomingCalls",
      "provideCallHierarchyOutgoingCalls",
    ]) {
      for (const place of ["total(", "pair =", "grow(", "twice(text", "parse(item"])
        await same(`${command} ${place}`, (file) => file.ask(command, place));
    }
  });

  test.each([
    ["navtree", {}],
    ["getOutliningSpans", {}],
    ["navto", { searchValue: "f" }],
    ["format", { line: 1, offset: 1, endLine: 37, endOffset: 1 }],
    ["provideInlayHints", { start: 0, length: text.length }],
    ["provideInlayHints", { start: text.indexOf("for ("), length: 200 }],
    ["encodedSemanticClassifications-full", { start: 0, length: text.length, format: "2020" }],
  ])("%s", async (command, args) => {
    const answer = await same(command, (file) => file.ask(command, undefined, args));
    expect(JSON.stringify(answer).length).toBeGreaterThan(50);
  });

  test("organize imports", async () => {
    const organize = (file) =>
      editor.request("organizeImports", { scope: { type: "file", args: { file: file.path } } });
    expect(await same("", organize)).toHaveLength(1);
  });

  test("diagnostics, their fixes and fix-all", async () => {
    const diagnostics = await same("", (file) =>
      file.diagnostics(["syntaxDiag", "semanticDiag", "suggestionDiag"]),
    );
    expect(diagnostics.map(({ code }) => code)).toEqual([6133, 6133, 2304, 2551, 2322]);
    const ids = new Set(["fixMissingImport", "fixSpelling", "unusedIdentifier_delete", "fixMissingMember"]);
    for (const diagnostic of diagnostics) await same(diagnostic.text, (file) => file.fixes(diagnostic));
    for (const fixId of ids) {
      const scope = (file) => ({ type: "file", args: { file: file.path } });
      await same(fixId, (file) => editor.request("getCombinedCodeFix", { scope: scope(file), fixId }));
    }
  });

  test("every refactoring of some selections", async () => {
    const selections = [
      "parse(item)",
      "parse(extra)",
      'pair("1", "2")',
      "extra + first",
      "twice(b)",
      "size > 9",
      "text.trim()",
      "let sum = 0",
      "const { size } = this;",
      'unwrapOrReturn(pair("1", "2"));',
      "ok(unwrapOrReturn(parse(a)) + twice(b))",
      "first",
      "size = 1;",
      "(a: string, b",
      "total",
      "twice(text: string)",
      "{ spare, parse }",
      "=> ok(",
      text.slice(text.indexOf("export class"), text.indexOf("function twice")).trim(),
    ];
    const done = new Set();
    for (const selection of selections) {
      const range = { ...ours.range(selection), triggerReason: "invoked" };
      // A marker cannot be extracted to a function.
      const isCompared = ({ name }) => !(name.startsWith("function_scope") && selection.includes("unwrapOr"));
      const offers = await same(selection, async (file) => {
        const all = await file.ask("getApplicableRefactors", undefined, range);
        return all
          .map((offer) => ({ ...offer, actions: offer.actions.filter(isCompared) }))
          .filter(({ actions }) => actions.length > 0);
      });
      for (const { name: refactor, actions } of offers) {
        for (const { name: action } of actions.filter((item) => !item.notApplicableReason)) {
          done.add(refactor);
          await same(`${action} of ${selection}`, (file) =>
            file.ask("getEditsForRefactor", undefined, { ...range, refactor, action }),
          );
        }
      }
    }
    expect([...done]).toEqual(
      expect.arrayContaining(["Extract Symbol", "Move to a new file", "Inline variable"]),
    );
  });
});
