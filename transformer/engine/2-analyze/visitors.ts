// What the survey does at each kind of node. A kind that is not listed only has its children visited.
import type * as ES from "oxc-parser";
import { CODE_FIELDS, isIntrinsicTag, keyName, type Node, type Operation } from "../1-parse/ast.js";
import { MARKER_NAME } from "../spellings.js";
import {
  visitCatch,
  visitClass,
  visitClassMember,
  visitFunction,
  visitImport,
  visitPattern,
  visitVariables,
} from "./declarations.js";
import type { Path } from "./scope.js";
import type { Visitor, Walk } from "./walk.js";

/** One interface may serve several kinds, as `Function` does. */
type NodeOf<Type, N = Node> = N extends Node ? (Type extends N["type"] ? N : never) : never;

const VISITORS: { readonly [Type in Node["type"]]?: Visitor<NodeOf<Type>> } = {
  VariableDeclaration: visitVariables,
  FunctionDeclaration: visitFunction,
  FunctionExpression: visitFunction,
  ArrowFunctionExpression: visitFunction,
  ClassDeclaration: visitClass,
  ClassExpression: visitClass,
  MethodDefinition: visitClassMember,
  PropertyDefinition: visitClassMember,
  AccessorProperty: visitClassMember,
  TSAbstractMethodDefinition: visitClassMember,
  TSAbstractPropertyDefinition: visitClassMember,
  TSAbstractAccessorProperty: visitClassMember,
  CatchClause: visitCatch,
  ImportDeclaration: visitImport,
  ExportSpecifier: (walk, { node }) => walk.found.exportedNames.add(keyName(node.local, false) ?? ""),

  BlockStatement(walk, path) {
    const { node, parent, scope } = path;
    const isFunctionBody = parent?.node === scope.node && scope.owner === scope;
    walk.children(path, isFunctionBody ? scope : walk.open(node, scope));
  },
  StaticBlock: (walk, path) => walk.children(path, walk.open(path.node, path.scope, true)),
  ForStatement: (walk, path) => walk.children(path, walk.open(path.node, path.scope)),
  ForInStatement: visitForEach,
  ForOfStatement: visitForEach,
  SwitchStatement(walk, path) {
    walk.visit(path.node.discriminant, path, path.scope);
    walk.children(path, walk.open(path.node, path.scope), ["cases"]);
  },
  WithStatement(walk, path) {
    walk.visit(path.node.object, path, path.scope);
    walk.visit(path.node.body, path, walk.open(path.node, path.scope));
  },
  ReturnStatement(walk, path) {
    const { node, scope } = path;
    if (node.argument) {
      walk.found.returningValue.add(scope.owner.node);
      walk.found.valueReturns.push(node.start);
    } else walk.found.bareReturns.set(node.start, scope.owner.node);
    walk.visit(node.argument, path, scope);
  },
  ContinueStatement: (walk, { node }) => walk.found.continues.push(node.start),

  Literal: (walk, { node }) => typeof node.value === "string" && walk.found.quoted.push(node),
  TemplateLiteral(walk, path) {
    const { quasis, expressions } = path.node;
    quasis.forEach((quasi, index) => {
      walk.found.quoted.push(quasi);
      walk.visit(expressions[index], path, path.scope);
    });
  },
  PrivateIdentifier: (walk, { node }) => walk.found.privateNames.push(node),
  MemberExpression(walk, path) {
    const { node, scope } = path;
    if (keyName(node.property, node.computed) === MARKER_NAME) walk.found.mentions.push(path);
    walk.visit(node.object, path, scope);
    if (node.computed || node.property.type !== "Identifier") walk.visit(node.property, path, scope);
  },
  Property(walk, path) {
    if (path.node.computed) walk.visit(path.node.key, path, path.scope);
    walk.visit(path.node.value, path, path.scope);
  },
  BinaryExpression: visitOperators,
  LogicalExpression: visitOperators,
  AssignmentExpression(walk, path) {
    walk.found.assignments.push(path.node.start);
    visitPattern(walk, path.node.left, path, path.scope);
    walk.visit(path.node.right, path, path.scope);
  },
  UpdateExpression: (walk, path) => visitPattern(walk, path.node.argument, path, path.scope),

  JSXAttribute: (walk, path) => walk.visit(path.node.value, path, path.scope),
  JSXMemberExpression: (walk, path) => walk.visit(path.node.object, path, path.scope),
  JSXIdentifier(walk, path) {
    const isObject = path.parent?.node.type === "JSXMemberExpression";
    if (isObject || !isIntrinsicTag(path.node)) walk.found.references.push(path);
  },

  TSImportEqualsDeclaration: (walk, path) => walk.declare(path.node.id, "import", path.scope, path),
  TSDeclareFunction: (walk, path) => walk.declare(path.node.id, "ambient", path.scope, path),
  TSEnumDeclaration(walk, path) {
    const { node, scope } = path;
    walk.declare(node.id, node.declare ? "ambient" : "let", scope, path);
    walk.visit(node.body, path, scope);
  },
  TSEnumMember: (walk, path) => walk.visit(path.node.initializer, path, path.scope),
  TSModuleDeclaration(walk, path) {
    const { node, scope } = path;
    if (node.id.type === "Identifier") walk.declare(node.id, node.declare ? "ambient" : "let", scope, path);
    if (!node.declare) walk.visit(node.body, path, scope);
  },
  TSModuleBlock: (walk, path) => walk.children(path, walk.open(path.node, path.scope, true)),
};

const BY_TYPE = new Map<string, Visitor>();
for (const [type, fields] of CODE_FIELDS)
  BY_TYPE.set(type, (walk, path) => walk.children(path, path.scope, fields));
// Each is called only with the kind of node that it is listed under.
for (const [type, visitor] of Object.entries(VISITORS)) BY_TYPE.set(type, visitor as Visitor);

export function visitorOf(type: string): Visitor {
  const visitor = BY_TYPE.get(type);
  if (!visitor) throw new Error(`do-result bug: unexpected ${type}`);
  return visitor;
}

function visitForEach(walk: Walk, path: Path<ES.ForInStatement | ES.ForOfStatement>): void {
  const { left, right, body } = path.node;
  const inner = walk.open(path.node, path.scope);
  if (left.type === "VariableDeclaration") walk.visit(left, path, inner);
  else visitPattern(walk, left, path, inner);
  walk.visit(right, path, inner);
  walk.visit(body, path, inner);
}

/** Loops down the left side, where `a + b + c + …` can be thousands deep. */
function visitOperators(walk: Walk, top: Path<Operation>): void {
  const { scope } = top;
  const links = [top];
  let last = top;
  for (
    let node = top.node.left;
    node.type === "BinaryExpression" || node.type === "LogicalExpression";
    node = node.left
  ) {
    last = { node, parent: last, scope };
    links.push(last);
  }
  walk.visit(last.node.left, last, scope);
  for (let link = links.pop(); link; link = links.pop()) walk.visit(link.node.right, link, scope);
}
