// The checker of TypeScript 5.9 and 6.0, for the rules that are written once.
import type ts from "typescript";
import type { Checker, SharedMethods, TypeNode } from "../types/checker.js";
import { Results } from "../types/results.js";
import type { Compiler } from "./compiler.js";

/** `SymbolFlags.Value`, `Type`, `Namespace` and `Alias`. */
const ANY_MEANING = 111551 | 788968 | 1920 | 2097152;

const known = new WeakMap<ts.TypeChecker, Results>();

/** tsc's own nodes have no methods. */
function fileOf(node: ts.Node | undefined): string | undefined {
  return node?.parent ? fileOf(node.parent) : (node as ts.SourceFile | undefined)?.fileName;
}

export function resultsOf(
  { forEachChild, SyntaxKind, TypeFlags }: Pick<Compiler, "forEachChild" | "SyntaxKind" | "TypeFlags">,
  program: ts.Program,
): Results {
  const inner = program.getTypeChecker();
  // The shared types name only members that TypeScript's own nodes, types and signatures have.
  const own = (node: TypeNode): ts.Node => node as unknown as ts.Node;
  const create = (): Checker => ({
    ...(inner as unknown as SharedMethods),
    kinds: SyntaxKind,
    flags: TypeFlags,
    childrenOf(node) {
      const children: TypeNode[] = [];
      forEachChild(own(node), (child) => void children.push(child));
      return children;
    },
    partsOf: (type) => (type.flags & TypeFlags.Union ? (type as ts.UnionType).types : [type]),
    knows: (name, location) => inner.resolveName(name, own(location), ANY_MEANING, false) !== undefined,
    fileOf: (signature) => fileOf((signature as ts.Signature).declaration),
    declared: (signature) => (signature as { target?: ts.Signature }).target,
  });
  const results = known.get(inner) ?? new Results(create());
  known.set(inner, results);
  return results;
}
