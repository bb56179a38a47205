// Lowers the parts of an expression that run one after another.
//
//   f(g(), U(h()), k())  →  const _t1 = g(); const _r1 = h(); if (!_r1.ok) return …; f(_t1, _r1.value, k())
//
// Lifting only the marker would run h() before g(). Parts after the last marker stay where they are.
import type * as ES from "oxc-parser";
import { literalKey, type Node, unwrap } from "../1-parse/ast.js";
import { type Code, type Edit, edit, splice } from "../4-print/code.js";
import { lowerExpression } from "./expressions.js";
import type { Output } from "./output.js";
import { bindingOf, isFixed, keep, keepForReuse, save, type Value } from "./temporaries.js";

/** Makes a value safe to use after the text of `window` has run. */
export type Keeper = (out: Output, value: Value, window: ES.Span) => Value;

export interface Operand {
  readonly node: Node;
  /** For an operand that its expression goes on to spread, convert or call. The default is `keep`. */
  readonly keeper?: Keeper | undefined;
  /** For an operand whose replacement needs more text, as the `a` of `{ a }` does. */
  readonly replace?: ((code: Code) => Edit) | undefined;
}

export function lowerOperands(out: Output, operands: readonly Operand[]): Edit[] {
  const last = operands.findLastIndex((operand) => out.holds(operand.node));
  const end = operands[last]?.node.end ?? 0;
  const lastBusy = operands.findLastIndex((operand, index) => index <= last && !isQuiet(out, operand, end));

  const edits: Edit[] = [];
  for (let index = 0; index <= last; index++) {
    // `last` is an index of the list.
    const { node, keeper, replace } = operands[index] as Operand;
    let value = lowerExpression(out, node);
    // A result that is used again as scratch space could change, so `.value` waits only for quiet code.
    const canWait = value.form === "unwrapped" && !keeper && index >= lastBusy;
    if (index < last && !canWait) value = (keeper ?? keep)(out, value, { start: node.end, end });
    if (value.form !== "source" || value.node !== node)
      edits.push(replace?.(value.code) ?? edit(node, value.code));
  }
  return edits;
}

/** The expression itself, with its operands lowered. */
export function withOperands(out: Output, node: Node, operands: readonly Operand[]): Value {
  return { code: splice(node, lowerOperands(out, operands)), node, form: "spliced" };
}

/** Whether none of the user's code runs while it is lowered. */
export function isQuiet(out: Output, { node, keeper }: Operand, end: number): boolean {
  if (keeper) return false;
  const marker = out.analysis.markerAt(node);
  if (!marker) return isFixed(out, node, { start: node.end, end });
  return marker.keys.length === 0 && bindingOf(out, marker.operand) !== undefined;
}

/** The arguments of a call, or the elements of an array. */
export function listOperands(items: readonly (ES.Argument | null)[]): Operand[] {
  return items
    .filter((item) => item !== null)
    .map((item) =>
      item.type === "SpreadElement" ? { node: item.argument, keeper: keepItems } : { node: item },
    );
}

/** `[...items, U(r)]` has run the iterator before the marker. */
export function keepItems(out: Output, value: Value): Value {
  return save(out, { ...value, code: ["[...", value.code, "]"], form: "tight" }, "items");
}

/** `{ ...source, a: U(r) }` has run the getters before the marker. */
export function keepFields(out: Output, value: Value): Value {
  return save(out, { ...value, code: ["{ ...", value.code, " }"], form: "tight" }, "fields");
}

/** `${part}${U(r)}` has called `part.toString()` before the marker. */
export function keepText(out: Output, value: Value): Value {
  if (value.form === "source" && literalKey(unwrap(value.node)) !== undefined) return value;
  return save(out, { ...value, code: ["`${", value.code, "}`"], form: "tight" }, "text");
}

/** `{ [key]: U(r) }` has turned the key into a string or a symbol before the marker. */
export function keepKey(out: Output, value: Value, window: ES.Span): Value {
  const node = unwrap(value.node);
  if (value.form === "source" && literalKey(node) !== undefined) return value;
  if (node.type === "TemplateLiteral") return save(out, value, "key");

  const key = keepForReuse(out, value, window).code;
  const converted = [`${out.builtIn("Reflect")}.ownKeys({ [`, key, "]: 0 })[0]"];
  return save(
    out,
    { ...value, code: ["typeof ", key, ' === "string" ? ', key, " : ", converted], form: "loose" },
    "key",
  );
}
