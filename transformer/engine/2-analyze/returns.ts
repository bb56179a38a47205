import { isUsing, type Node } from "../1-parse/ast.js";
import { ancestorsOf, type Path } from "./scope.js";

/** Whether code runs, or a `catch` listens, between a `return` at this place and the function's end. */
export function isWatched(path: Path): boolean {
  return ancestorsOf(path).some(({ node }) => watchesReturns(node));
}

export function watchesReturns(node: Node): boolean {
  if (/^(TryStatement|ForOfStatement|ArrayPattern)$/.test(node.type)) return true;
  const statements =
    node.type === "BlockStatement" ? node.body : node.type === "ForStatement" ? [node.init] : [];
  return statements.some(isUsing);
}
