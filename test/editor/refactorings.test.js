// TypeScript's own edits must not lose a step or a mark.
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { startEditor, tsconfig } from "../support/tsserver.js";
import { STEPS } from "./cases.js";

const HEAD = `import { ok, unwrapOrReturn } from "do-result";\nimport { find } from "./steps.js";\n`;

describe.each(matrix(["6.0"], ["5.9"]))("tsserver %s", (version) => {
  let editor;
  beforeAll(async () => {
    editor = await startEditor(version);
    editor.write(".", {
      "tsconfig.json": tsconfig({ noUnusedLocals: true }),
      "steps.ts": STEPS,
      "main.ts": "",
    });
  });
  afterEach(() => editor.closeAll());
  afterAll(() => editor.stop());

  const body = (text) =>
    `${HEAD}// @do\nexport function f(id: string) {\n  ${text}\n  return ok(unwrapOrReturn(find(id)));\n}\n`;

  test.each([
    ["const user = unwrapOrReturn(find(id));", "unwrapOrReturn(find(id));"],
    ["const { name } = find(id).unwrapOrReturn();", "find(id).unwrapOrReturn();"],
    ["const user = find(id)?;", "find(id)?;"],
    ["const users = [unwrapOrReturn(find(id))];", undefined],
  ])("removing the unused variable of `%s` keeps its step", async (before, after) => {
    const file = await editor.open("main.ts", body(before));
    const [error] = await file.diagnostics();
    const fixes = (await file.fixes(error)).filter(({ description }) => description.startsWith("Remove"));
    expect(fixes.map(({ changes }) => file.after(changes))).toEqual(after ? [body(after)] : []);
    const scope = { type: "file", args: { file: file.path } };
    const all = await editor.request("getCombinedCodeFix", { scope, fixId: "unusedIdentifier_delete" });
    // TypeScript leaves a pattern to another of its fixes for all.
    expect(file.after(all.changes)).toBe(body(before.includes("{") ? before : (after ?? before)));
  });

  async function refactored(text, selection, refactor, action) {
    const file = await editor.open("main.ts", text);
    const info = await file.ask("getEditsForRefactor", undefined, {
      ...file.range(selection),
      refactor,
      action,
    });
    const after = file.after(info.edits);
    await editor.closeAll();
    return {
      after,
      errors: await (await editor.open("main.ts", after)).errors(),
      caret: info.renameLocation,
    };
  }

  test.each(["constant_scope_0", "function_scope_1"])(
    "an arrow extracted to %s takes its mark along",
    async (action) => {
      const arrow = "(id) => ok(unwrapOrReturn(find(id)).name)";
      const text = `${HEAD}export function f(ids: string[]) {\n  return ids.map(/* @do */ ${arrow});\n}\n`;
      const { after, errors, caret } = await refactored(text, arrow, "Extract Symbol", action);
      expect(after.match(/@do/g)).toHaveLength(1);
      // An extracted function needs a type to give `id` one, and TypeScript writes it without the failure.
      // 5.9 writes no type that it would have to import, with or without a marker.
      const expected =
        version === "5.9"
          ? [/^7006 \d+: id/]
          : action.startsWith("constant")
            ? []
            : [/^2\d+ \d+: unwrapOrReturn/];
      expect(errors).toEqual(expected.map((error) => expect.stringMatching(error)));
      expect(after.split("\n")[caret.line - 1].slice(caret.offset - 1)).toMatch(/^new(?:Local|Function)/);
    },
  );

  test.each([
    [
      "function g(a: string, b: string) { return ok(unwrapOrReturn(find(a + b))); }",
      "unwrapOrReturn(g(id, id));",
    ],
    ["function g(a: string, b: string) { return find(a + b); }", "unwrapOrReturn(g(id, id));"],
    ["const g = (a: string, b: string) => ok(unwrapOrReturn(find(a + b)));", "g(id, id).unwrapOrReturn();"],
  ])("the parameters of `%s` become an object", async (declaration, call) => {
    const name = "Convert parameters to destructured object";
    const { after, errors } = await refactored(
      `${body(call)}// @do\n${declaration}\n`,
      "a: string",
      name,
      name,
    );
    expect([after, errors]).toEqual([
      expect.stringContaining(call.replace("id, id", "{ a: id, b: id }")),
      [],
    ]);
  });
});
