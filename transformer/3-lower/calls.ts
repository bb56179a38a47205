// Member accesses, calls and the optional chains that they form.
//
//   list.push(U(r))  →  const _push = list.push; …; Reflect.apply(_push, list, [_r1.value])
//
// The method is read before the arguments run. `_push.call(list, …)` would be shorter, but it asks
// the function for a property: a proxy, such as an RPC client, answers with another function.
//
//   user?.greet(U(r))  →  let _t1; if (user != null) { …; _t1 = Reflect.apply(_greet, user, […]); }
import type * as ES from "oxc-parser";
import { type Node, optionalSubject, unwrap, withoutParentheses } from "../1-parse/ast.js";
import { skipTrivia } from "../1-parse/source-text.js";
import { at, type Code, edit, splice } from "../4-print/code.js";
import { lowerExpression, rewrap } from "./expressions.js";
import { isImportedCallee } from "./imported-callees.js";
import { lowerMarker } from "./marker.js";
import { listOperands, lowerOperands } from "./operands.js";
import type { Output } from "./output.js";
import { bindingOf, keep, keepForReuse, save, slot, sourceValue, tight, type Value } from "./temporaries.js";

/** The tests of the branches that the optional links of one chain have opened so far. */
type Branches = Value[];

interface Link {
  /** Set inside an optional chain. */
  readonly branches: Branches | undefined;
  /** Whether a later link of that chain has a marker, which `?.` must skip. */
  readonly markerFollows: boolean;
}

interface Callee {
  readonly callee: Value;
  /** Set if the call must pass `this` itself. */
  readonly receiver: Code | undefined;
}

const ALONE: Link = { branches: undefined, markerFollows: false };

export function lowerAccess(out: Output, node: ES.CallExpression | ES.MemberExpression): Value {
  return node.type === "CallExpression" ? lowerCall(out, node, ALONE) : lowerMember(out, node, ALONE).value;
}

export function lowerChain(out: Output, node: ES.ChainExpression, operator?: "delete"): Value {
  const branches: Branches = [];
  out.begin();
  const last = lowerLink(out, node.expression, { branches, markerFollows: false });
  const code = operator ? [at(node, "delete "), last.code] : last.code;
  const value: Value = operator ? { code, node, form: "loose" } : last;
  const skipped: Value | undefined = operator && { code: "true", node, form: "tight" };
  return closeChain(out, node, branches, [[value, skipped]])[0] ?? value;
}

/** Ends what `begin` and the optional links opened. Each value comes with what it is if skipped. */
function closeChain(
  out: Output,
  node: Node,
  branches: Branches,
  values: [Value, Value | undefined][],
): Value[] {
  if (branches.length === 0) {
    out.lines(out.end());
    return values.map(([value]) => value);
  }
  out.begin();
  const slots = values.map(([, skipped]) => slot(out, node, skipped));
  const declarations = out.end();
  values.forEach(([value], index) => out.line(node, slots[index]?.code ?? "", " = ", value.code, ";"));
  for (const test of branches.reverse()) out.endBlock(test.node, "if (", tight(test), " != null)");
  out.lines([...declarations, ...out.end()]);
  return slots;
}

function openBranch(out: Output, { branches }: Link, test: Value): void {
  branches?.push(test);
  out.begin();
}

/** Lowers the object or callee of a link. */
function lowerLink(out: Output, node: Node, link: Link): Value {
  if (!link.branches || !(out.holds(node) || (link.markerFollows && optionalSubject(node) !== undefined))) {
    return lowerExpression(out, node);
  }
  switch (node.type) {
    case "MemberExpression":
      return lowerMember(out, node, link).value;
    case "CallExpression":
      return lowerCall(out, node, link);
    case "TSNonNullExpression":
    case "TSInstantiationExpression":
      return rewrap(node, node.expression, lowerLink(out, node.expression, link));
    default:
      return lowerExpression(out, node);
  }
}

/** With `calledUntil`, the object stays usable as `this` until that offset. */
function lowerMember(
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

function optionalToken(out: Output, before: Node): ES.Span {
  const start = skipTrivia(out.analysis.source.text, before.end);
  return { start, end: start + 2 };
}

function lowerCall(out: Output, node: ES.CallExpression, link: Link): Value {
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

/** A stack trace places a method call at the method's name, and this one at `apply`. */
function apply(out: Output, calleeNode: Node, callee: Value, receiver: Code, list: Code): Code {
  const member = unwrap(calleeNode);
  const place = member.type === "MemberExpression" && !member.computed ? member.property : calleeNode;
  return [
    at(calleeNode, `${out.builtIn("Reflect")}.`),
    at(place, "apply("),
    callee.code,
    ", ",
    receiver,
    ", ",
    list,
    ")",
  ];
}

/** With `early`, the callee is evaluated now, because statements will follow before the call. */
function lowerCallee(out: Output, call: Node, node: ES.Expression, link: Link, early: boolean): Callee {
  const inner = unwrap(node);
  if (inner.type === "ChainExpression") return lowerChainCallee(out, call, node, inner, early);

  if (inner.type === "MemberExpression") {
    if (!early) return { callee: lowerLink(out, node, link), receiver: undefined };
    if (isImportedCallee(out, inner)) return { callee: sourceValue(node), receiver: undefined };
    const { value, object } = lowerMember(out, inner, link, call.end);
    return { callee: save(out, value), receiver: receiverOf(object) };
  }

  let callee = lowerLink(out, node, link);
  if (out.holds(inner) && (out.analysis.markerAt(inner) || inner.type === "SequenceExpression")) {
    // `_r.value()` would get the result as its `this`.
    callee = save(out, callee);
  } else if (early && !isImportedCallee(out, inner) && !isDirectEval(out, call, inner)) {
    const window = { start: node.end, end: call.end };
    callee = (call.type === "CallExpression" && call.optional ? keepForReuse : keep)(out, callee, window);
  }
  return { callee, receiver: undefined };
}

function receiverOf(object: Value): Code {
  return object.node.type === "Super" ? "this" : object.code;
}

/** Called through a temporary, `eval` would no longer see the function's variables. */
function isDirectEval(out: Output, call: Node, callee: Node): boolean {
  return (
    call.type === "CallExpression" &&
    callee.type === "Identifier" &&
    callee.name === "eval" &&
    !bindingOf(out, callee)
  );
}

/** `(a?.m)(…)` ends the chain at the parenthesis, yet still passes `a` as `this`. */
function lowerChainCallee(
  out: Output,
  call: Node,
  node: ES.Expression,
  chain: ES.ChainExpression,
  early: boolean,
): Callee {
  const member = unwrap(chain.expression);
  if (member.type !== "MemberExpression")
    return { callee: save(out, lowerExpression(out, node)), receiver: undefined };
  if (!early && !out.holds(chain)) return { callee: sourceValue(node), receiver: undefined };

  const branches: Branches = [];
  out.begin();
  const { value, object } = lowerMember(out, member, { branches, markerFollows: true }, call.end);
  const receiver: Value = { ...object, code: receiverOf(object) };
  const [callee = value, self = receiver] = closeChain(out, chain, branches, [
    [value, undefined],
    [receiver, undefined],
  ]);
  return { callee: save(out, callee), receiver: self.code };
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
