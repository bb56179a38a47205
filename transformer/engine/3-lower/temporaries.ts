// Lowering an expression writes statements, and leaves a Value: what remains to be evaluated.
//
// The invariant: when a statement is written, everything that the source evaluates before it has
// been evaluated, or cannot tell the difference. `keep` alone decides which of the two it is.
import type { NewExpression, Span } from "oxc-parser";
import { isAnonymous, isTight, keyName, literalKey, type Node, unwrap } from "../1-parse/ast.js";
import { type Binding, isInitialized, keepsValue } from "../2-analyze/scope.js";
import { at, type Code, sourceOf } from "../4-print/code.js";
import type { Output } from "./output.js";

export interface Value {
  readonly code: Code;
  /** The expression that it is the value of. */
  readonly node: Node;
  readonly form: Form;
}

type Form =
  /** The node's own text, whole. */
  | "source"
  /** A temporary that is never assigned again. */
  | "temporary"
  /** A temporary that branches assign to. Whoever gets it may go on assigning to it. */
  | "slot"
  /** `result.value`. */
  | "unwrapped"
  /** The node's own kind of expression, with parts replaced. */
  | "spliced"
  /** Other text that binds as tightly as `a.b`. */
  | "tight"
  /** Other text. */
  | "loose";

export function sourceValue(node: Node): Value {
  return { code: sourceOf(node), node, form: "source" };
}

/** The value as the operand of any operator. */
export function tight({ code, node, form }: Value): Code {
  const isLoose = form === "source" || form === "spliced" ? !isTight(node) : form === "loose";
  return isLoose ? ["(", code, ")"] : code;
}

/** As `tight`, where a dot follows, which `1` would take for a decimal point. */
export function beforeDot(value: Value): Code {
  return value.form === "source" && value.node.type === "Literal" ? ["(", value.code, ")"] : tight(value);
}

/** The value as an initializer or the right side of an assignment, which would name `() => {}`. */
export function unnamed({ code, node, form }: Value): Code {
  if (form !== "source" && form !== "spliced") return code;
  if (isAnonymous(node)) return ["(0, ", code, ")"];
  return node.type === "SequenceExpression" ? ["(", code, ")"] : code;
}

/** As `unnamed`, but an anonymous function or class takes the name that `key` evaluates to. */
export function named(value: Value, key: Code): Value {
  if ((value.form !== "source" && value.form !== "spliced") || !isAnonymous(value.node)) return value;
  return { code: ["{ [", key, "]: ", value.code, " }[", key, "]"], node: value.node, form: "tight" };
}

/** Evaluates it now. */
export function save(out: Output, value: Value, stem: string = stemFor(value)): Value {
  if (value.form === "temporary" || value.form === "slot") return value;
  const name = out.names.fresh(stem);
  out.line(value.node, `const ${name} = `, unnamed(value), ";");
  return { code: at(value.node, name), node: value.node, form: "temporary" };
}

/** Declares a temporary for branches to assign to. */
export function slot(out: Output, node: Node, initial?: Value): Value {
  if (initial?.form === "slot") return initial;
  const name = out.names.fresh("t");
  out.line(node, `let ${name}`, initial ? [" = ", unnamed(initial)] : "", ";");
  return { code: at(node, name), node, form: "slot" };
}

/** Makes it safe to use once, after the text of `window` has run. */
export function keep(out: Output, value: Value, window: Span): Value {
  return value.form === "source" && canWait(out, value.node, window) ? value : save(out, value);
}

/** Makes it safe to use any number of times, while or after the text of `window` runs. */
export function keepForReuse(out: Output, value: Value, window: Span): Value {
  return value.form === "source" && isFixed(out, value.node, window) ? value : save(out, value);
}

/** Whether evaluating it does nothing, and gives the same at every point of `window`. */
export function isFixed(out: Output, expression: Node, window: Span): boolean {
  const node = unwrap(expression);
  switch (node.type) {
    case "Literal":
      return !("regex" in node);
    case "TemplateLiteral":
      return node.expressions.length === 0;
    case "UnaryExpression":
      return node.operator !== "delete" && node.argument.type === "Literal";
    case "ThisExpression":
    case "Super":
    case "PrivateIdentifier":
    case "MetaProperty":
      return true;
    case "Identifier":
    case "JSXIdentifier": {
      const binding = bindingOf(out, node);
      if (!binding) return node.name === "undefined";
      return isInitialized(binding, node) && keepsValue(binding, out.scope, window);
    }
    default:
      return false;
  }
}

/** As `isFixed`, but each evaluation may give a new object. */
function canWait(out: Output, expression: Node, window: Span): boolean {
  const node = unwrap(expression);
  switch (node.type) {
    case "Literal":
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return true;
    case "NewExpression":
      return isOwnUrl(out, node);
    case "ArrayExpression":
      return node.elements.every((element) => element === null || canWait(out, element, window));
    case "ObjectExpression":
      return node.properties.every(
        (part) => part.type === "Property" && !part.computed && canWait(out, part.value, window),
      );
    default:
      return isFixed(out, node, window);
  }
}

/** `new URL("./worker.js", import.meta.url)`, which a bundler must find inside `new Worker(…)`. */
function isOwnUrl(out: Output, { callee, arguments: [path, base, ...rest] }: NewExpression): boolean {
  const { source } = out.analysis;
  const isUrl = source.slice(callee) === "URL" && !bindingOf(out, callee) && rest.length === 0;
  return (
    isUrl &&
    path !== undefined &&
    literalKey(path) !== undefined &&
    base !== undefined &&
    source.slice(base) === "import.meta.url"
  );
}

export function bindingOf(out: Output, node: Node): Binding | undefined {
  if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return undefined;
  return out.analysis.referenceAt(node)?.scope.resolve(node.name);
}

/** Names a temporary after what it holds: `_total`, `_push`. */
function stemFor(value: Value): string {
  if (value.form === "unwrapped") return "v";
  const node = unwrap(value.node);
  const part = node.type === "MemberExpression" || node.type === "JSXMemberExpression" ? node.property : node;
  const isComputed = node.type === "MemberExpression" && node.computed;
  const name =
    part.type === "JSXIdentifier" || part.type === "PrivateIdentifier"
      ? part.name
      : keyName(part, isComputed);
  // A name that starts with `failure` could hide a guard.
  return name !== undefined && /^[a-z][a-z\d]*$/i.test(name) && !name.startsWith("failure") ? name : "t";
}
