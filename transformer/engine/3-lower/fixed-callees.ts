// An imported or built-in function stays in place as a callee: `ok(U(r))` needs no `const _ok = ok`.
// This assumes that nothing rebinds it during the arguments of a call to it.
import type { Span } from "oxc-parser";
import { type Node, unwrap } from "../1-parse/ast.js";
import { isBuiltInCallee } from "../built-ins.js";
import type { Output } from "./output.js";
import { bindingOf, keep, type Value } from "./temporaries.js";

/** Another plugin replaces calls such as `typia.json.stringify(x)`, and must find them as written. */
const COMPILED_AWAY = ["typia"];

export function isFixedCallee(out: Output, callee: Node): boolean {
  let [root, members]: [Node, number] = [unwrap(callee), 0];
  while (
    root.type === "JSXMemberExpression" ||
    (root.type === "MemberExpression" && !root.computed && !root.optional)
  ) {
    [root, members] = [root.object, members + 1];
  }
  const binding = bindingOf(out, root);
  if (!binding || binding.kind === "ambient")
    return isBuiltInCallee(root, members, out.analysis.source.slice(unwrap(callee)));
  const statement = binding.declaration.parent?.node;
  if (statement?.type === "ImportDeclaration" && COMPILED_AWAY.includes(statement.source.value)) return true;
  // A member of anything but a namespace is an ordinary property, which the arguments may change.
  return binding.kind === "import" ? members === 0 : binding.kind === "namespace import" && members === 1;
}

export function keepCallee(out: Output, value: Value, window: Span): Value {
  return value.form === "source" && isFixedCallee(out, value.node) ? value : keep(out, value, window);
}
