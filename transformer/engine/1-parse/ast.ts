// Questions about the syntax tree that several phases ask.
import type * as ES from "oxc-parser";
import { visitorKeys } from "./oxc.js";

export interface Parsed {
  readonly program: ES.Program;
  readonly comments: readonly ES.Comment[];
  readonly errors: readonly ES.OxcError[];
}

export type Node = ES.Node;
export type FunctionNode = ES.Function | ES.ArrowFunctionExpression;
export type Identifier = Extract<Node, { type: "Identifier" }>;
export type Operation = ES.BinaryExpression | ES.PrivateInExpression | ES.LogicalExpression;
export type Loop =
  ES.WhileStatement | ES.DoWhileStatement | ES.ForStatement | ES.ForInStatement | ES.ForOfStatement;

/** Parentheses and TypeScript's wrappers: at run time they are what they hold. */
export type Wrapper =
  | ES.ParenthesizedExpression
  | ES.TSAsExpression
  | ES.TSSatisfiesExpression
  | ES.TSNonNullExpression
  | ES.TSTypeAssertion
  | ES.TSInstantiationExpression;

export function isWrapper(node: Node): node is Wrapper {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return true;
    default:
      return false;
  }
}

export function unwrap<T extends Node>(node: T): Exclude<T | ES.Expression, Wrapper> {
  let inner: Node = node;
  while (isWrapper(inner)) inner = inner.expression;
  // The loop has ruled the wrappers out, and they hold only expressions.
  return inner as Exclude<T | ES.Expression, Wrapper>;
}

export function withoutParentheses(node: ES.Expression): ES.Expression {
  let inner = node;
  while (inner.type === "ParenthesizedExpression") inner = inner.expression;
  return inner;
}

export function isFunction(node: Node): node is FunctionNode {
  return (
    node.type === "ArrowFunctionExpression" ||
    node.type === "FunctionExpression" ||
    node.type === "FunctionDeclaration"
  );
}

export function isLoop(node: Node): node is Loop {
  return /^(While|DoWhile|For|ForIn|ForOf)Statement$/.test(node.type);
}

/** Whether it binds as tightly as `a.b`, and so needs no parentheses beside an operator. */
export function isTight(node: Node): boolean {
  switch (node.type) {
    case "Identifier":
    case "Literal":
    case "ThisExpression":
    case "MetaProperty":
    case "TemplateLiteral":
    case "ArrayExpression":
    case "ObjectExpression":
    case "FunctionExpression":
    case "ClassExpression":
    case "JSXElement":
    case "JSXFragment":
    case "ParenthesizedExpression":
    case "MemberExpression":
    case "CallExpression":
    case "NewExpression":
    case "ImportExpression":
    case "TaggedTemplateExpression":
    case "ChainExpression":
    case "TSNonNullExpression":
      return true;
    default:
      return false;
  }
}

/** Whether it takes the name of whatever it is first assigned to. */
export function isAnonymous(node: Node): boolean {
  const inner = unwrap(node);
  return (isFunction(inner) || inner.type === "ClassExpression") && inner.id === null;
}

export function isLogicalAssignment(node: ES.AssignmentExpression): boolean {
  return ["&&=", "||=", "??="].includes(node.operator);
}

/** A `using` or `await using` declaration. */
export function isUsing(node: Node | null): boolean {
  return node?.type === "VariableDeclaration" && node.kind.endsWith("using");
}

/** `<div>` and `<my-tag>` name no variable. */
export function isIntrinsicTag(tag: ES.JSXIdentifier): boolean {
  return /^[a-z]|-/.test(tag.name);
}

/** What stands before the last `?.` of a chain that ends in `top`, if it has one. */
export function optionalSubject(top: Node): Node | undefined {
  for (let node = top; ;) {
    if (node.type === "TSNonNullExpression" || node.type === "TSInstantiationExpression")
      node = node.expression;
    else if (node.type !== "MemberExpression" && node.type !== "CallExpression") return undefined;
    else {
      const subject = node.type === "MemberExpression" ? node.object : node.callee;
      if (node.optional) return subject;
      node = subject;
    }
  }
}

/** The value of a string or number literal, as a property's name. */
export function literalKey(node: Node): string | undefined {
  if (node.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  if (node.type !== "Literal") return undefined;
  return /^(string|number|bigint)$/.test(typeof node.value) ? String(node.value) : undefined;
}

/** A property's name, if the text alone gives it. */
export function keyName(key: Node, computed: boolean): string | undefined {
  return !computed && key.type === "Identifier" ? key.name : literalKey(key);
}

/** The identifiers that a pattern binds or assigns. */
export function namesIn(pattern: Node | null): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "VariableDeclaration":
      return pattern.declarations.flatMap((declarator) => namesIn(declarator.id));
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "ObjectPattern":
      return pattern.properties.flatMap(namesIn);
    case "Property":
      return namesIn(pattern.value);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

const TYPE_FIELD =
  /^(typeAnnotation|typeParameters|typeArguments|superTypeArguments|returnType|implements|label)$/;
const WITHOUT_CODE =
  /^(TS(Interface|TypeAlias|ImportEquals|NamespaceExport)Declaration|TSDeclareFunction|TSEmptyBodyFunctionExpression|TSIndexSignature|MetaProperty|ImportDeclaration|ExportAllDeclaration|ExportSpecifier|JSXClosingElement|JSXNamespacedName)$/;

/** For each kind of node, the fields that hold code that runs. */
export const CODE_FIELDS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(visitorKeys).map(([type, keys]) => [
    type,
    WITHOUT_CODE.test(type) ? [] : keys.filter((key) => !TYPE_FIELD.test(key)),
  ]),
);

export type Fields = Record<string, Node | (Node | null)[] | null | undefined>;

export function codeFields(node: Node): readonly string[] {
  return CODE_FIELDS.get(node.type) ?? [];
}

export function fieldsOf(node: Node): Fields {
  // Read only with the parser's own keys, which name the fields that hold nodes.
  return node as unknown as Fields;
}

/** The children that hold code, in the order of the text. */
export function childrenOf(node: Node): Node[] {
  const children = codeFields(node).flatMap((key) => fieldsOf(node)[key] ?? []);
  return children.filter((child) => child !== null).sort((a, b) => a.start - b.start);
}

/** For the default of a switch that the types prove complete. */
export function unreachable(node: never): never {
  // Only a parser that knows more kinds of node than its types do gets here.
  throw new Error(`do-result bug: unexpected ${(node as Node).type}`);
}
