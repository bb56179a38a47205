// Both views plan their output as pieces, and print it once. A piece of the source may be moved or
// repeated, and generated text may name the place in the source that it stands for.
import type { Span } from "oxc-parser";

export type Code = string | readonly Code[] | Piece;

export type Piece =
  | { readonly kind: "source"; readonly start: number; readonly end: number }
  | { readonly kind: "generated"; readonly text: string; readonly origin: number }
  /** Statements, one a line, or all on the current line if `inline`. */
  | {
      readonly kind: "lines";
      readonly lines: readonly Code[];
      readonly braces: boolean;
      readonly inline: boolean;
    }
  /** Stands for all of `span`, whose comments it has seen to. */
  | { readonly kind: "rewritten"; readonly span: Span; readonly code: Code }
  /** The printer reports where this ends up, under `tag`. */
  | { readonly kind: "region"; readonly tag: object; readonly code: Code }
  /** Is printed, but nothing in it maps back to the source. */
  | { readonly kind: "copy"; readonly code: Code };

/** What stands in place of a span of the source. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly code: Code;
  /** What stands there instead, where the span is printed in a copy. */
  readonly inCopy?: () => Code;
}

export function sourceOf(span: Span): Piece {
  return { kind: "source", start: span.start, end: span.end };
}

export function sourceBetween(start: number, end: number): Piece {
  return { kind: "source", start, end };
}

/** Generated text that the source map places at `origin`. */
export function at(origin: Span, text: string): Piece {
  return { kind: "generated", text, origin: origin.start };
}

export function block(lines: readonly Code[]): Piece {
  return { kind: "lines", lines, braces: true, inline: false };
}

export function edit(span: Span, code: Code): Edit {
  return { start: span.start, end: span.end, code };
}

export function insertion(position: number, code: Code): Edit {
  return { start: position, end: position, code };
}

/** An insertion comes before an edit that starts at its place. */
export function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** In order, and without those that lie inside another. */
export function outermost(edits: readonly Edit[]): Edit[] {
  let end = 0;
  return edits
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .filter((next) => next.start >= end && (end = next.end));
}

/** The text of `span` with the edits, which are in order, applied. */
export function splice(span: Span, edits: readonly Edit[]): Code {
  const pieces: Code[] = [];
  let position = span.start;
  for (const { start, end, code } of edits) {
    if (position < start) pieces.push(sourceBetween(position, start));
    pieces.push(code);
    position = end;
  }
  if (position < span.end) pieces.push(sourceBetween(position, span.end));
  return pieces;
}

export function joined(items: readonly Code[], separator: string): Code {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

export function isList(code: Code): code is readonly Code[] {
  return Array.isArray(code);
}

/** The first characters that `code` prints: enough to tell how a statement would be read. */
export function openingOf(code: Code, source: string): string {
  const pending = [code];
  let text = "";
  for (let next = pending.pop(); next !== undefined && text.length < 16; next = pending.pop()) {
    if (typeof next === "string") text += next;
    else if (isList(next))
      for (let index = Math.min(next.length, 16); index-- > 0;) pending.push(next[index] ?? "");
    else if (next.kind === "source") text += source.slice(next.start, Math.min(next.end, next.start + 16));
    else if (next.kind === "generated") text += next.text;
    else pending.push(next.kind !== "lines" ? next.code : next.braces ? "{" : next.lines);
  }
  return text;
}
