import type { Span } from "oxc-parser";
import type { Analysis } from "../2-analyze/analyze.js";
import { type Code, isList, sourceOf } from "../4-print/code.js";
import { between, firstFrom, startOf } from "../sorted.js";

/**
 * A comment that stood in syntax that the rewrite dropped, such as the marker's own parentheses,
 * goes on a line above. Gives `lines` itself if there is none.
 */
export function withComments(analysis: Analysis, span: Span, lines: Code[]): Code[] {
  const { comments } = analysis;
  const first = comments[firstFrom(comments, span.start, startOf)];
  if (!first || first.start >= span.end) return lines;

  const lost: Code[] = [];
  let position = span.start;
  for (const kept of [
    ...spansIn(lines).sort((a, b) => a.start - b.start),
    { start: span.end, end: span.end },
  ]) {
    for (const comment of between(comments, position, kept.start, startOf)) lost.push(sourceOf(comment));
    position = Math.max(position, kept.end);
  }
  return lost.length === 0 ? lines : [...lost, ...lines];
}

/** The stretches of the source that `code` prints, or has seen to. */
function spansIn(code: Code): Span[] {
  const spans: Span[] = [];
  const pending = [code];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") continue;
    if (isList(next)) for (const item of next) pending.push(item);
    else if (next.kind === "source") spans.push(next);
    else if (next.kind === "rewritten") spans.push(next.span);
    else if (next.kind === "lines") pending.push(next.lines);
  }
  return spans;
}
