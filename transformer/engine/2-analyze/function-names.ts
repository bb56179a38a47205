import type { Span } from "oxc-parser";
import { type FunctionNode, isWrapper, type Node } from "../1-parse/ast.js";
import type { SourceText } from "../1-parse/source-text.js";
import type { Path } from "./scope.js";

/** What a message calls a function: "`total`", "the callback of `ids.map`". */
export function describeFunction(source: SourceText, fn: Path): string {
  const quote = (node: Node): string => {
    const text = source.slice(node);
    return `\`${text.length > 40 || /\n/.test(text) ? `…${/\.?[\w$#]*$/.exec(text.slice(-40))?.[0]}` : text}\``;
  };
  if ("id" in fn.node && fn.node.id) return quote(fn.node.id);

  const holder = holderOf(fn)?.node;
  switch (holder?.type) {
    case "VariableDeclarator":
      return holder.id.type === "Identifier" ? `\`${holder.id.name}\`` : "an anonymous function";
    case "AssignmentExpression":
    case "AssignmentPattern":
      return quote(holder.left);
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
    case "AccessorProperty":
      return quote(holder.key);
    case "CallExpression":
    case "NewExpression":
      return holder.callee.end <= fn.node.start
        ? `the callback of ${quote(holder.callee)}`
        : "an anonymous function";
    default:
      return "an anonymous function";
  }
}

/** What a function is handed to, past parentheses and casts. */
export function holderOf(fn: Path): Path | undefined {
  let { parent } = fn;
  while (parent && isWrapper(parent.node)) parent = parent.parent;
  return parent;
}

/** Where to report on a function as a whole: its name, or else its head. */
export function placeOfFunction(source: SourceText, fn: Path<FunctionNode>): Span {
  const { id, start, end, body } = fn.node;
  const holder = holderOf(fn)?.node;
  if (id) return id;
  if (holder?.type === "VariableDeclarator") return holder.id;
  return holder && "key" in holder ? holder.key : { start, end: source.beforeSpace(body?.start ?? end) };
}
