// What is called is read before the arguments run, and keeps its `this`.
//
//   list.push(U(r))  →  const _push = list.push; …; Reflect.apply(_push, list, [_r1.value])
//
// `_push.call(list, …)` would be shorter, but it asks the function for a property: a proxy, such as
// an RPC client, answers with another function.
import type * as ES from "oxc-parser";
import { type Node, unwrap } from "../1-parse/ast.js";
import { at, type Code } from "../4-print/code.js";
import { lowerMember } from "./calls.js";
import { lowerExpression } from "./expressions.js";
import { isFixedCallee } from "./fixed-callees.js";
import { type Branches, closeChain, type Link, lowerLink } from "./optional-chain.js";
import type { Output } from "./output.js";
import { bindingOf, keep, keepForReuse, save, sourceValue, type Value } from "./temporaries.js";

interface Callee {
  readonly callee: Value;
  /** Set if the call must pass `this` itself. */
  readonly receiver: Code | undefined;
}

/** A stack trace places a method call at the method's name, and this one at `apply`. */
export function apply(out: Output, calleeNode: Node, callee: Value, receiver: Code, list: Code): Code {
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
export function lowerCallee(
  out: Output,
  call: Node,
  node: ES.Expression,
  link: Link,
  early: boolean,
): Callee {
  const inner = unwrap(node);
  if (inner.type === "ChainExpression") return lowerChainCallee(out, call, node, inner, early);

  if (inner.type === "MemberExpression") {
    if (!early) return { callee: lowerLink(out, node, link), receiver: undefined };
    if (isFixedCallee(out, inner)) return { callee: sourceValue(node), receiver: undefined };
    const { value, object } = lowerMember(out, inner, link, call.end);
    return { callee: save(out, value), receiver: receiverOf(object) };
  }

  let callee = lowerLink(out, node, link);
  if (out.holds(inner) && (out.analysis.markerAt(inner) || inner.type === "SequenceExpression")) {
    // `_r.value()` would get the result as its `this`.
    callee = save(out, callee);
  } else if (early && !isFixedCallee(out, inner) && !isDirectEval(out, call, inner)) {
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
