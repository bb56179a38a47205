// Decides which functions a `@do` comment marks.
import type { Comment, Span } from "oxc-parser";
import { type FunctionNode, isFunction, type Node } from "../1-parse/ast.js";
import { skipTrivia, type SourceText } from "../1-parse/source-text.js";
import { between, itself, firstFrom, startOf } from "../sorted.js";
import { isNameKeeper, skipCounters } from "./instrumented.js";
import type { Path } from "./scope.js";

const MARK = /^[\s*/]*?@do(?![\w$/-])/m;

const NEAR_MISS = /@\s?do(?![\w$/-])/i;

export class Marks {
  /** The offset of the first token after each mark, in order. */
  readonly #targets: number[];
  readonly #comments: readonly Comment[];
  readonly #known = new Map<Node, boolean>();

  constructor(text: string, comments: readonly Comment[]) {
    this.#targets = comments
      .filter((comment) => comment.value.includes("@do") && MARK.test(comment.value))
      .map((comment) => skipCounters(text, skipTrivia(text, comment.end)));
    this.#comments = comments;
  }

  /** Whether this function is an outermost one of something that a mark stands before. */
  covers(fn: Path): boolean {
    let marked = this.#known.get(fn.node);
    if (marked !== undefined) return marked;
    marked = this.#standsBefore(fn.node);
    for (
      let path = fn;
      !marked && path.parent && (!isFunction(path.parent.node) || isNameKeeper(path.parent));
      path = path.parent
    ) {
      const { node, parent } = path.parent;
      marked =
        (parent !== undefined && this.#standsBefore(node)) ||
        overloadsOf(path).some((other) => this.#standsBefore(other));
    }
    this.#known.set(fn.node, marked);
    return marked;
  }

  /** A comment on the line above an unmarked function, or in its head or first in its body, that was meant as its mark. */
  nearMissOf({ node }: Path<FunctionNode>, source: SourceText): string | undefined {
    const start = source.lineStarts[source.lineOf(node.start) - 1] ?? 0;
    const end =
      node.body?.type === "BlockStatement"
        ? (node.body.body[0]?.start ?? node.end)
        : (node.body?.start ?? node.end);
    const comment = this.#comments.find(
      (each) =>
        each.end > start &&
        each.start < end &&
        NEAR_MISS.test(each.value) &&
        (each.start > node.start || !MARK.test(each.value)),
    );
    return (
      comment &&
      source
        .slice(comment)
        .split(/\r?\n/)
        .find((line) => NEAR_MISS.test(line))
        ?.trim()
    );
  }

  /** A mark counts anywhere among the decorators and modifiers, but not inside a decorator. */
  #standsBefore(node: Node): boolean {
    const declaration = declarationOf(node);
    const decorators: readonly Span[] = ("decorators" in declaration && declaration.decorators) || [];
    const start = Math.min(node.start, decorators[0]?.start ?? node.start);
    return between(this.#targets, start, headEnd(node) + 1, itself).some(
      (target) => !decorators.some((decorator) => decorator.start < target && target < decorator.end),
    );
  }
}

function declarationOf(node: Node): Node {
  const exports = node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration";
  return (exports && node.declaration) || node;
}

/** The offset of the last token before which a mark still speaks of the whole node. */
function headEnd(node: Node): number {
  switch (node.type) {
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return node.declaration ? Math.max(node.start, headEnd(node.declaration)) : node.start;
    case "MethodDefinition":
    case "PropertyDefinition":
    case "AccessorProperty":
    case "Property":
      return node.key.start;
    case "ClassDeclaration":
    case "ClassExpression":
      return (node.id ?? node.superClass ?? node.body).start;
    case "FunctionDeclaration":
    case "TSDeclareFunction":
      return (node.id ?? node).start;
    default:
      return node.start;
  }
}

export function hasOverloads(fn: Path): boolean {
  const { parent } = fn;
  const isHeld = parent && /^(Export|MethodDefinition)/.test(parent.node.type);
  return overloadsOf(isHeld ? parent : fn).length > 0;
}

/** The signatures that stand right before an implementation. */
function overloadsOf({ node, parent }: Path): Node[] {
  const implementation = declarationOf(node);
  if (implementation.type !== "FunctionDeclaration" && implementation.type !== "MethodDefinition") return [];
  const siblings: unknown = parent && "body" in parent.node ? parent.node.body : undefined;
  if (!Array.isArray(siblings)) return [];
  const list: Node[] = siblings;

  const signatures: Node[] = [];
  for (let index = firstFrom(list, node.start, startOf) - 1; ; index--) {
    const sibling = list[index];
    if (!sibling || !isSignature(declarationOf(sibling))) return signatures;
    signatures.push(sibling);
  }
}

function isSignature(node: Node): boolean {
  if (node.type === "TSDeclareFunction") return !node.declare;
  return node.type === "MethodDefinition" && node.value.body === null && !node.optional;
}
