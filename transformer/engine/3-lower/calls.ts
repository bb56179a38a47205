// Member accesses, calls and tagged templates, each of which may be a link of an optional chain.
//
//   next()[U(r)]  →  const _t1 = next(); …; _t1[_r1.value]
import type * as ES from "oxc-parser";
import { withoutParentheses } from "../1-parse/ast.js";
import { skipTrivia } from "../1-parse/source-text.js";
import { edit, splice } from "../4-print/code.js";
import { apply, lowerCallee } from "./callees.js";
import { lowerExpression } from "./expressions.js";
import { lowerMarker } from "./marker.js";
import { listOperands, lowerOperands } from "./operands.js";
import { ALONE, type Link, lowerLink, openBranch, optionalToken } from "./optional-chain.js";
import type { Output } from "./output.js";
import { bindingOf, keep, keepForReuse, save, type Value } from "./temporaries.js";

export function lowerAccess(out: Output, node: ES.CallExpression | ES.MemberExpression): Value {
  return node.type === "CallExpression" ? lowerCall(out, node, ALONE) : lowerMember(out, node, ALONE).value;
}

/** With `calledUntil`, the object stays usable as `this` until that offset. */
export function lowerMember(
  out: Output,
  node: ES.MemberExpression,
  link: Link,
  calledUntil?: number,
): { value: Value; object: Value } {
  const keyHolds = node.computed && out.holds(node.property);
  const markerFollows = link.markerFollows || keyHolds;
  const window = { start: node.object.end, end: calledUntil ?? node.end };
  const branches = node.optional && markerFollows;

  let object = lowerLink(out, node.object, { ...link, markerFollows });
  if (branches || calledUntil !== undefined) object = keepForReuse(out, object, window);
  else if (keyHolds) object = keep(out, object, window);
  if (branches) openBranch(out, link, object);

  const edits = [edit(node.object, object.code)];
  if (branches) edits.push(edit(optionalToken(out, node.object), node.computed ? "" : "."));
  if (keyHolds) edits.push(edit(node.property, lowerExpression(out, node.property).code));
  return { value: { code: splice(node, edits), node, form: "spliced" }, object };
}

export function lowerCall(out: Output, node: ES.CallExpression, link: Link): Value {
  const marker = out.analysis.markerAt(node);
  if (marker && !marker.method)
    return lowerMarker(out, marker, lowerExpression(out, withoutParentheses(marker.operand)));
  if (marker?.method) {
    const inChain = link.branches !== undefined && marker.operand.type !== "ParenthesizedExpression";
    let operand = inChain
      ? lowerLink(out, marker.operand, { ...link, markerFollows: true })
      : lowerExpression(out, withoutParentheses(marker.operand));
    if (marker.method.optional) {
      operand = bindingOf(out, operand.node) && operand.form === "source" ? operand : save(out, operand, "r");
      openBranch(out, link, operand);
    }
    return lowerMarker(out, marker, operand);
  }

  const argumentsHold = node.arguments.some((argument) => out.holds(argument));
  const markerFollows = link.markerFollows || argumentsHold;
  const branches = node.optional && markerFollows;
  const { callee, receiver } = lowerCallee(
    out,
    node,
    node.callee,
    { ...link, markerFollows },
    argumentsHold || branches,
  );
  if (branches) openBranch(out, link, callee);

  const edits = lowerOperands(out, listOperands(node.arguments));
  if (receiver === undefined) {
    const token = branches ? [edit(optionalToken(out, node.callee), "")] : [];
    return {
      code: splice(node, [edit(node.callee, callee.code), ...token, ...edits]),
      node,
      form: "spliced",
    };
  }
  const list = ["[", splice(argumentSpan(out, node), edits), "]"];
  const applied = apply(out, node.callee, callee, receiver, list);
  // Only `(a?.[U(r)])?.()` gets here with its `?.` still to honour.
  if (node.optional && !branches) openBranch(out, link, callee);
  return { code: applied, node, form: "tight" };
}

/** The text between the parentheses of a call. */
function argumentSpan(out: Output, node: ES.CallExpression): ES.Span {
  const { text } = out.analysis.source;
  let start = skipTrivia(text, (node.typeArguments ?? node.callee).end);
  if (text[start] === "?") start = skipTrivia(text, start + 2);
  return { start: start + 1, end: node.end - 1 };
}

/**
 *   db.sql`a${U(r)}`  →  const _sql = db.sql; …; Reflect.apply(_sql, db, Array.of`a${_r1.value}`)
 *
 * `Array.of` gives back its arguments, so the tag still gets the one strings object of this place.
 */
export function lowerTaggedTemplate(out: Output, node: ES.TaggedTemplateExpression): Value {
  const { tag, quasi } = node;
  const { callee, receiver } = lowerCallee(out, node, tag, ALONE, out.holds(quasi));
  const edits = lowerOperands(out, listOperands(quasi.expressions));
  if (receiver === undefined)
    return { code: splice(node, [edit(tag, callee.code), ...edits]), node, form: "spliced" };
  const list = [`${out.builtIn("Array")}.of`, splice(quasi, edits)];
  return { code: apply(out, tag, callee, receiver, list), node, form: "tight" };
}
