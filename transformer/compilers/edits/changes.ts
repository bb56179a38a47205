// What a command or a quick fix does to one file.
import MagicString from "magic-string";
import type { Span } from "oxc-parser";
import type { Analysis } from "../../engine/index.js";

export interface TextEdit extends Span {
  readonly text: string;
}

export interface ImportNeed {
  readonly module: string;
  readonly name: string;
  readonly isType: boolean;
}

export interface Change {
  readonly edits: readonly TextEdit[];
  readonly imports: readonly ImportNeed[];
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** The edits must not overlap. Insertions at one place keep their order. */
export function applied(text: string, edits: readonly TextEdit[]): string {
  const result = new MagicString(text);
  for (const { start, end, text: next } of edits) {
    if (start === end) result.appendLeft(start, next);
    else result.update(start, end, next);
  }
  return result.toString();
}

/** Where an offset of the edited text came from. */
export function before(offset: number, edits: readonly TextEdit[]): number {
  let growth = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (offset - growth < start + text.length) return Math.min(start, offset - growth);
    growth += text.length - (end - start);
  }
  return offset - growth;
}

/** Where an offset is in the edited text: after whatever is inserted at it. */
export function after(offset: number, edits: readonly TextEdit[]): number {
  return edits.reduce(
    (moved, { start, end, text }) => (end <= offset ? moved + text.length - (end - start) : moved),
    offset,
  );
}

/** The quote of a file's imports. */
export function quoteOf({ program, source }: Analysis): string {
  const first = program.body.find((node) => node.type === "ImportDeclaration");
  return first ? source.text.charAt(first.source.start) : '"';
}

export function quoted(text: string, quote: string): string {
  const json = JSON.stringify(text);
  return quote === '"' || /['"]/.test(text) ? json : `'${json.slice(1, -1)}'`;
}
