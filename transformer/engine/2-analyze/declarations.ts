// The survey's visitors for what binds or assigns a name.
import type * as ES from "oxc-parser";
import { type FunctionNode, isWrapper, keyName, type Node } from "../1-parse/ast.js";
import { MARKER_NAME } from "../spellings.js";
import { type BindingKind, type Path, Scope } from "./scope.js";
import type { Walk } from "./walk.js";

/** How the names in a pattern are bound. Without it, they are assigned to. */
interface Declaring {
  readonly kind: BindingKind;
  readonly into: Scope;
  readonly declaration: Path;
  /** `var x = 1` assigns to a variable that exists already. */
  readonly writes: boolean;
  /** Another script, or `Namespace.x = …`, can assign to it. */
  readonly exposed: boolean;
}

export function visitFunction(walk: Walk, path: Path<FunctionNode>): void {
  const { node, scope } = path;
  let outer = scope;
  if (node.type === "FunctionDeclaration") walk.declare(node.id, "function", scope, path);
  else if (node.id) walk.declare(node.id, "function", (outer = new Scope(node, scope, false)), path);

  const inner = walk.open(node, outer, true);
  const declaring = parameterOf(path, inner);
  for (const parameter of node.params) {
    visitDecorators(walk, parameter, path);
    visitPattern(walk, parameter, path, inner, declaring);
  }
  walk.visit(node.body, path, inner);
}

export function visitClass(walk: Walk, path: Path<ES.Class>): void {
  const { node, scope } = path;
  if (node.type === "ClassDeclaration") walk.declare(node.id, node.declare ? "ambient" : "let", scope, path);
  visitDecorators(walk, node, path);
  const inner = walk.open(node, scope);
  walk.declare(node.id, "const", inner, path);
  walk.visit(node.superClass, path, inner);
  walk.visit(node.body, path, inner);
}

export function visitClassMember(
  walk: Walk,
  path: Path<ES.MethodDefinition | ES.PropertyDefinition | ES.AccessorProperty>,
): void {
  const { node, scope } = path;
  visitDecorators(walk, node, path);
  if (node.computed) walk.visit(node.key, path, scope);
  walk.visit(node.value, path, node.type === "MethodDefinition" ? scope : walk.open(node, scope, true));
}

export function visitCatch(walk: Walk, path: Path<ES.CatchClause>): void {
  const inner = walk.open(path.node, path.scope);
  visitPattern(walk, path.node.param, path, inner, parameterOf(path, inner));
  walk.visit(path.node.body, path, inner);
}

export function visitImport(walk: Walk, path: Path<ES.ImportDeclaration>): void {
  const { scope } = path;
  for (const node of path.node.specifiers) {
    const specifier = { node, parent: path, scope };
    const kind = node.type === "ImportNamespaceSpecifier" ? "namespace import" : "import";
    walk.declare(node.local, kind, scope, specifier);
    const imported = node.type === "ImportSpecifier" ? node.imported : node.local;
    if (keyName(imported, false) === MARKER_NAME) walk.found.mentions.push(specifier);
  }
}

export function visitVariables(walk: Walk, path: Path<ES.VariableDeclaration>): void {
  const { node, scope } = path;
  const kind = node.declare ? "ambient" : node.kind === "var" || node.kind === "let" ? node.kind : "const";
  const into = kind === "var" ? scope.owner : scope;
  const around = path.parent?.node.type;
  const exposed =
    into.node.type === "TSModuleBlock"
      ? around === "ExportNamedDeclaration"
      : into.node.type === "Program" && into.node.sourceType !== "module";

  for (const declarator of node.declarations) {
    const declaration = { node: declarator, parent: path, scope };
    const writes =
      kind === "var" &&
      (declarator.init !== null || around === "ForInStatement" || around === "ForOfStatement");
    visitPattern(walk, declarator.id, declaration, scope, { kind, into, declaration, writes, exposed });
    walk.visit(declarator.init, declaration, scope);
  }
}

export function visitPattern(
  walk: Walk,
  node: Node | null,
  parent: Path,
  scope: Scope,
  declaring?: Declaring,
): void {
  if (!node) return;
  walk.noteTypes(node);
  if (node.type === "Identifier") {
    if (!declaring || declaring.writes) walk.writes.push({ node, parent, scope });
    if (!declaring) return walk.visit(node, parent, scope);
    walk.declare(node, declaring.kind, declaring.into, declaring.declaration);
    if (declaring.exposed) declaring.into.declare(node.name, declaring.kind, parent).writtenElsewhere = true;
    return;
  }

  const path = { node, parent, scope };
  switch (node.type) {
    case "ArrayPattern":
      return node.elements.forEach((element) => visitPattern(walk, element, path, scope, declaring));
    case "ObjectPattern":
      return node.properties.forEach((property) => visitPattern(walk, property, path, scope, declaring));
    case "Property":
      if (keyName(node.key, node.computed) === MARKER_NAME) walk.found.mentions.push(path);
      if (node.computed) walk.visit(node.key, path, scope);
      return visitPattern(walk, node.value, path, scope, declaring);
    case "AssignmentPattern":
      visitPattern(walk, node.left, path, scope, declaring);
      return walk.visit(node.right, path, scope);
    case "RestElement":
      return visitPattern(walk, node.argument, path, scope, declaring);
    case "TSParameterProperty":
      return visitPattern(walk, node.parameter, path, scope, declaring);
    default:
      return isWrapper(node)
        ? visitPattern(walk, node.expression, path, scope, declaring)
        : walk.visit(node, parent, scope);
  }
}

/** A decorator runs outside what it decorates. */
function visitDecorators(walk: Walk, node: { decorators?: ES.Decorator[] }, path: Path): void {
  if (node.decorators) for (const decorator of node.decorators) walk.visit(decorator, path, path.scope);
}

function parameterOf(declaration: Path, into: Scope): Declaring {
  return { kind: "parameter", into, declaration, writes: false, exposed: false };
}
