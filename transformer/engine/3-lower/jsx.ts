// An element evaluates its tag, its attributes and its children, in the order of the text.
//
//   <Row a={f()}>{U(r)}</Row>  →  const _t1 = f(); …; <Row a={_t1}>{_r1.value}</Row>
import type * as ES from "oxc-parser";
import { isAnonymous, isIntrinsicTag, unwrap } from "../1-parse/ast.js";
import { type Edit, edit, splice } from "../4-print/code.js";
import { lowerExpression } from "./expressions.js";
import { keepCallee } from "./fixed-callees.js";
import { quote } from "./keys.js";
import { keepNamed } from "./objects.js";
import { keepFields, keepItems, lowerOperands, type Operand } from "./operands.js";
import type { Output } from "./output.js";
import { save, sourceValue, type Value } from "./temporaries.js";

export function lowerJsx(out: Output, node: ES.JSXElement | ES.JSXFragment): Value {
  if (out.analysis.isSolid) return lowerLazyJsx(out, node);
  const [opening, closing] = node.type === "JSXElement" ? lowerTag(out, node) : [];
  const attributes = node.type === "JSXElement" ? node.openingElement.attributes : [];
  const operands = [
    ...attributes.flatMap((attribute) => attributeOperands(out, attribute)),
    ...node.children.flatMap(childOperands),
  ];
  const edits = [opening, ...lowerOperands(out, operands), closing].filter((change) => change !== undefined);
  return { code: splice(node, edits), node, form: "spliced" };
}

/** Solid evaluates each part when it is needed, so only the markers move: `<Row a={f()} b={_v1} />`. */
function lowerLazyJsx(out: Output, node: ES.JSXElement | ES.JSXFragment): Value {
  const attributes = node.type === "JSXElement" ? node.openingElement.attributes : [];
  const operands = [
    ...attributes.flatMap((attribute) => attributeOperands(out, attribute)),
    ...node.children.flatMap(childOperands),
  ];
  const edits = operands
    .filter((operand) => out.holds(operand.node))
    .map(({ node: part }) => {
      const value = lowerExpression(out, part);
      return edit(part, (unwrap(part).type.startsWith("JSX") ? value : save(out, value)).code);
    });
  return { code: splice(node, edits), node, form: "spliced" };
}

/** A temporary starts with `_`, so as a tag it is a variable and not the name of an element. */
function lowerTag(out: Output, node: ES.JSXElement): [opening?: Edit, closing?: Edit | undefined] {
  const tag = node.openingElement.name;
  if (tag.type === "JSXNamespacedName" || (tag.type === "JSXIdentifier" && isIntrinsicTag(tag))) return [];
  const kept = keepCallee(out, sourceValue(tag), node);
  if (kept.form === "source") return [];
  return [edit(tag, kept.code), node.closingElement ? edit(node.closingElement.name, kept.code) : undefined];
}

function attributeOperands(out: Output, attribute: ES.JSXAttributeItem): Operand[] {
  if (attribute.type === "JSXSpreadAttribute") return [{ node: attribute.argument, keeper: keepFields }];
  const { name, value } = attribute;
  if (!value || value.type === "Literal") return [];
  const key = (): string => quote(out.analysis.source.slice(name));
  return childOperands(value).map((operand) =>
    isAnonymous(operand.node) ? { ...operand, keeper: keepNamed(key) } : operand,
  );
}

function childOperands(child: ES.JSXChild): Operand[] {
  switch (child.type) {
    case "JSXText":
      return [];
    case "JSXExpressionContainer":
      return child.expression.type === "JSXEmptyExpression" ? [] : [{ node: child.expression }];
    case "JSXSpreadChild":
      return [{ node: child.expression, keeper: keepItems }];
    case "JSXElement":
    case "JSXFragment":
      // An element that stays in place is a list of pieces; a temporary is one, and needs braces.
      return [{ node: child, replace: (code) => edit(child, Array.isArray(code) ? code : ["{", code, "}"]) }];
  }
}
