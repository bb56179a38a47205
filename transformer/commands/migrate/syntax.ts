// Questions about statements and their text that both finders ask.
import type * as ES from "oxc-parser";
import { type Analysis, childrenOf, contains, isFunction, type Node, type Path } from "../../engine/index.js";

/** The node and all that is in it, but not in the functions inside it. */
export function ownNodes(top: Node): Node[] {
  const nodes = [top];
  for (const node of nodes) nodes.push(...childrenOf(node).filter((child) => !isFunction(child)));
  return nodes;
}

/** The list of statements that this one is in. */
export function siblingsOf({ node, parent }: Path): readonly Node[] {
  if (parent?.node.type === "SwitchCase") return parent.node.consequent;
  return parent?.node.type === "BlockStatement" ? parent.node.body : [node];
}

/** The comments of a stretch that is to go, each on a line of its own, for the place before `statement`. */
export function commentsIn(
  { comments, source }: Analysis,
  stretches: readonly ES.Span[],
  statement: Node,
): string {
  return comments
    .filter((comment) => stretches.some((stretch) => contains(stretch, comment)))
    .map((comment) => source.slice(comment) + source.lineBreak + source.indentAt(statement.start))
    .join("");
}

/** Whether a name in `span` would be read as, or hide, a new variable of this name. Keys and comments do not count. */
export function usesName(analysis: Analysis, span: ES.Span, name: string): boolean {
  const isDeclared = [...analysis.survey.scopes].some(
    ([node, scope]) => contains(span, node) && scope.bindings?.has(name),
  );
  return isDeclared || analysis.referencesIn(span).some(({ node }) => node.name === name);
}

/** What is between a block's braces, without the space around it. */
export function insideOf({ source }: Analysis, block: ES.Span): ES.Span {
  const start = block.end - source.text.slice(block.start + 1, block.end).trimStart().length;
  return { start, end: source.beforeSpace(block.end - 1) };
}

/** Whether the line ends here, and what follows cannot be read as going on with it where a semicolon is missing. */
export function startsAnew({ source }: Analysis, offset: number): boolean {
  return /^[ \t]*\r?\n\s*(?:\/\/.*\r?\n\s*)*[\w$}]/.test(source.text.slice(offset));
}
