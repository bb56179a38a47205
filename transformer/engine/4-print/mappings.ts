// The `mappings` of a source map with one source.
import { SourceText } from "../1-parse/source-text.js";

const BASE64 = new TextEncoder().encode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const [COMMA, SEMICOLON] = [44, 59];
/** A comma and four numbers of up to seven digits. */
const LONGEST_MAPPING = 29;

/** Encodes as it goes: an array for each token, as encoders take them, costs as much as parsing. */
export class Mappings {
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
    this.#bytes = new Uint8Array(code.length * 2 + LONGEST_MAPPING);
  }

  /** `offset` is in the generated code, and never less than the one before. */
  add(offset: number, sourceLine: number, sourceColumn: number): void {
    const lineStarts = this.#lineStarts;
    while (this.#line + 1 < lineStarts.length && offset >= (lineStarts[this.#line + 1] ?? 0))
      this.#nextLine();
    // Of two mappings for one place, the first stands.
    if (!this.#lineIsEmpty && offset === this.#lastOffset) return;

    const bytes = this.#withRoom();
    let length = this.#length;
    if (!this.#lineIsEmpty) bytes[length++] = COMMA;
    length = encode(offset - this.#lastOffset, bytes, length);
    length = encode(0, bytes, length);
    length = encode(sourceLine - this.#lastSourceLine, bytes, length);
    this.#length = encode(sourceColumn - this.#lastSourceColumn, bytes, length);
    this.#lastOffset = offset;
    this.#lastSourceLine = sourceLine;
    this.#lastSourceColumn = sourceColumn;
    this.#lineIsEmpty = false;
  }

  toString(): string {
    return new TextDecoder().decode(this.#bytes.subarray(0, this.#length));
  }

  #nextLine(): void {
    this.#lastOffset = this.#lineStarts[++this.#line] ?? 0;
    this.#lineIsEmpty = true;
    this.#withRoom()[this.#length++] = SEMICOLON;
  }

  #withRoom(): Uint8Array {
    if (this.#length + LONGEST_MAPPING > this.#bytes.length) {
      const larger = new Uint8Array(this.#bytes.length * 2);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}

/** Writes a number as a base-64 VLQ, and gives the offset after it. */
function encode(value: number, bytes: Uint8Array, start: number): number {
  let position = start;
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest > 31; rest >>>= 5) bytes[position++] = BASE64[(rest & 31) | 32] ?? 0;
  bytes[position] = BASE64[rest] ?? 0;
  return position + 1;
}
