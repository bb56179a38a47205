// Carries an edit that TypeScript has worked out in a view over to the real text.
import type ts from "typescript";
import { endOf, holding } from "./offset-map.js";
import type { ViewedFile } from "./viewed-file.js";

interface Purpose {
  /** Whether the whole edit, in all its files, only takes text out. */
  readonly onlyDeletes: boolean;
  /** Whether it also mends errors in probes, which is of no interest. */
  readonly fixesAll: boolean;
}

/** Nothing unless every change is sure to mean the same in the real text. */
export function editsInSource(
  viewed: ViewedFile,
  changes: readonly ts.TextChange[],
  { onlyDeletes, fixesAll }: Purpose,
): ts.TextChange[] | undefined {
  const { map } = viewed;
  const real: ts.TextChange[] = [];
  const inProbes: ts.TextChange[] = [];
  for (const change of changes) {
    const { span } = change;
    const exact = map.exactInSource(span);
    if (exact && !leansOnInsertedText(viewed, change)) real.push({ ...change, span: exact });
    else if (!exact && map.coverInSource(span).length === 0) inProbes.push(change);
    else if (onlyDeletes && enclosesInsertedText(viewed, span))
      real.push({ ...change, span: map.coverInSource(span) });
    else return undefined;
  }
  const repeatsRealChange = ({ span }: ts.TextChange): boolean => {
    const original = map.copiedFrom(span);
    return (
      original !== undefined &&
      real.some((other) => other.span.start <= original.start && endOf(original) <= endOf(other.span))
    );
  };
  return fixesAll || inProbes.every(repeatsRealChange) ? real : undefined;
}

function enclosesInsertedText({ map }: ViewedFile, span: ts.TextSpan): boolean {
  return [span.start, endOf(span) - 1].every((start) => map.exactInSource({ start, length: 1 }));
}

/**
 * The view has braces around `if (a) U(r);`, so a statement could be put before it, and parentheses
 * around the operand of `r?`, so any expression could take its place. The real text has neither.
 */
function leansOnInsertedText({ map, code }: ViewedFile, { span, newText }: ts.TextChange): boolean {
  const segment = holding(map.segments, "generated", span.start, endOf(span));
  if (!segment) return true;
  const followsInsertion = span.start === segment.generated && span.start > 0;
  const precedesInsertion = endOf(span) === segment.generated + segment.length && endOf(span) < code.length;
  if (followsInsertion && precedesInsertion) return !/^[\p{ID_Continue}$.]+$/u.test(newText);
  return (followsInsertion || precedesInsertion) && /[\r\n]/.test(newText);
}
