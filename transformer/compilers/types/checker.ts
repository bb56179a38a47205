// The part of TypeScript's checker that our rules ask, as 5.9, 6 and 7 all have it.
import type { Span } from "oxc-parser";
import { type CheckView, skipTrivia } from "../../engine/index.js";
import type { Answer } from "./asking.js";

export interface Type {
  readonly flags: number;
}

export interface Member {
  readonly escapedName: unknown;
}

export interface Signature {
  readonly parameters: readonly unknown[];
}

export interface TypeNode {
  readonly kind: number;
  /** Where its leading trivia starts. */
  readonly pos: number;
  readonly end: number;
  readonly parent: TypeNode;
  readonly expression?: TypeNode | undefined;
  readonly name?: TypeNode | undefined;
  readonly arguments?: readonly TypeNode[] | undefined;
  readonly typeArguments?: readonly TypeNode[] | undefined;
  readonly left?: TypeNode;
  readonly right?: TypeNode;
  readonly operatorToken?: TypeNode;
  readonly whenTrue?: TypeNode;
  readonly whenFalse?: TypeNode;
}

/** The methods that have the same name and meaning in each version. */
export interface SharedMethods {
  getTypeAtLocation(node: TypeNode): Answer<Type>;
  getContextualType(node: TypeNode): Answer<Type | undefined>;
  getSignatureFromDeclaration(node: TypeNode): Answer<Signature | undefined>;
  getResolvedSignature(node: TypeNode): Answer<Signature | undefined>;
  getSignaturesOfType(type: Type, kind: 0): Answer<readonly Signature[]>;
  getReturnTypeOfSignature(signature: Signature): Answer<Type>;
  getParameterType(signature: Signature, index: number): Answer<Type>;
  getPropertiesOfType(type: Type): Answer<readonly Member[]>;
  getTypeOfSymbol(member: Member): Answer<Type>;
  getAwaitedType(type: Type): Answer<Type | undefined>;
  getBaseConstraintOfType(type: Type): Answer<Type | undefined>;
  getNonNullableType(type: Type): Answer<Type>;
  getIndexTypeOfType(type: Type, kind: 0 | 1): Answer<Type | undefined>;
  isArrayLikeType(type: Type): Answer<boolean>;
  isTypeAssignableTo(source: Type, target: Type): Answer<boolean>;
  typeToString(type: Type, enclosing?: TypeNode, flags?: number): Answer<string>;
}

export interface Checker extends SharedMethods {
  /** The numbers differ from version to version. */
  readonly kinds: Readonly<Record<KindName, number>>;
  readonly flags: Readonly<Record<FlagName, number>>;
  childrenOf(node: TypeNode): TypeNode[];
  /** The members of a union, or else the type itself. */
  partsOf(type: Type): Answer<readonly Type[]>;
  /** Whether a name means anything at `location`. */
  knows(name: string, location: TypeNode): Answer<boolean>;
  /** The path of the file that declares it. */
  fileOf(signature: Signature): string | undefined;
  /** A generic signature as it is declared. */
  declared(signature: Signature): Answer<Signature | undefined>;
}

type KindName =
  | "AmpersandAmpersandToken"
  | "ArrowFunction"
  | "AwaitExpression"
  | "BarBarToken"
  | "BinaryExpression"
  | "CallExpression"
  | "CommaToken"
  | "ConditionalExpression"
  | "ExpressionStatement"
  | "FunctionDeclaration"
  | "FunctionExpression"
  | "GetAccessor"
  | "MethodDeclaration"
  | "ParenthesizedExpression"
  | "PropertyAccessExpression"
  | "QuestionQuestionToken";
type FlagName =
  | "Any"
  | "Unknown"
  | "Void"
  | "Undefined"
  | "Null"
  | "Never"
  | "Object"
  | "Union"
  | "Intersection"
  | "TypeParameter"
  | "Instantiable";

/** One file as the checker reads it. */
export interface CheckedFile {
  readonly path: string;
  readonly root: TypeNode;
  /** The view's text, or without a view the file's own. */
  readonly text: string;
  readonly view: CheckView | undefined;
}

export function spanOf({ text }: CheckedFile, node: TypeNode): Span {
  return { start: skipTrivia(text, node.pos), end: node.end };
}

/** The nodes that hold all of a span of the source, from the outermost in. */
export function nodesAround(checker: Checker, file: CheckedFile, { start, end }: Span): TypeNode[] {
  const inView = (offset: number): number | undefined => (file.view ? file.view.toView(offset) : offset);
  // Where one end is in a `try!` or `?`, the other serves for both.
  const [from, to] = [inView(start), inView(end - 1)];
  const [first = -1, last = -1] = [from ?? to, to ?? from];
  const nodes: TypeNode[] = [];
  for (let node: TypeNode | undefined = file.root; node; node = checker.childrenOf(node).find(holds))
    nodes.push(node);
  return nodes;

  function holds(node: TypeNode): boolean {
    return node.pos <= first && last < node.end;
  }
}

/** The checker's node for an expression of the source. */
export function expressionAt(checker: Checker, file: CheckedFile, expression: Span): TypeNode {
  return nodesAround(checker, file, expression).at(-1) ?? file.root;
}

/** The checker's node for a function of the source. */
export function functionAt(checker: Checker, file: CheckedFile, fn: Span): TypeNode {
  const { ArrowFunction, FunctionExpression, FunctionDeclaration, MethodDeclaration, GetAccessor } =
    checker.kinds;
  const kinds = [ArrowFunction, FunctionExpression, FunctionDeclaration, MethodDeclaration, GetAccessor];
  const head = { start: fn.start, end: fn.start + 1 };
  return nodesAround(checker, file, head).findLast(({ kind }) => kinds.includes(kind)) ?? file.root;
}
