// On a failure, a marker with a handler returns what the handler makes of it.
//
//   U(r, respond)        →  if (!r.ok) return respond(_failure(r).error, r);
//   U(r, (e) => f(e))    →  if (!r.ok) { const e = _failure(r).error; return f(e); }
//
// An arrow's body takes its place only if it cannot tell: `var`, a label or a marker in it would
// belong to the function around it.
import type * as ES from "oxc-parser";
import { childrenOf, isFunction, type Node, unwrap, withoutParentheses } from "../1-parse/ast.js";
import type { Marker } from "../2-analyze/markers.js";
import { isWatched } from "../2-analyze/returns.js";
import { at, type Code, sourceBetween, sourceOf } from "../4-print/code.js";
import { lowerExpression } from "./expressions.js";
import type { Output } from "./output.js";
import { bindingOf, save, tight } from "./temporaries.js";

export interface Failure {
  /** The test for a failure. */
  readonly test: string;
  readonly name: string;
  /** The failure after the guard has looked at it. */
  readonly guarded: string;
}

const NO_PROMISE = /^(Literal|TemplateLiteral|JSX\w+|(Array|Unary|Binary|Await)Expression)$/;

export function lowerHandler(out: Output, marker: Marker, handler: ES.Expression, failure: Failure): void {
  const { name: place, library } = marker;
  const isAsync = isFunction(out.scope.node) && out.scope.node.async;
  const error = `${failure.guarded}.${library.errorField}`;
  const arrow = unwrap(handler);
  const mustAwait = isAsync && isWatched(marker.path);
  if (arrow.type === "ArrowFunctionExpression" && canInline(out, arrow, mustAwait)) {
    out.begin();
    bindParameters(out, marker, arrow, error, failure);
    writeBody(out, marker, arrow, mustAwait || arrow.async);
    const lines = out.end();
    if (lines.length === 1 && arrow.expression) return out.line(place, `if (${failure.test}) `, lines);
    out.begin();
    out.lines(lines);
    return out.endBlock(place, `if (${failure.test})`);
  }

  const call = (callee: Code, first: string): Code => [
    at(place, isAsync ? "return await " : "return "),
    callee,
    at(place, `(${first}, ${failure.name});`),
  ];
  if (!out.holds(handler))
    return out.line(place, `if (${failure.test}) `, call(tight(lowerExpression(out, handler)), error));
  out.begin();
  out.line(place, call(save(out, lowerExpression(out, handler), "handler").code, error));
  out.endBlock(place, `if (${failure.test})`);
}

/** Whether the handler declares this name, and so would hide the result from its own parameters. */
export function hides(out: Output, handler: ES.Expression, name: string): boolean {
  return out.analysis.survey.scopes.get(unwrap(handler))?.bindings?.has(name) ?? false;
}

function canInline(out: Output, arrow: ES.ArrowFunctionExpression, mustAwait: boolean): boolean {
  const { analysis } = out;
  const { params, body } = arrow;
  if (
    params.length > 2 ||
    arrow.typeParameters ||
    analysis.functionsIn(arrow).some(({ node }) => node === arrow)
  )
    return false;
  if (
    !params.every(isPlainParameter) ||
    analysis.referencesIn(arrow).some(({ node }) => /^(eval|await)$/.test(node.name))
  )
    return false;
  if (body.type !== "BlockStatement") return true;
  return !(mustAwait && analysis.survey.returningValue.has(arrow)) && body.body.every(staysInBlock);
}

/** A default or a computed key runs code, in a scope that a block does not have. */
function isPlainParameter(node: Node): boolean {
  if (node.type === "Identifier") return !node.optional;
  const isPlain = (part: Node): boolean =>
    part.type === "Property" && !part.computed && isPlainParameter(part.value);
  return node.type === "ObjectPattern" && !node.optional && node.properties.every(isPlain);
}

function staysInBlock(node: Node): boolean {
  if (node.type === "VariableDeclaration") return node.kind !== "var";
  if (/^(FunctionDeclaration|LabeledStatement)$/.test(node.type) || ("directive" in node && node.directive))
    return false;
  return !/Statement$|^(SwitchCase|CatchClause)$/.test(node.type) || childrenOf(node).every(staysInBlock);
}

function bindParameters(
  out: Output,
  { name: place }: Marker,
  arrow: ES.ArrowFunctionExpression,
  error: string,
  failure: Failure,
): void {
  const uses = out.analysis.referencesIn(arrow.body).map(({ node }) => bindingOf(out, node));
  const own = [...(out.analysis.survey.scopes.get(arrow)?.bindings?.values() ?? [])];
  const isAssigned = own.some(
    ({ kind, writes, writtenElsewhere }) => kind === "parameter" && (writtenElsewhere || writes.length > 0),
  );
  const [first, second] = arrow.params.map((parameter) =>
    parameter.type !== "Identifier" || uses.some((use) => use?.name === parameter.name)
      ? parameter
      : undefined,
  );
  const keyword = isAssigned ? "let " : "const ";
  if (first) out.line(first, keyword, sourceOf(first), at(place, ` = ${error};`));
  if (second)
    out.line(second, keyword, sourceOf(second), at(place, ` = ${first ? failure.name : failure.guarded};`));
  if (!first && !second && failure.guarded !== failure.name) out.line(place, `${failure.guarded};`);
}

function writeBody(
  out: Output,
  { name: place }: Marker,
  { body }: ES.ArrowFunctionExpression,
  awaits: boolean,
): void {
  const { source } = out.analysis;
  if (body.type === "BlockStatement") {
    const start = body.end - source.text.slice(body.start + 1, body.end).trimStart().length;
    const end = source.beforeSpace(body.end - 1);
    // The inside of a block may end in a comment, or lack its last semicolon, so what follows has a line of its own.
    if (start < end) out.line(body, sourceBetween(start, end));
    if (!/^(Return|Throw)Statement$/.test(body.body.at(-1)?.type ?? "")) out.line(place, "return;");
    return;
  }
  const inner = withoutParentheses(body);
  const parts = inner.type === "SequenceExpression" ? inner.expressions : [inner];
  for (const part of parts.slice(0, -1)) out.evaluate(part, sourceOf(part));
  const last = lowerExpression(out, parts.at(-1) ?? inner);
  const needsAwait = awaits && !NO_PROMISE.test(last.node.type);
  out.line(place, needsAwait ? "return await " : "return ", needsAwait ? tight(last) : last.code, ";");
}
