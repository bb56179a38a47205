// Puts the rewrites of one file together, with the marks and the imports that they need or leave unused.
import { childrenOf } from "../../compilers/annotate/type-text.js";
import { applied, insertion, type TextEdit } from "../../compilers/edits/changes.js";
import { importEdits } from "../../compilers/edits/imports.js";
import { type Analysis, markFor, type Node, read } from "../../engine/index.js";
import type { Rewrite } from "./rewrite.js";

export function editsOfFile(analysis: Analysis, rewrites: readonly Rewrite[]): TextEdit[] {
  const functions = new Map(rewrites.flatMap(({ marks }) => (marks ? [[marks.node, marks] as const] : [])));
  const marks = [...functions.values()]
    .flatMap((fn) => markFor(analysis, fn) ?? [])
    .map(({ offset, text }) => insertion(offset, text));
  const own = [...marks, ...rewrites.flatMap(({ edits }) => edits)];
  const edits = [
    ...own,
    ...layoutOf(rewrites).filter(
      (line) => !own.some((other) => other.start < line.end && line.start < other.end),
    ),
  ];

  const { filename, library } = analysis.settings;
  const edited = read(applied(analysis.source.text, edits), { filename, library }).view;
  const stillUsed = edited && namesUsed(edited);
  const unused = new Set([...namesUsed(analysis)].filter((name) => stillUsed?.has(name) === false));
  return [
    ...importEdits(
      analysis,
      rewrites.flatMap(({ imports }) => imports),
      unused,
    ),
    ...edits,
  ];
}

/** A line inside two rewrites loses the indentation of both. */
function layoutOf(rewrites: readonly Rewrite[]): TextEdit[] {
  const lines = new Map<number, number>();
  for (const { start, end } of rewrites.flatMap(({ layout }) => layout ?? []))
    lines.set(start, (lines.get(start) ?? start) + end - start);
  return [...lines].map(([start, end]) => ({ start, end, text: "" }));
}

/** In types too, which the engine does not read. */
function namesUsed({ program }: Analysis): Set<string> {
  const names = new Set<string>();
  const nodes: Node[] = program.body.filter(({ type }) => type !== "ImportDeclaration");
  for (const node of nodes) {
    if (node.type === "Identifier" || node.type === "JSXIdentifier") names.add(node.name);
    const isKey = (child: Node): boolean =>
      "computed" in node &&
      !node.computed &&
      child === ("property" in node ? node.property : "key" in node && node.key) &&
      !("shorthand" in node && node.shorthand);
    for (const child of childrenOf(node)) if (!isKey(child)) nodes.push(child);
  }
  return names;
}
