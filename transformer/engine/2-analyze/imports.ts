// Follows the marker's name from a module into the file, and out again.
import { isWrapper, keyName, literalKey, type Node, unwrap } from "../1-parse/ast.js";
import { LIBRARIES } from "../libraries.js";
import { MARKER_NAME } from "../spellings.js";
import type { Survey } from "./findings.js";
import type { Binding, Path, Scope } from "./scope.js";

export interface ImportedModule {
  readonly specifier: string;
  /** False for a default or named import and for `require`, which may just as well give a result. */
  readonly isNamespace: boolean;
}

/** The variables that hold the marker, each with the module that it came from. */
export function markerAliases(mentions: readonly Path[]): Map<Binding, string> {
  const aliases = new Map<Binding, string>();
  for (const mention of mentions) {
    const [local, specifier] = aliasAt(mention) ?? [];
    const binding = local?.type === "Identifier" ? mention.scope.resolve(local.name) : undefined;
    if (binding && specifier !== undefined) aliases.set(binding, specifier);
  }
  return aliases;
}

/** The variables of a file that hold a whole entry such as `do-result/neverthrow`, which has only a marker. */
export function libraryNamespaces({ scopes }: Survey): [Binding, string][] {
  const [file] = scopes.values();
  return [...(file?.bindings?.values() ?? [])].flatMap((binding): [Binding, string][] => {
    const specifier = moduleIn(binding)?.specifier;
    const isLibrary = LIBRARIES.some(({ name, module }) => module === specifier && name !== "do-result");
    return specifier !== undefined && isLibrary ? [[binding, specifier]] : [];
  });
}

function aliasAt({ node, parent, scope }: Path): [local: Node, specifier: string | undefined] | undefined {
  // import { unwrapOrReturn as local } from "module"
  if (parent?.node.type === "ImportDeclaration" && "local" in node) {
    return node.type === "ImportNamespaceSpecifier" ? undefined : [node.local, parent.node.source.value];
  }
  // const local = module.unwrapOrReturn
  if (node.type === "MemberExpression" && parent?.node.type === "VariableDeclarator") {
    return [parent.node.id, moduleOf(node.object, scope)?.specifier];
  }
  // const { unwrapOrReturn: local } = module
  const declarator = parent?.parent?.node;
  if (node.type === "Property" && declarator?.type === "VariableDeclarator" && declarator.init) {
    return [node.value, moduleOf(declarator.init, scope)?.specifier];
  }
  return undefined;
}

/** The module that an expression stands for, if it stands for one. */
export function moduleOf(expression: Node, scope: Scope): ImportedModule | undefined {
  const node = unwrap(expression);
  return node.type === "Identifier" ? moduleIn(scope.resolve(node.name)) : loadedModule(node);
}

function moduleIn(binding: Binding | undefined): ImportedModule | undefined {
  const declaration = binding?.declaration;
  if (declaration?.parent?.node.type === "ImportDeclaration") {
    const isNamespace = declaration.node.type === "ImportNamespaceSpecifier";
    return { specifier: declaration.parent.node.source.value, isNamespace };
  }
  switch (declaration?.node.type) {
    case "TSImportEqualsDeclaration": {
      const target = declaration.node.moduleReference;
      if (target.type !== "TSExternalModuleReference") return undefined;
      return { specifier: target.expression.value, isNamespace: false };
    }
    case "VariableDeclarator": {
      const { init } = declaration.node;
      return init ? loadedModule(unwrap(init)) : undefined;
    }
    default:
      return undefined;
  }
}

/** `require("module")` or `await import("module")`. */
function loadedModule(node: Node): ImportedModule | undefined {
  if (node.type === "AwaitExpression") {
    const awaited = unwrap(node.argument);
    return awaited.type === "ImportExpression"
      ? { specifier: literalKey(awaited.source) ?? "", isNamespace: true }
      : undefined;
  }
  if (node.type !== "CallExpression" || node.callee.type !== "Identifier" || node.callee.name !== "require")
    return undefined;
  const [specifier] = node.arguments;
  return specifier && { specifier: literalKey(specifier) ?? "", isNamespace: false };
}

/** Whether this use of the marker only hands it on under its own name, as a re-export does. */
export function reExports(use: Path): boolean {
  let { parent } = use;
  while (parent && isWrapper(parent.node)) parent = parent.parent;
  const node = parent?.node;
  switch (node?.type) {
    // module.exports = { unwrapOrReturn }
    case "Property":
      return keyName(node.key, node.computed) === MARKER_NAME && use.scope.owner.node.type === "Program";
    // exports.unwrapOrReturn = unwrapOrReturn
    case "AssignmentExpression":
      return (
        node.left.type === "MemberExpression" &&
        keyName(node.left.property, node.left.computed) === MARKER_NAME
      );
    // export const unwrapOrReturn = imported
    case "VariableDeclarator":
      return (
        keyName(node.id, false) === MARKER_NAME &&
        parent?.parent?.parent?.node.type === "ExportNamedDeclaration"
      );
    // A bundler's namespace: `{ unwrapOrReturn: () => unwrapOrReturn }`, or the same with a getter.
    case "ArrowFunctionExpression":
      return isMarkerProperty(parent?.parent?.node);
    case "ReturnStatement":
      return isMarkerProperty(parent?.parent?.parent?.parent?.node);
    case "ExportDefaultDeclaration":
      return true;
    default:
      return false;
  }
}

function isMarkerProperty(node: Node | undefined): boolean {
  return node?.type === "Property" && keyName(node.key, node.computed) === MARKER_NAME;
}
