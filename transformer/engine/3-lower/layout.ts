// Puts rewritten statements back among their neighbours: braces, semicolons and line breaks.
import type * as ES from "oxc-parser";
import { isUsing } from "../1-parse/ast.js";
import { block, type Code, type Edit, edit, openingOf, sourceOf, splice } from "../4-print/code.js";
import { firstFrom, startOf } from "../sorted.js";
import { withComments } from "./comments.js";
import { coverageHintOf, withCoverageHint } from "./coverage-hints.js";
import type { Output } from "./output.js";
import { lowerStatement } from "./statements.js";

function linesOf(out: Output, node: ES.Statement): Code[] {
  out.begin();
  lowerStatement(out, node);
  return out.end();
}

/** Whether it has no statements inside, and so ends in a semicolon, written or not. */
function isSimple(node: ES.Statement): boolean {
  return /^(VariableDeclaration|(Expression|Return|Throw)Statement)$/.test(node.type);
}

/** In code without semicolons, one at the start of a later line belongs to the eye with that line. */
function spanOf(out: Output, node: ES.Statement): ES.Span {
  const { source } = out.analysis;
  const last = node.end - 1;
  const leadsLine = isSimple(node) && source.text[last] === ";" && source.startsLine(last);
  return { start: node.start, end: leadsLine ? source.beforeSpace(last) : node.end };
}

/** The edits for a list of statements. */
export function listEdits(out: Output, statements: readonly ES.Statement[]): Edit[] {
  const { source } = out.analysis;
  const edits: Edit[] = [];
  statements.forEach((node, index) => {
    if (!out.holds(node)) return;
    const hint = coverageHintOf(out.analysis, node);
    const span = { ...spanOf(out, node), ...(hint && { start: hint.start }) };
    const lines = linesOf(out, node);
    // After a line without a semicolon, a line that starts with one of these would continue it.
    const previous = statements[index - 1];
    if (
      previous &&
      source.text[previous.end - 1] !== ";" &&
      /^[([`+\-/<]/.test(openingOf(lines, source.text))
    ) {
      lines[0] = [";", lines[0] ?? ""];
    }
    const commented = withComments(out.analysis, span, hint ? withCoverageHint(hint, lines) : lines);
    const inline = isSimple(node) && !source.startsLine(node.start) && commented === lines;
    edits.push(
      edit(span, {
        kind: "rewritten",
        span,
        code: { kind: "lines", lines: commented, braces: false, inline },
      }),
    );
  });
  return edits;
}

/** The edit for the one statement that is the body of an `if`, a loop or a label. */
export function bodyEdit(out: Output, node: ES.Statement): Edit {
  if (!out.holds(node)) return edit(node, sourceOf(node));
  const lines = withComments(out.analysis, node, linesOf(out, node));
  // Even one line needs braces if it is a new `if`, which would take the `else` of an outer one.
  if (lines.length === 1 && !isSimple(node))
    return edit(node, { kind: "rewritten", span: node, code: lines });
  return replaceBody(out, node, { kind: "rewritten", span: node, code: block(lines) });
}

/** Puts a block in place of a body, on the line of what comes before it. */
export function replaceBody(out: Output, body: ES.Span, code: Code): Edit {
  const { source, comments } = out.analysis;
  const start = source.beforeSpace(body.start);
  const comment = comments[firstFrom(comments, start, startOf) - 1];
  const followsLineComment = comment?.type === "Line" && comment.end >= start;
  return followsLineComment ? edit(body, code) : edit({ start, end: body.end }, [" ", code]);
}

/** Writes a body into the block that code from the `head` of its statement has moved to. */
export function inlineBody(
  out: Output,
  body: ES.Statement,
  head: readonly ES.Span[],
  after?: "statements follow",
): void {
  const { source } = out.analysis;
  const statements = body.type === "BlockStatement" ? body.body : [body];
  const last = statements.at(-1);
  const needsSemicolon = after && last && source.text[last.end - 1] !== ";" && !out.holds(last);
  const disposes = statements.some(isUsing);
  const edits = listEdits(out, statements);

  if (body.type !== "BlockStatement") {
    if (body.type !== "EmptyStatement") out.line(body, splice(body, edits), needsSemicolon ? ";" : "");
  } else if (hidesName(out, body, head) || (after && disposes)) {
    out.line(body, splice(body, edits));
  } else {
    const start = body.end - source.text.slice(body.start + 1, body.end).trimStart().length;
    const inside = { start, end: Math.max(start, source.beforeSpace(body.end - 1)) };
    if (needsSemicolon && last) edits.push(edit({ start: last.end, end: last.end }, ";"));
    if (inside.start < inside.end) out.line(body, splice(inside, edits));
  }
}

/** Whether the block declares a name that the head has too. The text of the head tells enough. */
function hidesName(out: Output, body: ES.BlockStatement, head: readonly ES.Span[]): boolean {
  const declared = out.analysis.survey.scopes.get(body)?.bindings;
  if (!declared) return false;
  const words = head.flatMap(
    (part) => out.analysis.source.slice(part).match(/[\p{ID_Continue}$]+|\\u/gu) ?? [],
  );
  return words.some((word) => word === "\\u" || declared.has(word));
}
