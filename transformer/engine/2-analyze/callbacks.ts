// Marking a callback makes its markers return from it. That is no fix where its caller drops what it
// returns, as `forEach` does, or takes a failure for `true`, as `filter` does.
import { keyName, type Node, unwrap } from "../1-parse/ast.js";
import type { DeafCaller } from "../diagnostics/catalogue.js";
import { holderOf } from "./function-names.js";
import type { Path } from "./scope.js";

const DEAF_METHODS = /^(forEach|filter|every|some|find(Last)?(Index)?|sort|toSorted)$/;
const TESTS = /^(test|it)$/;
const TEST_MODIFIERS = /^(only|skip|each|for|concurrent)$/;

/** Goes by names alone, so it only chooses a hint. */
export function deafCallerOf(fn: Path): DeafCaller | undefined {
  const call = holderOf(fn)?.node;
  if (call?.type !== "CallExpression" || call.callee.end > fn.node.start) return undefined;
  const callee = unwrap(call.callee);
  const method = callee.type === "MemberExpression" ? keyName(callee.property, callee.computed) : undefined;
  if (method !== undefined && DEAF_METHODS.test(method)) return { name: method, kind: "method" };
  const root = rootOf(callee);
  return root.type === "Identifier" && TESTS.test(root.name) ? { name: root.name, kind: "test" } : undefined;
}

/** The `test` of `test.only` and `test.each(cases)`. */
function rootOf(callee: Node): Node {
  const node = callee.type === "CallExpression" ? callee.callee : callee;
  if (node.type !== "MemberExpression") return node;
  return TEST_MODIFIERS.test(keyName(node.property, node.computed) ?? "") ? rootOf(node.object) : node;
}
