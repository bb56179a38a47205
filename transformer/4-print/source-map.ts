import { isWordChar } from "../1-parse/nesting.js";
import { SourceText } from "../1-parse/source-text.js";
import type { Printed } from "./printer.js";

/** A source map, version 3, as plain data. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** Maps the start of every token that was copied, since an engine may report any of them. */
export function sourceMapOf(source: SourceText, filename: string, printed: Printed): SourceMap {
  const { text, lineStarts } = source;
  const mappings = new Mappings(printed.code);

  for (const { generated, original, length } of printed.segments) {
    let line = source.lineOf(original);
    let lineStart = lineStarts[line] ?? 0;
    let nextLineStart = lineStarts[line + 1] ?? Infinity;
    if (length === 0) mappings.add(generated, line, original - lineStart);

    let inWord = false;
    for (let offset = Math.max(original, lineStart); offset < original + length; offset++) {
      if (offset === nextLineStart) {
        lineStart = offset;
        nextLineStart = lineStarts[++line + 1] ?? Infinity;
        inWord = false;
      }
      const char = text.charCodeAt(offset);
      const isWord = isWordChar(char);
      if (char > 32 && !(isWord && inWord))
        mappings.add(generated + offset - original, line, offset - lineStart);
      inWord = isWord;
    }
  }
  return {
    version: 3,
    sources: [filename],
    sourcesContent: [text],
    names: [],
    mappings: mappings.toString(),
  };
}

const BASE64 = new TextEncoder().encode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const [COMMA, SEMICOLON] = [44, 59];

/** Encodes as it goes: an array for each token, as encoders take them, costs as much as parsing. */
class Mappings {
  readonly #lineStarts: readonly number[];
  #bytes: Uint8Array;
  #length = 0;
  #line = 0;
  #lastOffset: number;
  #lineIsEmpty = true;
  #lastSourceLine = 0;
  #lastSourceColumn = 0;

  constructor(code: string) {
    this.#lineStarts = new SourceText(code).lineStarts;
    this.#lastOffset = this.#lineStarts[0] ?? 0;
    this.#bytes = new Uint8Array(code.length * 2 + 64);
  }

  add(offset: number, sourceLine: number, sourceColumn: number): void {
    while (offset >= (this.#lineStarts[this.#line + 1] ?? Infinity)) {
      this.#lastOffset = this.#lineStarts[++this.#line] ?? 0;
      this.#lineIsEmpty = true;
      this.#byte(SEMICOLON);
    }
    // Of two mappings for one place, the first stands.
    if (!this.#lineIsEmpty && offset === this.#lastOffset) return;
    if (!this.#lineIsEmpty) this.#byte(COMMA);
    this.#number(offset - this.#lastOffset);
    this.#number(0);
    this.#number(sourceLine - this.#lastSourceLine);
    this.#number(sourceColumn - this.#lastSourceColumn);
    this.#lastOffset = offset;
    this.#lastSourceLine = sourceLine;
    this.#lastSourceColumn = sourceColumn;
    this.#lineIsEmpty = false;
  }

  #number(value: number): void {
    let rest = value < 0 ? (-value << 1) | 1 : value << 1;
    for (; rest > 31; rest >>>= 5) this.#byte(BASE64[(rest & 31) | 32] ?? 0);
    this.#byte(BASE64[rest] ?? 0);
  }

  #byte(value: number): void {
    if (this.#length === this.#bytes.length) {
      const larger = new Uint8Array(this.#length * 2);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes[this.#length++] = value;
  }

  toString(): string {
    return new TextDecoder().decode(this.#bytes.subarray(0, this.#length));
  }
}
