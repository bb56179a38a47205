// `case` tests run one by one until one matches, so they become a search for the clause's number.
//
//   switch (x) { case 1: …; case U(r): … }
//   →  let _case = -1; if (x === 1) _case = 0; if (_case < 0) { …; if (x === _r1.value) _case = 1; }
//      switch (_case) { case 0: …; case 1: … }
//
// The clauses stay in one `switch`, which keeps fall-through, `break` and a `default` in the middle.
import type * as ES from "oxc-parser";
import { type Edit, edit, splice } from "../4-print/code.js";
import { lowerExpression } from "./expressions.js";
import { listEdits } from "./layout.js";
import type { Output } from "./output.js";
import { beforeInitialization, ownVariablesUsed } from "./scopes.js";
import { keepForReuse, tight, type Value } from "./temporaries.js";

export function lowerSwitch(out: Output, node: ES.SwitchStatement): void {
  const subject = lowerExpression(out, node.discriminant);
  const searches = node.cases.some((clause) => out.holds(clause.test));
  const edits: Edit[] = [edit(node.discriminant, searches ? search(out, node, subject) : subject.code)];

  node.cases.forEach(({ test, consequent }, index) => {
    if (searches && test) edits.push(edit(test, String(index)));
    for (const change of listEdits(out, consequent)) edits.push(change);
  });
  out.line(node, splice(node, edits));
}

/** Gives the name of the matching clause's number. */
function search(out: Output, node: ES.SwitchStatement, unkept: Value): string {
  const subject = tight(keepForReuse(out, unkept, node));
  const found = out.names.fresh("case");
  const tests = node.cases.flatMap(({ test }) => test ?? []);
  out.line(node, `let ${found} = -1;`);

  beforeInitialization(out, node, ownVariablesUsed(out, node, tests), () => {
    node.cases.forEach(({ test }, index) => {
      if (!test) return;
      const isFirst = test === tests[0];
      const needsBlock = !isFirst && out.holds(test);
      if (needsBlock) out.begin();
      const value = tight(lowerExpression(out, test));
      out.line(
        test,
        isFirst || needsBlock ? "if (" : `if (${found} < 0 && `,
        subject,
        " === ",
        value,
        `) ${found} = ${index};`,
      );
      if (needsBlock) out.endBlock(test, `if (${found} < 0)`);
    });
  });
  return found;
}
