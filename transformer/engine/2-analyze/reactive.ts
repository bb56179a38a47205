// Solid and Svelte compile some expressions to run later, and again. A marker cannot wait for that: it
// runs once, where its statement does. Whatever it would take along loses its reactivity, and is refused.
import { isWrapper, type Node, type Parsed } from "../1-parse/ast.js";
import { type Problem, problem } from "../diagnostics/catalogue.js";
import type { Settings } from "../options.js";
import type { Marker } from "./markers.js";
import { ancestorsOf } from "./scope.js";

const SOLID = /^(?:solid-js|@solidjs)(?:\/|$)/;

export function usesSolid({
  settings,
  program,
  comments,
}: Omit<Parsed, "errors"> & { settings: Settings }): boolean {
  const pragma = comments.map(({ value }) => /@jsxImportSource\s+(\S+)/.exec(value)?.[1]).find(Boolean);
  const named = pragma ?? settings.jsxImportSource;
  if (named !== undefined) return SOLID.test(named);
  return program.body.some((node) => node.type === "ImportDeclaration" && SOLID.test(node.source.value));
}

export function reactiveProblems({ path, name }: Marker, isSolid: boolean): Problem[] {
  let [inner, isAlone]: [Node, boolean] = [path.node, true];
  for (const { node, scope } of ancestorsOf(path)) {
    const rune = node.type === "CallExpression" && node.callee.type === "Identifier" ? node.callee.name : "";
    if (rune === "$derived" && !scope.resolve(rune))
      return [problem(name, "inReactive", { place: "`$derived`" })];
    if (isSolid && /^JSX(?:ExpressionContainer|Spread\w+)$/.test(node.type) && !isAlone)
      return [problem(name, "inReactive", { place: "a part of an expression in Solid's JSX" })];
    const isRead = node.type === "MemberExpression" && node.object === inner && !node.computed;
    isAlone &&= isWrapper(node) || isRead || node.type === "ChainExpression" || node.type.startsWith("JSX");
    inner = node;
  }
  return [];
}
