// A coverage hint speaks of the statement below it, which may become several.
//
//   /* istanbul ignore if */ if (U(r)) …    →  if (!r.ok) return r; /* istanbul ignore if */ if (r.value) …
//   /* istanbul ignore next */ f(U(g()));   →  the hint before each line
import type { Comment, Span } from "oxc-parser";
import { skipTrivia } from "../1-parse/source-text.js";
import type { Analysis } from "../2-analyze/analyze.js";
import { type Code, sourceOf } from "../4-print/code.js";
import { firstFrom, startOf } from "../sorted.js";

const HINT = /^[\s*]*(?:istanbul|[cv]8|node:coverage)\s+ignore\s+(if|else|next)\b/;

export function coverageHintOf({ comments, source }: Analysis, statement: Span): Comment | undefined {
  const comment = comments[firstFrom(comments, statement.start, startOf) - 1];
  return comment && HINT.test(comment.value) && skipTrivia(source.text, comment.end) === statement.start
    ? comment
    : undefined;
}

/** `lines` stand for the statement and its hint together. */
export function withCoverageHint(hint: Comment, lines: readonly Code[]): Code[] {
  const isForAll = HINT.exec(hint.value)?.[1] === "next";
  return lines.flatMap((line, index) =>
    isForAll || index === lines.length - 1 ? [sourceOf(hint), line] : [line],
  );
}
