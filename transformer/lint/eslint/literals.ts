// No parser takes `try!(r)` or `r?`, so it is given a text of the same length without them, and its
// tree is mended afterwards: each becomes a call, as to ESLint any other marker is.
import type { Span } from "oxc-parser";
import type { Analysis, Marker } from "../../engine/index.js";
import type { EsNode, Parsed } from "./host-parser.js";

/** A call that TypeScript's tree of the masked text lacks. */
export interface AddedCall {
  readonly call: EsNode;
  readonly callee: EsNode;
  readonly marker: Marker;
}

const isQuestionMark = ({ name }: Marker): boolean => name.end - name.start === 1;

export function mask(text: string, literals: readonly Marker[]): string {
  let [masked, position] = ["", 0];
  for (const marker of literals) {
    masked += text.slice(position, marker.name.end - 1) + (isQuestionMark(marker) ? " " : "$");
    position = marker.name.end;
  }
  return masked + text.slice(position);
}

export function restoreLiterals(
  parsed: Parsed,
  analysis: Analysis,
  literals: readonly Marker[],
): AddedCall[] {
  const { ast, scopeManager } = parsed;
  const masks = new Set(literals.map(({ name }) => name.start));
  const isReal = ({ identifier }: { identifier: EsNode }): boolean => !masks.has(identifier.range[0]);
  for (const scope of scopeManager.scopes) {
    // `try$` is no variable, and the import that picks the library is in use.
    for (const list of [scope.through, scope.references]) list.splice(0, Infinity, ...list.filter(isReal));
    const followed = scope.set.get(analysis.literalsFollow ?? "");
    if (followed) followed.eslintUsed = true;
  }

  const placed = ({ start, end }: Span): Pick<EsNode, "range" | "loc"> => {
    const [from, to] = [start, end]
      .map((offset) => analysis.source.positionOf(offset))
      .map(({ line, column }) => ({ line: line + 1, column }));
    return { range: [start, end], loc: { start: from, end: to } };
  };
  const calls = literals.filter(isQuestionMark).map((marker): AddedCall => {
    const callee = {
      type: "Identifier",
      name: "unwrapOrReturn",
      decorators: [],
      optional: false,
      ...placed(marker.name),
    };
    const call = { type: "CallExpression", callee, optional: false, ...placed(marker.path.node) };
    ast.tokens.push({ type: "Punctuator", value: "?", ...placed(marker.name) });
    wrap(parsed, ast, marker, call, placed);
    return { call, callee, marker };
  });
  ast.tokens.sort((a, b) => a.range[0] - b.range[0]);
  return calls;
}

/** Puts `call` in place of the operand, and makes what ended with the operand end with the `?`. */
function wrap(
  parsed: Parsed,
  parent: EsNode,
  marker: Marker,
  call: EsNode,
  placed: (span: Span) => object,
): void {
  const { operand, name } = marker;
  if (parent.range[1] < name.end) Object.assign(parent, placed({ start: parent.range[0], end: name.end }));
  for (const key of parsed.visitorKeys[parent.type] ?? []) {
    // The visitor keys name the fields that hold nodes.
    const children = [parent[key]].flat() as (EsNode | null | undefined)[];
    const child = children.find(
      (node) => node && node.range[0] < operand.end && operand.start < node.range[1],
    );
    if (!child) continue;
    // A statement without a semicolon has the span of its expression.
    const isOperand =
      operand.start <= child.range[0] &&
      child.range[1] <= operand.end &&
      !/Statement$|^(Spread|Property)/.test(child.type);
    if (!isOperand) return wrap(parsed, child, marker, call, placed);
    call.arguments = [child];
    parent[key] = Array.isArray(parent[key]) ? children.map((node) => (node === child ? call : node)) : call;
    return;
  }
}
