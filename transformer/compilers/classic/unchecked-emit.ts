// For each `a.b`, the emitter asks whether it is a const enum's member and whether it keeps an import
// alive. A Program that has not been checked answers by working out the type of `a`, which comes to
// checking most of the file a second time. Here it is asked only where the answer can be yes.
import type ts from "typescript";
import type { Program } from "./compiler.js";

interface EmitResolver {
  getConstantValue(node: ts.Node): string | number | undefined;
  markLinkedReferences(node: ts.Node): void;
}

interface Checker extends ts.TypeChecker {
  getEmitResolver(file: undefined, token: undefined, skipDiagnostics: true): EmitResolver;
}

/** `SymbolFlags.Value`, `ExportValue` and `Alias`. */
const [VALUE, EXPORTED_VALUE, ALIAS] = [111551, 1048576, 2097152];

/** With a comment between the two words, any `enum` in the file counts. */
const CONST_ENUM = /\bconst\s*(?:enum\b|\/[^]*\benum\b)/;

export function spareTypeQueries(
  program: Program,
  isPropertyAccess: typeof ts.isPropertyAccessExpression,
): void {
  // Every checker has it; only its declaration is left out.
  const checker = program.getTypeChecker() as Checker;
  const resolver = checker.getEmitResolver(undefined, undefined, true);
  const { getConstantValue, markLinkedReferences } = resolver;

  const withEnums = program.getSourceFiles().flatMap(({ text }) => (CONST_ENUM.test(text) ? [text] : []));
  const answers = new Map<ts.__String, boolean>();
  const mayBeMember = ({ escapedText }: ts.MemberName): boolean => {
    // TypeScript adds an underscore to some names, and an escape can spell any.
    const name = String(escapedText).replace(/^_/, "");
    const answer =
      answers.get(escapedText) ?? withEnums.some((text) => text.includes(name) || /\\[ux]/.test(text));
    answers.set(escapedText, answer);
    return answer;
  };
  resolver.getConstantValue = (node) =>
    isPropertyAccess(node) && !mayBeMember(node.name) ? undefined : getConstantValue(node);

  const isLocal = (node: ts.Expression): boolean => {
    if (!("escapedText" in node) || typeof node.escapedText !== "string") return false;
    // Its public form escapes the name itself.
    const name = node.escapedText.replace(/^_(?=__)/, "");
    const symbol = checker.resolveName(name, node, VALUE | EXPORTED_VALUE | ALIAS, false);
    return symbol !== undefined && (symbol.flags & ALIAS) === 0;
  };
  resolver.markLinkedReferences = (node) => {
    if (!isPropertyAccess(node) || !isLocal(node.expression)) markLinkedReferences(node);
  };
}
