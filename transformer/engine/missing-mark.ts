import type { Span } from "oxc-parser";
import { childrenOf, isFunction, type Node } from "./1-parse/ast.js";
import type { SourceText } from "./1-parse/source-text.js";
import type { Analysis } from "./2-analyze/analyze.js";
import { deafCallerOf } from "./2-analyze/callbacks.js";
import { holderOf } from "./2-analyze/function-names.js";
import { ancestorsOf, functionAround, type Path } from "./2-analyze/scope.js";
import { compile } from "./compile.js";
import type { TransformOptions } from "./options.js";

/** Text to insert at an offset. */
export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** For an editor's quick fix: the mark that the function around the marker at `place` lacks, if it does. */
export function missingMark(source: string, options: TransformOptions, place: Span): Insertion | undefined {
  return compile(source, options, (analysis) => {
    const lacking = analysis.problems.find(
      ({ code, start, end }) =>
        (code === "DO1001" || code === "DO1002") && start <= place.end && place.start <= end,
    );
    const marker = analysis.allMarkers.find(({ name }) => name.start === lacking?.start);
    const fn = marker && functionAround(marker.path);
    return fn && !deafCallerOf(fn) ? markFor(analysis, fn) : undefined;
  }).view;
}

/** Nothing if the function has its mark. */
export function markFor({ source, comments, marks }: Analysis, fn: Path): Insertion | undefined {
  if (marks.covers(fn)) return undefined;
  const own = declarationOf(fn);
  const { start } = source.startsLine(own.start) ? own : (statementAround(source, fn) ?? own);
  if (!source.startsLine(start)) return { offset: start, text: "/* @do */ " };
  // A comment that speaks of the next line must stay right above it.
  const above = comments.find(
    (comment) => source.lineOf(comment.end) === source.lineOf(start) - 1 && source.startsLine(comment.start),
  );
  const offset = above && /-next-line|-ignore/.test(above.value) ? above.start : start;
  return { offset, text: `// @do${source.lineBreak}${source.indentAt(offset)}` };
}

/**
 * The statement or property whose only function is this long one. A comment among a call's arguments would make
 * a formatter indent the whole function anew.
 */
function statementAround(source: SourceText, fn: Path): Node | undefined {
  const holdsOther = (node: Node): boolean =>
    node !== fn.node && (isFunction(node) || node.type === "ClassBody" || childrenOf(node).some(holdsOther));
  const statement = ancestorsOf(fn).find(
    ({ node, parent }) =>
      /^(?:BlockStatement|Program|ObjectExpression|ClassBody)$/.test(parent?.node.type ?? "") &&
      source.startsLine(node.start),
  );
  const isLong = source.lineOf(fn.node.start) < source.lineOf(fn.node.end);
  return statement && isLong && !holdsOther(statement.node) ? statement.node : undefined;
}

/** The statement or member that is this function and nothing more, or else the function. */
function declarationOf(fn: Path): Node {
  const holder = holderOf(fn);
  let path = fn;
  if (holder && /^(Property|MethodDefinition|PropertyDefinition)$/.test(holder.node.type)) path = holder;
  const variables = holder?.node.type === "VariableDeclarator" ? holder.parent : undefined;
  if (variables?.node.type === "VariableDeclaration" && variables.node.declarations.length === 1)
    path = variables;
  return path.parent?.node.type.startsWith("Export") ? path.parent.node : path.node;
}
