import type { Span } from "oxc-parser";
import { firstFrom, itself } from "../sorted.js";

const TRIVIUM = /\s+|\/\/.*|\/\*[^]*?\*\//y;

/** The offset of the first token at or after `offset`, which must not be inside a token. */
export function skipTrivia(text: string, offset: number): number {
  let position = offset;
  for (TRIVIUM.lastIndex = position; TRIVIUM.test(text);) position = TRIVIUM.lastIndex;
  return position;
}

/** Whether a UTF-16 code unit can be part of a name, a keyword or a number. */
export function isWordChar(char: number): boolean {
  const lower = char | 32;
  return (
    (lower >= 97 && lower <= 122) || (char >= 48 && char <= 57) || char === 95 || char === 36 || char > 127
  );
}

/** A file's text, with its lines and its habits of layout. */
export class SourceText {
  readonly text: string;
  #lineStarts: number[] | undefined;
  /** Questions about one line come in runs. */
  #lastLine = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Lines end as in JavaScript. The first starts after a byte-order mark. */
  get lineStarts(): readonly number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [this.text.startsWith("\uFEFF") ? 1 : 0];
      const lineBreak = /\r\n?|[\n\u2028\u2029]/g;
      while (lineBreak.test(this.text)) this.#lineStarts.push(lineBreak.lastIndex);
    }
    return this.#lineStarts;
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  /** Counts from 0. */
  lineOf(offset: number): number {
    const starts = this.lineStarts;
    const isAsLastTime =
      (starts[this.#lastLine] ?? 0) <= offset && offset < (starts[this.#lastLine + 1] ?? 0);
    if (!isAsLastTime) this.#lastLine = Math.max(0, firstFrom(starts, offset + 1, itself) - 1);
    return this.#lastLine;
  }

  /** Both count from 0. */
  positionOf(offset: number): { line: number; column: number } {
    const line = this.lineOf(offset);
    return { line, column: Math.max(0, offset - (this.lineStarts[line] ?? 0)) };
  }

  /** The spaces and tabs that open the line of `offset`. */
  indentAt(offset: number): string {
    const start = this.lineStarts[this.lineOf(offset)] ?? 0;
    let end = start;
    while (this.text[end] === " " || this.text[end] === "\t") end++;
    return this.text.slice(start, end);
  }

  startsLine(offset: number): boolean {
    let position = offset;
    while (this.text[position - 1] === " " || this.text[position - 1] === "\t") position--;
    return position <= (this.lineStarts[this.lineOf(offset)] ?? 0);
  }

  /** The offset before the white space that ends at `offset`. */
  beforeSpace(offset: number): number {
    let position = offset;
    while (position > 0 && /\s/.test(this.text.charAt(position - 1))) position--;
    return position;
  }

  get lineBreak(): string {
    return this.text[this.text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
  }

  /** One level of indentation: what the first block that is indented adds. */
  get indentUnit(): string {
    for (const block of this.text.matchAll(/\{\r?\n([ \t]+)[^\s*]/g)) {
      const [outer, inner = ""] = [this.indentAt(block.index), block[1]];
      if (inner.length > outer.length && inner.startsWith(outer)) return inner.slice(outer.length);
    }
    return "  ";
  }
}
