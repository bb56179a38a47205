// Sends each kind of expression to its rewrite.
import type * as ES from "oxc-parser";
import { type Node, unreachable, unwrap } from "../1-parse/ast.js";
import { type Code, type Edit, edit, splice } from "../4-print/code.js";
import { lowerAssignment } from "./assignments.js";
import { discard, lowerConditional, lowerSequence } from "./branches.js";
import { lowerAccess, lowerTaggedTemplate } from "./calls.js";
import { lowerClass } from "./classes.js";
import { keepCallee } from "./fixed-callees.js";
import { lowerJsx } from "./jsx.js";
import { lowerObject } from "./objects.js";
import { keepText, listOperands, withOperands } from "./operands.js";
import { lowerOperators } from "./operators.js";
import { lowerChain } from "./optional-chain.js";
import type { Output } from "./output.js";
import { sourceValue, type Value } from "./temporaries.js";

/** Writes what must run up to the last marker in `operand`, and gives what is left of it. */
export function lowerExpression(out: Output, operand: Node): Value {
  if (!out.holds(operand)) return sourceValue(operand);
  // Callers pass operands, and those that can hold a marker are expressions.
  const node = operand as ES.Expression;

  switch (node.type) {
    case "CallExpression":
    case "MemberExpression":
      return lowerAccess(out, node);
    case "ChainExpression":
      return lowerChain(out, node);
    case "TaggedTemplateExpression":
      return lowerTaggedTemplate(out, node);
    case "NewExpression":
      return lowerNew(out, node);
    case "ArrayExpression":
      return withOperands(out, node, listOperands(node.elements));
    case "ObjectExpression":
      return lowerObject(out, node);
    case "TemplateLiteral":
      return withOperands(
        out,
        node,
        node.expressions.map((part) => ({ node: part, keeper: keepText })),
      );
    case "BinaryExpression":
    case "LogicalExpression":
      return lowerOperators(out, node);
    case "ConditionalExpression":
      return lowerConditional(out, node);
    case "SequenceExpression":
      return lowerSequence(out, node);
    case "AssignmentExpression":
      return lowerAssignment(out, node);
    case "UnaryExpression":
      return node.operator === "delete"
        ? lowerDelete(out, node)
        : withOperands(out, node, [{ node: node.argument }]);
    case "AwaitExpression":
    case "UpdateExpression":
      return withOperands(out, node, [{ node: node.argument }]);
    case "ImportExpression":
      return withOperands(out, node, listOperands([node.source, node.options]));
    case "V8IntrinsicExpression":
      return withOperands(out, node, listOperands(node.arguments));
    case "ClassExpression":
    case "ClassDeclaration":
      return lowerClass(out, node);
    case "JSXElement":
    case "JSXFragment":
      return lowerJsx(out, node);
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return rewrap(node, node.expression, lowerExpression(out, node.expression));
    case "Identifier":
    case "Literal":
    case "ThisExpression":
    case "Super":
    case "MetaProperty":
    case "YieldExpression":
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "TSEmptyBodyFunctionExpression":
      throw new Error(`do-result bug: a ${node.type} holds a marker`);
    default:
      return unreachable(node);
  }
}

/** Puts back the parentheses or the cast of `wrapper`. Parentheses around a mere name go. */
export function rewrap(wrapper: Node, inner: Node, value: Value): Value {
  const isName = value.form === "temporary" || value.form === "slot" || value.form === "unwrapped";
  if (isName && wrapper.type === "ParenthesizedExpression") return value;
  return { code: splice(wrapper, [edit(inner, value.code)]), node: wrapper, form: "spliced" };
}

function lowerNew(out: Output, node: ES.NewExpression): Value {
  const { callee } = node;
  // A tagged template in the callee may become a call, whose parentheses `new` would take as its own.
  const mayBecomeCall = out.holds(callee) && callee.type !== "ParenthesizedExpression";
  const replace = (code: Code): Edit =>
    edit(callee, mayBecomeCall && Array.isArray(code) ? ["(", code, ")"] : code);
  return withOperands(out, node, [
    { node: callee, keeper: keepCallee, replace },
    ...listOperands(node.arguments),
  ]);
}

/** `delete U(r)` deletes nothing, so it must not become `delete _r.value`. */
function lowerDelete(out: Output, node: ES.UnaryExpression): Value {
  const target = unwrap(node.argument);
  if (target.type === "MemberExpression") return withOperands(out, node, [{ node: node.argument }]);
  if (target.type === "ChainExpression" && unwrap(target.expression).type === "MemberExpression") {
    return lowerChain(out, target, "delete");
  }
  discard(out, target);
  return { code: "true", node, form: "temporary" };
}
