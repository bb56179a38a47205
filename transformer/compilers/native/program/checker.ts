// The checker of TypeScript 7, for the rules that are written once.
import type * as Api from "typescript-native/async";
import type { CheckedFile, Checker, SharedMethods, TypeNode } from "../../types/checker.js";
import { Results } from "../../types/results.js";
import type { MarkedText } from "../../marked-text.js";
import type { Modules, Program } from "../compiler.js";

export function resultsOf({ ts, ast }: Modules, program: Program): Results {
  const inner = program.getProject().checker;
  const { Value, Type, Namespace, Alias } = ts.SymbolFlags;
  // The shared types name only members that TypeScript's own nodes, types and signatures have.
  const own = (node: TypeNode): Parameters<Api.Checker["getSymbolOfNode"]>[0] => node as never;
  const checker: Checker = Object.assign(Object.create(inner), {
    kinds: ast.SyntaxKind,
    flags: ts.TypeFlags,
    childrenOf(node) {
      const children: TypeNode[] = [];
      own(node).forEachChild((child) => void children.push(child));
      return children;
    },
    partsOf: (type) => (type.flags & ts.TypeFlags.Union ? (type as Api.UnionType).getTypes() : [type]),
    knows: async (name, location) =>
      (await inner.resolveName(name, Value | Type | Namespace | Alias, own(location))) !== undefined,
    fileOf: (signature) => (signature as Api.Signature).declaration?.path,
    declared: (signature) => (signature as Api.Signature).getTarget(),
  } satisfies Omit<Checker, keyof SharedMethods>);
  return new Results(checker);
}

export async function checkedFileOf(
  program: Program,
  path: string,
  marked: MarkedText | undefined,
): Promise<CheckedFile | undefined> {
  const root = await program.getSourceFile(path);
  return root && { path, root, text: root.text, view: marked?.view };
}
