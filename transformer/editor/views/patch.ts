import type ts from "typescript";
import { endOf, spanBetween } from "./offset-map.js";

/** `[start, oldEnd)` of one text is `[start, newEnd)` of another, and the rest is the same. */
export interface Patch {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

export const NO_PATCH: Patch = { start: Infinity, oldEnd: Infinity, newEnd: Infinity };

/** The smallest patch, as far to the left and as far to the right as it can lie. */
export function patchesBetween(before: string, after: string): Patch[] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  const keeping = (start: number, end: number): Patch => ({
    start,
    oldEnd: before.length - end,
    newEnd: after.length - end,
  });
  return [keeping(Math.min(head, shorter - tail), tail), keeping(head, Math.min(tail, shorter - head))];
}

export function reversed({ start, oldEnd, newEnd }: Patch): Patch {
  return { start, oldEnd: newEnd, newEnd: oldEnd };
}

/** Where a span of the old text is in the new one. */
export function shifted(span: ts.TextSpan, { start, oldEnd, newEnd }: Patch): ts.TextSpan {
  const from = span.start >= oldEnd ? span.start + newEnd - oldEnd : Math.min(span.start, start);
  const to = endOf(span) <= start ? endOf(span) : Math.max(endOf(span), oldEnd) + newEnd - oldEnd;
  return spanBetween(from, Math.max(from, to));
}
