//   const a = 1, b = U(f(a)), c = 2;  →  const a = 1; const _r1 = f(a); …; const b = _r1.value, c = 2;
import type * as ES from "oxc-parser";
import { type Code, type Edit, edit, splice } from "../4-print/code.js";
import { lowerExpression } from "./expressions.js";
import type { Output } from "./output.js";
import { bindElement, destructure, type Mode } from "./patterns.js";
import { keepForReuse } from "./temporaries.js";

export function lowerDeclaration(out: Output, node: ES.VariableDeclaration): void {
  let run: ES.Span | undefined;
  let edits: Edit[] = [];
  const flush = (): void => {
    const origin = run?.start === node.declarations[0]?.start ? node : run;
    if (run) out.line(origin ?? node, `${node.kind} `, splice(run, edits), ";");
    [run, edits] = [undefined, []];
  };

  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    if (out.holds(declarator)) flush();
    if (init && out.holds(id) && (id.type === "ArrayPattern" || id.type === "ObjectPattern")) {
      destructure(out, id, keepForReuse(out, lowerExpression(out, init), id), node.kind);
      continue;
    }
    if (init && out.holds(init)) edits.push(edit(init, lowerExpression(out, init).code));
    run = { start: run?.start ?? declarator.start, end: declarator.end };
  }
  flush();
}

/** Gives `item` to the pattern or target in the head of a loop or a `catch`. */
export function bindHead(
  out: Output,
  head: ES.ForStatementLeft | ES.BindingPattern,
  item: Code,
  mode: Mode,
): void {
  const target = head.type === "VariableDeclaration" ? (head.declarations[0]?.id ?? head) : head;
  bindElement(
    out,
    target,
    () => ({ code: item, node: target, form: "temporary" }),
    head.type === "VariableDeclaration" ? head.kind : mode,
  );
}
