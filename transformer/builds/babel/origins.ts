import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { firstFrom, type SourceMap, SourceText } from "../../engine/index.js";

/** A place as Babel writes it: lines count from 1, columns from 0. */
export interface Position {
  line: number;
  column: number;
  index: number;
}

interface Token {
  readonly lowered: number;
  readonly original: number;
}

/** Where each offset of the lowered text came from. */
export class Origins {
  readonly #source: SourceText;
  readonly #code: string;
  readonly #tokens: Token[] = [];
  /** Where the lines start that the engine adds at the end of the file, which have no origin. */
  readonly #appendix: number;

  constructor(source: string, code: string, map: SourceMap) {
    this.#source = new SourceText(source);
    this.#code = code;
    const loweredStarts = new SourceText(code).lineStarts;
    let lastLine = 0;
    for (const [line, segments] of decodedMappings(new TraceMap(map)).entries()) {
      for (const [column, , sourceLine, sourceColumn = 0] of segments) {
        if (sourceLine === undefined) continue;
        const original = (this.#source.lineStarts[sourceLine] ?? 0) + sourceColumn;
        this.#tokens.push({ lowered: (loweredStarts[line] ?? 0) + column, original });
        lastLine = line;
      }
    }
    this.#appendix = loweredStarts[lastLine + 1] ?? Infinity;
  }

  /** The original place of a range, if it has one. */
  rangeOf(start: number, end: number): { start: Position; end: Position } | undefined {
    if (start >= this.#appendix) return undefined;
    const from = this.#offsetOf(start, start);
    const to = end >= this.#appendix ? this.#source.text.length : this.#offsetOf(end, end - 1);
    // Lowering moves operands ahead of their statement, so a range can end before it starts.
    return { start: this.#positionOf(from), end: this.#positionOf(Math.max(from, to)) };
  }

  /** Measures from the token that holds `inside`: a range's end belongs to the token before it. */
  #offsetOf(offset: number, inside: number): number {
    const token = this.#tokens[firstFrom(this.#tokens, inside + 1, ({ lowered }) => lowered) - 1];
    if (!token) return offset;
    const { text } = this.#source;
    const wasCopied = text.startsWith(this.#code.slice(token.lowered, offset), token.original);
    if (wasCopied) return token.original + offset - token.lowered;
    if (inside === offset) return token.original;
    // New text stands for the whole word that it is mapped to.
    const word = /[\w$]+|\S|/y;
    word.lastIndex = token.original;
    word.test(text);
    return word.lastIndex;
  }

  #positionOf(index: number): Position {
    const { line, column } = this.#source.positionOf(index);
    return { line: line + 1, column, index };
  }
}
