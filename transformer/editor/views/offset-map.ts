import type ts from "typescript";
import { firstFrom, type Segment } from "../../engine/index.js";

type Side = "generated" | "original";

export const endOf = (span: ts.TextSpan): number => span.start + span.length;
export const spanBetween = (start: number, end: number): ts.TextSpan => ({ start, length: end - start });

/** The last of `segments` that starts at or before `offset`. */
function lastFrom(segments: readonly Segment[], side: Side, offset: number): Segment | undefined {
  return segments[firstFrom(segments, offset + 1, (segment) => segment[side]) - 1];
}

/** The one that holds all of `[start, end]`. */
export function holding(
  segments: readonly Segment[],
  side: Side,
  start: number,
  end: number,
): Segment | undefined {
  // An empty span where two segments meet belongs to the first.
  const candidates = [start === end ? start - 1 : start, start].map((at) => lastFrom(segments, side, at));
  return candidates.find((segment) => segment && end <= segment[side] + segment.length);
}

/** Leads between a file's text and its view, in both directions. */
export class OffsetMap {
  readonly segments: readonly Segment[];
  readonly copies: readonly Segment[];
  readonly #text: string;

  constructor(text: string, segments: readonly Segment[], copies: readonly Segment[]) {
    this.#text = text;
    this.segments = segments;
    this.copies = copies;
  }

  /** Where a caret is in the view. If text is inserted right there, it stays with the word it touches. */
  caretInView(offset: number): number | undefined {
    const [before, after] = [this.#text.charAt(offset - 1), this.#text.charAt(offset)];
    const leansRight = before === ";" || !(/[\p{ID_Continue}$.]/u.test(before) || /[\s;,)\]}]/.test(after));
    const ahead = leansRight ? holding(this.segments, "original", offset, offset + 1) : undefined;
    const segment = ahead ?? holding(this.segments, "original", offset, offset);
    return segment && segment.generated + offset - segment.original;
  }

  /** The same place in each copy that a probe holds of it. */
  caretsInCopies(offset: number): number[] {
    return this.copies
      .filter(({ original, length }) => original <= offset && offset <= original + length)
      .map(({ original, generated }) => generated + offset - original);
  }

  /** Without what is inserted at its ends, but with all that replaces a `try!` or `?` in it. */
  spanInView(span: ts.TextSpan): ts.TextSpan {
    const caret = span.length === 0 ? this.caretInView(span.start) : undefined;
    return caret === undefined ? this.#across("original", "generated", span) : { start: caret, length: 0 };
  }

  /** Nothing unless all of it is one stretch of the real text. */
  exactInSource(span: ts.TextSpan): ts.TextSpan | undefined {
    return this.#within(this.segments, span);
  }

  /** What a span inside a copy is a copy of. */
  copiedFrom(span: ts.TextSpan): ts.TextSpan | undefined {
    return this.#within(this.copies, span);
  }

  /** Nothing if it starts in text that is neither the user's nor a copy of it. */
  inSource(span: ts.TextSpan): ts.TextSpan | undefined {
    const first = { start: span.start, length: Math.min(span.length, 1) };
    if (this.exactInSource(first)) return this.coverInSource(span);
    const start = this.copiedFrom(first)?.start;
    if (start === undefined) return undefined;
    const last = this.copiedFrom({ start: endOf(span) - first.length, length: first.length });
    return spanBetween(start, Math.max(start, last ? endOf(last) : start));
  }

  /** The same for a whole statement or expression, which may start with a replaced `try!`. */
  coverInSource(span: ts.TextSpan): ts.TextSpan {
    return this.#across("generated", "original", span);
  }

  #within(segments: readonly Segment[], span: ts.TextSpan): ts.TextSpan | undefined {
    const segment = holding(segments, "generated", span.start, endOf(span));
    return segment && { start: segment.original + span.start - segment.generated, length: span.length };
  }

  /** An end that lies between two segments takes in all that the other side has between them. */
  #across(from: Side, to: Side, span: ts.TextSpan): ts.TextSpan {
    const { segments } = this;
    const first = lastFrom(segments, from, span.start);
    const start = first ? first[to] + Math.min(first.length, span.start - first[from]) : 0;
    const index = firstFrom(segments, endOf(span), (segment) => segment[from]);
    const [last, next] = [segments[index - 1], segments[index]];
    if (!last) return { start, length: 0 };
    const into = endOf(span) - last[from];
    const end = into > last.length && next ? next[to] : last[to] + Math.min(into, last.length);
    return spanBetween(start, Math.max(start, end));
  }
}
