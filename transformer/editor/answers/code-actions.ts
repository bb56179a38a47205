// TypeScript's own quick fixes and source actions.
import type ts from "typescript";
import { endOf, spanBetween } from "../views/offset-map.js";
import type { Answers } from "./context.js";
import { bestEdit, type Edit } from "./edits.js";
import { keepingSteps } from "./kept-steps.js";

const UNUSED = "unusedIdentifier";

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
      const best = bestEdit(context, fileName, fix, askPlain, "compare");
      if (!best || fix.fixName !== UNUSED) return best ?? [];
      const kept = keepingSteps(context, best);
      return kept.changes.length > 0 ? kept : [];
    });
  },

  getCombinedCodeFix(context, ...args) {
    const askPlain = (): ts.CombinedCodeActions => context.plain.getCombinedCodeFix(...args);
    const typed = context.typed.getCombinedCodeFix(...args);
    const best = bestEdit(context, args[0].fileName, typed, askPlain, "fix all") ?? { changes: [] };
    return String(args[1]).startsWith(UNUSED) ? keepingSteps(context, best) : best;
  },

  organizeImports(context, ...args) {
    const askPlain = (): Edit => ({ changes: context.plain.organizeImports(...args) });
    const typed = { changes: context.typed.organizeImports(...args) };
    return bestEdit(context, args[0].fileName, typed, askPlain, "exact is enough")?.changes ?? [];
  },
};
