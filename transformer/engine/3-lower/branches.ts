// Expressions whose value goes straight to its destination, so that no temporary has to carry it.
//
//   return c ? U(r) : b;  →  if (c) { …; return _r1.value; } return b;
//   c && U(r);            →  if (c) { … }
import type * as ES from "oxc-parser";
import { isAnonymous, isLogicalAssignment, unwrap, withoutParentheses } from "../1-parse/ast.js";
import { block } from "../4-print/code.js";
import { lowerLogicalAssignment } from "./assignments.js";
import { lowerExpression } from "./expressions.js";
import { withOperands } from "./operands.js";
import { needsRight } from "./operators.js";
import type { Output } from "./output.js";
import { bindingOf, isFixed, slot, unnamed, type Value } from "./temporaries.js";

type Destination =
  | { readonly kind: "nowhere" }
  | { readonly kind: "return"; readonly origin: ES.Span }
  | { readonly kind: "slot"; readonly slot: Value };

/** Evaluates it for its effects. */
export function discard(out: Output, node: ES.Expression): void {
  deliver(out, node, { kind: "nowhere" });
}

export function assignTo(out: Output, target: Value, node: ES.Expression): void {
  deliver(out, node, { kind: "slot", slot: target });
}

export function returnFrom(out: Output, origin: ES.Span, node: ES.Expression): void {
  deliver(out, node, { kind: "return", origin });
}

export function lowerConditional(out: Output, node: ES.ConditionalExpression): Value {
  if (!branchHolds(out, node)) return withOperands(out, node, [{ node: node.test }]);
  const result = slot(out, node);
  assignTo(out, result, node);
  return result;
}

export function lowerSequence(out: Output, node: ES.SequenceExpression): Value {
  const value = lowerExpression(out, discardAllButLast(out, node));
  // Without a comma before it, `f = (a, () => {})` would name the function, and `typeof (a, b)`
  // would no longer throw for a missing `b`.
  const last = unwrap(value.node);
  const needsComma = isAnonymous(last) || (last.type === "Identifier" && !bindingOf(out, last));
  return needsComma && value.form !== "temporary"
    ? { code: ["(0, ", value.code, ")"], node, form: "tight" }
    : value;
}

function discardAllButLast(out: Output, { expressions }: ES.SequenceExpression): ES.Expression {
  return expressions.reduce((previous, next) => {
    discard(out, previous);
    return next;
  });
}

function branchHolds(out: Output, node: ES.ConditionalExpression): boolean {
  return out.holds(node.consequent) || out.holds(node.alternate);
}

function deliver(out: Output, expression: ES.Expression, to: Destination): void {
  const node = withoutParentheses(expression);
  if (node.type === "ConditionalExpression" && branchHolds(out, node)) return deliverBranches(out, node, to);
  if (node.type === "SequenceExpression" && out.holds(node))
    return deliver(out, discardAllButLast(out, node), to);

  if (to.kind === "nowhere" && node.type === "LogicalExpression" && out.holds(node.right)) {
    const left = lowerExpression(out, node.left);
    out.begin();
    discard(out, node.right);
    return out.endBlock(node, "if (", needsRight(node.operator, left), ")");
  }
  if (
    to.kind === "nowhere" &&
    node.type === "AssignmentExpression" &&
    isLogicalAssignment(node) &&
    out.holds(node.right)
  ) {
    lowerLogicalAssignment(out, node, undefined);
    return;
  }
  // A `return (` keeps its parentheses, and with them the layout of what is inside.
  send(out, lowerExpression(out, to.kind === "return" ? expression : node), to);
}

function send(out: Output, value: Value, to: Destination): void {
  if (to.kind === "return") return out.line(to.origin, "return ", value.code, ";");
  if (to.kind === "slot") return out.line(value.node, to.slot.code, " = ", unnamed(value), ";");

  const { form, node } = value;
  const doesNothing =
    form === "source"
      ? isFixed(out, node, node)
      : form === "temporary" || form === "slot" || form === "unwrapped";
  if (!doesNothing) out.evaluate(node, value.code);
}

function deliverBranches(out: Output, node: ES.ConditionalExpression, to: Destination): void {
  const test = lowerExpression(out, withoutParentheses(node.test));
  out.begin();
  deliver(out, node.consequent, to);
  if (to.kind === "return") {
    out.endBlock(node, "if (", test.code, ")");
    return deliver(out, node.alternate, to);
  }

  const consequent = block(out.end());
  out.begin();
  deliver(out, node.alternate, to);
  const rest = out.end();
  const next = withoutParentheses(node.alternate);
  const isElseIf = rest.length === 1 && next.type === "ConditionalExpression" && branchHolds(out, next);
  out.line(
    node,
    "if (",
    test.code,
    ") ",
    consequent,
    rest.length === 0 ? "" : [" else ", isElseIf ? rest : block(rest)],
  );
}
