// Tells a marker's arguments apart: `(result)`, `("a", "b", result)` or `(result, handler)`.
import type * as ES from "oxc-parser";
import { isFunction, literalKey, type Node, unwrap } from "../1-parse/ast.js";
import { type Problem, problem } from "../diagnostics/catalogue.js";
import { unmutated } from "./instrumented.js";

interface Arguments {
  /** Unset if there is no result to compile the marker for. */
  readonly operand?: ES.Expression;
  readonly keys: string[];
  readonly handler?: ES.Expression | undefined;
  readonly problems: Problem[];
}

const NO_FUNCTION =
  /^(Literal|TemplateLiteral|SpreadElement|JSX\w+|(Array|Object|Class|Unary|Binary|Update)Expression)$/;

const keyOf = (node: Node): string | undefined => literalKey(unmutated(unwrap(node)));
const isKey = (node: Node): boolean => keyOf(node) !== undefined;

/** For the method, the result is its object, and stands before the arguments. */
export function readArguments(
  call: ES.CallExpression,
  method: ES.MemberExpression | undefined,
  name: ES.Span,
): Arguments {
  const rest = [...call.arguments];
  const [first, last] = [rest[0], rest.at(-1)];
  const endsInFunction = last !== undefined && isFunction(unwrap(last));
  const hasHandler = first !== undefined && !isKey(first) && rest.length === (method ? 1 : 2);
  const handler = hasHandler || (endsInFunction && rest.length > 1) ? rest.pop() : undefined;
  const operand = method ? method.object : rest.pop();
  if (!operand || operand.type === "SpreadElement" || (isKey(operand) && !(handler && rest.length > 0)))
    return { keys: [], problems: [problem(name, "missingResult")] };

  if (handler && rest.length > 0) return { keys: [], problems: [problem(handler, "handlerBesideKeys")] };
  if (handler && (handler.type === "SpreadElement" || isNoFunction(unwrap(handler))))
    return { keys: [], problems: [problem(handler, "handlerIsNoFunction")] };
  const keys = rest.flatMap((node) => keyOf(node) ?? []);
  const wrong = rest.filter((node) => !isKey(node));
  return { operand, keys, handler, problems: wrong.map((node) => problem(node, "badKey")) };
}

/** Also the usual slips, `err("reason")` and `new Response()` with no arrow before them. */
function isNoFunction(node: Node): boolean {
  if (node.type === "Identifier") return node.name === "undefined";
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return NO_FUNCTION.test(node.type);
  const name = node.callee.type === "Identifier" ? node.callee.name : "";
  return node.type === "NewExpression" ? !/^(Function|Proxy)$/.test(name) : /^(ok|err)$/.test(name);
}
