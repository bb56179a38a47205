// Sees through what istanbul and Stryker put into a file before it gets here.
import { type Node, unwrap } from "../1-parse/ast.js";
import { skipTrivia } from "../1-parse/source-text.js";
import type { Path } from "./scope.js";

const COUNTER =
  /cov_\w+\(\)\.\w\[\d+\](?:\[\d+\])?\+\+;|function stryNS_[^]*?\nfunction stryMutAct_[^]*?\n\}/y;

/** Between a comment and its statement, istanbul puts a counter, and Stryker its header. */
export function skipCounters(text: string, offset: number): number {
  COUNTER.lastIndex = offset;
  return COUNTER.test(text) ? skipCounters(text, skipTrivia(text, COUNTER.lastIndex)) : offset;
}

function isCallOf(node: Node | undefined, prefix: string): boolean {
  return (
    node?.type === "CallExpression" &&
    node.callee.type === "Identifier" &&
    node.callee.name.startsWith(prefix)
  );
}

/** The `"a"` of `stryMutAct_9fa48("1") ? "" : (stryCov_9fa48("1"), "a")`. */
export function unmutated(node: Node): Node {
  if (node.type === "ConditionalExpression" && isCallOf(node.test, "stryMutAct_"))
    return unmutated(unwrap(node.alternate));
  const [first, second] = node.type === "SequenceExpression" ? node.expressions : [];
  return second && isCallOf(first, "stryCov_") ? unwrap(second) : node;
}

/** The outer arrow of `(stryCov_9fa48("1"), (() => { const f = …; return f; })())`, which only keeps a name. */
export function isNameKeeper({ node, parent }: Path): boolean {
  const call = parent?.parent;
  const sequence = call?.parent?.node;
  const keepsName =
    node.type === "ArrowFunctionExpression" &&
    node.body.type === "BlockStatement" &&
    node.body.body[0]?.type === "VariableDeclaration";
  return (
    keepsName &&
    call?.node.type === "CallExpression" &&
    sequence?.type === "SequenceExpression" &&
    isCallOf(sequence.expressions[0], "stryCov_")
  );
}
