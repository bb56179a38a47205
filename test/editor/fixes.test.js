// Our own quick fixes that need types.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { matrix } from "../support/matrix.js";
import { PLUGIN } from "../support/tspc.js";
import { startEditor, tsconfig } from "../support/tsserver.js";
import { FIXES, STEPS } from "./cases.js";

describe.each(matrix(["6.0"], ["5.9"]))("tsserver %s", (version) => {
  let editor;
  beforeAll(async () => {
    editor = await startEditor(version);
    editor.write(".", {
      "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, strict: true }] }),
      "steps.ts": STEPS,
      "main.ts": "",
    });
  });
  afterAll(() => editor.stop());

  test.each(Object.entries(FIXES))("%s", async (_, text) => {
    const file = await editor.open("main.ts", text.replace(/«[^»]*»|[‹›]/g, ""));
    const [error] = await file.diagnostics();
    const [fix] = await file.fixes(error);
    expect(file.after(fix.changes)).toBe(text.replace(/‹[^›]*›|[«»]/g, ""));
    await editor.closeAll();
  });
});
