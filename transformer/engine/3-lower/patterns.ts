// A pattern with a marker is taken apart into one step for each of its parts.
//
//   const { a, b = U(r) } = s;  →  const { a } = s; let _t1 = s.b; if (_t1 === undefined) { … } const b = _t1;
import type * as ES from "oxc-parser";
import { isAnonymous, keyName, type Node, unwrap } from "../1-parse/ast.js";
import { type Code, joined, sourceOf } from "../4-print/code.js";
import { destructureArray } from "./array-patterns.js";
import { lowerTarget } from "./assignments.js";
import { assignTo } from "./branches.js";
import { lowerExpression } from "./expressions.js";
import { accessor, quote } from "./keys.js";
import { keepKey } from "./operands.js";
import type { Output } from "./output.js";
import { beforeDot, named, save, slot, tight, type Value } from "./temporaries.js";

/** How a pattern's targets get their values. */
export type Mode = ES.VariableDeclarationKind | "assign";

export type ArrayPattern = ES.ArrayPattern | ES.ArrayAssignmentTarget;
type ObjectPattern = ES.ObjectPattern | ES.ObjectAssignmentTarget;

/** `source` must be safe to use many times. */
export function destructure(
  out: Output,
  pattern: ArrayPattern | ObjectPattern,
  source: Value,
  mode: Mode,
): void {
  if (pattern.type === "ArrayPattern") destructureArray(out, pattern, source, mode);
  else destructureObject(out, pattern, source, mode);
}

export function bind(out: Output, origin: ES.Span, target: Code, value: Code, mode: Mode): void {
  if (mode === "assign") out.evaluate(origin, [target, " = ", value]);
  else out.line(origin, `${mode} `, target, " = ", value, ";");
}

/** One target, with its default. `read` fetches the value, which comes after the `o()` of `o().x`. */
export function bindElement(out: Output, element: Node, read: () => Value, mode: Mode): void {
  const node = element.type === "AssignmentPattern" ? element.left : element;
  const isMember = unwrap(node).type === "MemberExpression";
  const target = isMember ? lowerTarget(out, node, element.end).code : sourceOf(node);

  let value = read();
  if (element.type === "AssignmentPattern") {
    value = slot(out, element, value);
    out.begin();
    // The parser drops the parentheses of `(f) = () => {}`, which names nothing.
    if (node.type === "Identifier" && node.start === element.start && isAnonymous(element.right)) {
      out.line(
        element,
        value.code,
        " = ",
        named(lowerExpression(out, element.right), quote(node.name)).code,
        ";",
      );
    } else assignTo(out, value, element.right);
    out.endBlock(element, "if (", value.code, ` === ${out.builtIn("undefined")})`);
  }

  const isPattern = node.type === "ArrayPattern" || node.type === "ObjectPattern";
  if (isPattern && out.holds(node)) destructure(out, node, save(out, value), mode);
  else bind(out, node, target, value.code, mode);
}

function destructureObject(out: Output, pattern: ObjectPattern, source: Value, mode: Mode): void {
  const parts: readonly ObjectPattern["properties"][number][] = pattern.properties;
  const hasRest = parts.at(-1)?.type === "RestElement";
  const keys: Code[] = [];
  let untouched: Node[] = [];
  const flush = (): void => {
    const [first] = untouched;
    if (first) bind(out, first, ["{ ", joined(untouched.map(sourceOf), ", "), " }"], source.code, mode);
    untouched = [];
  };

  for (const part of parts) {
    const name = part.type === "Property" ? keyName(part.key, part.computed) : undefined;
    if (name !== undefined) keys.push(quote(name));
    if (part.type === "Property" && !out.holds(part) && (name !== undefined || !hasRest)) {
      untouched.push(part);
      continue;
    }
    flush();
    // A pattern throws for null and undefined before it evaluates a key.
    if (part === parts[0] && name === undefined) out.line(pattern, "const {} = ", source.code, ";");

    if (part.type === "RestElement") {
      bindElement(out, part.argument, () => copyRest(out, part, source, keys), mode);
      continue;
    }
    const key = name === undefined ? keepKey(out, lowerExpression(out, part.key), part).code : undefined;
    if (key) keys.push(key);
    const code = [beforeDot(source), key ? ["[", key, "]"] : accessor(name ?? "")];
    bindElement(out, part.value, () => ({ code, node: part, form: "tight" }), mode);
  }
  flush();
}

/** A native `{ a, ...rest }` would be shorter, but would run the getter of `a` a second time. */
function copyRest(out: Output, node: Node, source: Value, taken: readonly Code[]): Value {
  const [object, reflect] = [out.builtIn("Object"), out.builtIn("Reflect")];
  const rest = save(out, { code: "{}", node, form: "tight" }, "rest");
  const key = out.names.fresh("key");
  const skipped = [
    ...taken.map((other) => [`${key} === `, other]),
    [`!${object}.prototype.propertyIsEnumerable.call(`, source.code, `, ${key})`],
  ];

  out.begin();
  out.line(node, "if (", joined(skipped, " || "), ") continue;");
  out.line(
    node,
    `${object}.defineProperty(`,
    rest.code,
    `, ${key}, { value: `,
    tight(source),
    `[${key}], writable: true, enumerable: true, configurable: true });`,
  );
  out.endBlock(node, `for (const ${key} of ${reflect}.ownKeys(${object}(`, source.code, ")))");
  return rest;
}
