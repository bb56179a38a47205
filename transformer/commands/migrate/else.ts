// The arm that a success takes goes on after the marker.
//
//   if (r.isErr()) { return r; } else { use(r.value); }  →  const value = U(r); use(value);
import type * as ES from "oxc-parser";
import { type Analysis, isUsing, type Node, type Path } from "../../engine/index.js";
import { Left } from "./rewrite.js";
import { insideOf, siblingsOf, startsAnew, usesName } from "./syntax.js";

export interface Arm {
  readonly statements: readonly Node[];
  /** Their text, with the comments around them. */
  readonly kept: ES.Span;
}

/** `arm` without its braces. `fn` is the function around the `if`. */
export function lifted(analysis: Analysis, statement: Path, arm: ES.Statement, fn: Node): Arm {
  const statements = arm.type === "BlockStatement" ? arm.body : [arm];
  const isListed = statement.parent?.node.type === "BlockStatement" || siblingsOf(statement).length > 1;
  if (!isListed || statements.length === 0 || !startsAnew(analysis, statement.node.end))
    throw new Left("its `else` cannot be taken away as it is laid out");
  if (arm.type !== "BlockStatement") return { statements, kept: arm };

  if (statements.some(isUsing)) throw new Left("without its `else`, a `using` would end later");
  const around = [
    { start: fn.start, end: arm.start },
    { start: arm.end, end: fn.end },
  ];
  for (const name of analysis.survey.scopes.get(arm)?.bindings?.keys() ?? [])
    if (statement.scope.resolve(name) || around.some((span) => usesName(analysis, span, name)))
      throw new Left(`without its \`else\`, \`${name}\` would meet another of that name`);
  return { statements, kept: insideOf(analysis, arm) };
}
