//   total += U(fee())  →  const _total = total; const _r1 = fee(); …; total = _total + _r1.value
//
// The old value is read first, because fee() may assign to total. Where nothing can, `+=` stays.
import type * as ES from "oxc-parser";
import { isLogicalAssignment, isWrapper, type Node } from "../1-parse/ast.js";
import { type Code, edit, splice } from "../4-print/code.js";
import { lowerExpression } from "./expressions.js";
import { withOperands } from "./operands.js";
import { needsRight } from "./operators.js";
import type { Output } from "./output.js";
import { destructure } from "./patterns.js";
import { keep, keepForReuse, slot, sourceValue, tight, unnamed, type Value } from "./temporaries.js";

export function lowerAssignment(out: Output, node: ES.AssignmentExpression): Value {
  const { left, right, operator } = node;
  if (left.type === "ArrayPattern" || left.type === "ObjectPattern") {
    if (!out.holds(left)) return withOperands(out, node, [{ node: right }]);
    const value = keepForReuse(out, lowerExpression(out, right), left);
    destructure(out, left, value, "assign");
    return value;
  }
  if (!out.holds(right)) return withOperands(out, node, [{ node: left }]);
  if (isLogicalAssignment(node)) return lowerLogicalAssignment(out, node, (old) => slot(out, node, old));

  const target = lowerTarget(out, left, right.end);
  const old = operator === "=" ? target : keep(out, target, right);
  const value = lowerExpression(out, right);
  if (old === target)
    return { code: splice(node, [edit(left, target.code), edit(right, value.code)]), node, form: "spliced" };
  return {
    code: [target.code, " = ", old.code, ` ${operator.slice(0, -1)} `, tight(value)],
    node,
    form: "loose",
  };
}

/**
 *   cache.x ??= U(r)  →  if (cache.x == null) { …; cache.x = _r1.value; }
 *
 * `intoSlot` is given if the expression's value is used.
 */
export function lowerLogicalAssignment(
  out: Output,
  node: ES.AssignmentExpression,
  intoSlot: ((old: Value) => Value) | undefined,
): Value {
  const target = lowerTarget(out, node.left, node.end);
  const result = intoSlot?.(target);
  out.begin();
  const value = lowerExpression(out, node.right);
  // The parser drops the parentheses of `(f) ??= class {}`, which names nothing.
  const assignment: Code = [target.code, " = ", node.start < node.left.start ? unnamed(value) : value.code];
  out.evaluate(node, result ? [result.code, " = ", assignment] : assignment);
  out.endBlock(node, "if (", needsRight(node.operator, result ?? target), ")");
  return result ?? target;
}

/** Evaluates the object and key of a target, so that it names the same place until offset `until`. */
export function lowerTarget(out: Output, node: Node, until: number): Value {
  if (isWrapper(node)) {
    const inner = lowerTarget(out, node.expression, until);
    return inner.form === "source"
      ? sourceValue(node)
      : { code: splice(node, [edit(node.expression, inner.code)]), node, form: "spliced" };
  }
  if (node.type !== "MemberExpression") return sourceValue(node);

  const parts = node.computed ? [node.object, node.property] : [node.object];
  const edits = parts.map((part) => {
    const window = { start: part.end, end: until };
    return edit(part, keepForReuse(out, lowerExpression(out, part), window).code);
  });
  return { code: splice(node, edits), node, form: "spliced" };
}
