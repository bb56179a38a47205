// TypeScript's own quick fixes and source actions.
import type ts from "typescript";
import { endOf, spanBetween } from "../views/offset-map.js";
import type { Answers } from "./context.js";
import { bestEdit, type Edit } from "./edits.js";

export const codeActionAnswers: Answers = {
  getCodeFixesAtPosition(context, fileName, start, end, ...rest) {
    const span = context.inView(fileName, spanBetween(start, end));
    let plainFixes: readonly ts.CodeFixAction[] | undefined;
    const fixes = context.typed.getCodeFixesAtPosition(fileName, span.start, endOf(span), ...rest);
    return fixes.flatMap((fix) => {
      const askPlain = (): ts.CodeFixAction | undefined =>
        (plainFixes ??= context.plain.getCodeFixesAtPosition(fileName, start, end, ...rest)).find(
          ({ fixName, description }) => fixName === fix.fixName && description === fix.description,
        );
      return bestEdit(context, fileName, fix, askPlain, "compare") ?? [];
    });
  },

  getCombinedCodeFix(context, ...args) {
    const askPlain = (): ts.CombinedCodeActions => context.plain.getCombinedCodeFix(...args);
    const typed = context.typed.getCombinedCodeFix(...args);
    return bestEdit(context, args[0].fileName, typed, askPlain, "fix all") ?? { changes: [] };
  },

  organizeImports(context, ...args) {
    const askPlain = (): Edit => ({ changes: context.plain.organizeImports(...args) });
    const typed = { changes: context.typed.organizeImports(...args) };
    return bestEdit(context, args[0].fileName, typed, askPlain, "exact is enough")?.changes ?? [];
  },
};
