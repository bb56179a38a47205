// Binary and logical operators.
//
//   a() + U(r)   →  const _t1 = a(); …; _t1 + _r1.value
//   a() && U(r)  →  let _t1 = a(); if (_t1) { …; _t1 = _r1.value; }  and the value _t1
import type { Node, Operation } from "../1-parse/ast.js";
import { type Code, edit, sourceOf, splice } from "../4-print/code.js";
import { assignTo } from "./branches.js";
import { lowerExpression } from "./expressions.js";
import { isQuiet } from "./operands.js";
import type { Output } from "./output.js";
import { keep, save, slot, tight, type Value } from "./temporaries.js";

/** Loops down the left side, where `a + b + c + …` can be thousands deep. */
export function lowerOperators(out: Output, top: Operation): Value {
  const chain: Operation[] = [];
  let first: Node = top;
  for (
    ;
    out.holds(first) && (first.type === "BinaryExpression" || first.type === "LogicalExpression");
    first = first.left
  ) {
    chain.push(first);
  }
  let value = lowerExpression(out, first);
  for (const node of chain.reverse()) value = lowerOperation(out, node, value);
  return value;
}

function lowerOperation(out: Output, node: Operation, left: Value): Value {
  const { right } = node;
  if (!out.holds(right)) return { code: splice(node, [edit(node.left, left.code)]), node, form: "spliced" };

  if (node.type === "LogicalExpression") {
    const result = slot(out, node, left);
    out.begin();
    assignTo(out, result, right);
    out.endBlock(right, "if (", needsRight(node.operator, result), ")");
    return result;
  }
  const canWait = left.form === "unwrapped" && isQuiet(out, { node: right }, right.end);
  const kept = canWait ? left : (keepAfterPrefix(out, left) ?? keep(out, left, right));
  const edits = [edit(node.left, kept.code), edit(right, lowerExpression(out, right).code)];
  return { code: splice(node, edits), node, form: "spliced" };
}

/**
 *   "./locales/" + name() + U(r)  →  const _t1 = "" + name(); …; "./locales/" + _t1 + _r1.value
 *
 * A bundler tells by its start which files a path can name.
 */
function keepAfterPrefix(out: Output, { node, form }: Value): Value | undefined {
  let first: Node = node;
  while (first.type === "BinaryExpression" && first.operator === "+") first = first.left;
  const isPath = first.type === "Literal" && typeof first.value === "string" && /^\.\.?\//.test(first.value);
  if (!isPath || first === node || form !== "source") return undefined;
  const rest = save(out, { code: splice(node, [edit(first, '""')]), node, form: "loose" });
  return { code: [sourceOf(first), " + ", rest.code], node, form: "spliced" };
}

/** The condition under which the right side of `&&`, `||`, `??` or their assignments runs. */
export function needsRight(operator: string, left: Value): Code {
  if (operator.startsWith("&&")) return left.code;
  return operator.startsWith("||") ? ["!", tight(left)] : [tight(left), " == null"];
}
