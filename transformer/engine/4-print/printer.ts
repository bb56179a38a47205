import type { Span } from "oxc-parser";
import { isWordChar, type SourceText } from "../1-parse/source-text.js";
import { problem, Refusal } from "../diagnostics/catalogue.js";
import { firstFrom, startOf } from "../sorted.js";
import { type Code, type Edit, isList, type Piece, sourceBetween } from "./code.js";

/** `length` characters that were copied from the source, or with 0, where generated text belongs. */
export interface Segment {
  readonly generated: number;
  readonly original: number;
  readonly length: number;
}

export interface Region extends Span {
  readonly tag: object;
}

export interface Printed {
  readonly code: string;
  /** In the order of the output. */
  readonly segments: readonly Segment[];
  /** As `segments`, for the source that is printed in copies. */
  readonly copies: readonly Segment[];
  /** Inner ones come before those around them. */
  readonly regions: readonly Region[];
}

/** Deeper code is not indented further, so that the output stays in proportion to the input. */
const MAX_INDENT = 64;

/** Copies grow with the square of the depth, in markers that are nested in each other's operands. */
const MAX_WITH_COPIES = 50_000_000;

/** Lines of the source that start with `from` are printed starting with `to`. */
interface Shift {
  readonly from: string;
  readonly to: string;
}

/**
 * The source with `edits` applied, then `tail`. An edit applies wherever its span is printed, so
 * edits may nest; of two with one span, the earlier is the outer. `quoted` spans keep their layout.
 */
export function print(
  source: SourceText,
  edits: readonly Edit[],
  quoted: readonly Span[],
  tail: Code = "",
): Printed {
  return new Printer(source, edits, quoted).run([sourceBetween(0, source.text.length), tail]);
}

class Printer {
  readonly #source: SourceText;
  readonly #edits: readonly Edit[];
  readonly #quoted: readonly Span[];
  readonly #lineBreak: string;
  readonly #indentUnit: string;

  /** What is left to print or do, last first. A long chain of operators is too deep for recursion. */
  readonly #pending: (Code | (() => void))[] = [];
  readonly #segments: Segment[] = [];
  readonly #copied: Segment[] = [];
  readonly #regions: Region[] = [];
  readonly #editsUnderWay = new Set<Edit>();
  #code = "";
  #lastChar = 0;
  #copies = 0;
  #inline = false;
  /** Unset at the start of a generated line: the first piece of source on it decides. */
  #shift: Shift | undefined = { from: "", to: "" };
  /** The indentation of the line being printed, or the offset of its line in the source. */
  #indent: string | number = 0;

  constructor(source: SourceText, edits: readonly Edit[], quoted: readonly Span[]) {
    this.#source = source;
    this.#edits = edits.toSorted((a, b) => a.start - b.start || b.end - a.end);
    this.#quoted = quoted;
    this.#lineBreak = source.lineBreak;
    this.#indentUnit = source.indentUnit;
  }

  run(code: Code): Printed {
    const pending = this.#pending;
    for (let next: Code | (() => void) | undefined = code; next !== undefined; next = pending.pop()) {
      if (typeof next === "string") this.#write(next);
      else if (typeof next === "function") next();
      else if (isList(next)) for (let index = next.length; index-- > 0;) pending.push(next[index] ?? "");
      else this.#piece(next);
    }
    return { code: this.#code, segments: this.#segments, copies: this.#copied, regions: this.#regions };
  }

  #piece(piece: Piece): void {
    switch (piece.kind) {
      case "source":
        return this.#sourceWithEdits(piece.start, piece.end);
      case "generated":
        return this.#write(piece.text, piece.origin, 0);
      case "lines":
        return this.#lines(piece);
      case "rewritten":
        this.#pending.push(piece.code);
        return;
      case "region": {
        const start = this.#code.length;
        const close = (): unknown => this.#regions.push({ start, end: this.#code.length, tag: piece.tag });
        this.#pending.push(this.#copies > 0 ? "" : close, piece.code);
        return;
      }
      case "copy":
        this.#copies++;
        this.#pending.push(() => this.#copies--, piece.code);
        return;
    }
  }

  #lines({ lines, braces, inline }: Extract<Piece, { kind: "lines" }>): void {
    const outerShift = this.#shift;
    const outerInline = this.#inline;
    const outerIndent = this.#currentIndent();
    const indent = braces && outerIndent.length < MAX_INDENT ? outerIndent + this.#indentUnit : outerIndent;
    if (!braces) this.#inline = inline;
    const startLine = (): void => {
      this.#breakLine(indent);
      this.#shift = undefined;
    };

    this.#pending.push(() => {
      if (braces && lines.length > 0) this.#breakLine(outerIndent);
      if (braces) this.#write("}");
      this.#shift = outerShift;
      this.#inline = outerInline;
    });
    for (let index = lines.length; index-- > 0;) {
      this.#pending.push(lines[index] ?? "");
      if (braces || index > 0) this.#pending.push(startLine);
    }
    if (braces) this.#write("{");
    else this.#shift = undefined;
  }

  #breakLine(indent: string): void {
    if (this.#inline) return this.#write(" ");
    this.#write(this.#lineBreak + indent);
    this.#indent = indent;
  }

  #currentIndent(): string {
    if (typeof this.#indent === "number") this.#indent = this.#source.indentAt(this.#indent);
    return this.#indent;
  }

  #sourceWithEdits(start: number, end: number): void {
    for (let index = firstFrom(this.#edits, start, startOf); ; index++) {
      const edit = this.#edits[index];
      if (!edit || edit.start >= end) return this.#sourceText(start, end);
      if (edit.end > end || this.#editsUnderWay.has(edit)) continue;

      this.#sourceText(start, edit.start);
      const outerInline = this.#inline;
      const finish = (): void => {
        this.#editsUnderWay.delete(edit);
        this.#inline = outerInline;
      };
      this.#editsUnderWay.add(edit);
      this.#inline = false;
      this.#pending.push(
        sourceBetween(edit.end, end),
        finish,
        (this.#copies > 0 && edit.inCopy?.()) || edit.code,
      );
      return;
    }
  }

  #sourceText(start: number, end: number): void {
    if (start === end) return;
    const { text } = this.#source;
    const slice = text.slice(start, end);
    const shift = (this.#shift ??= { from: this.#source.indentAt(start), to: this.#currentIndent() });
    const lastBreak = slice.lastIndexOf("\n");
    if (lastBreak < 0 || shift.from === shift.to) {
      this.#write(slice, start, slice.length);
      if (lastBreak >= 0) this.#indent = start + lastBreak + 1;
      return;
    }

    let position = start;
    for (let found = slice.indexOf("\n"); found >= 0; found = slice.indexOf("\n", found + 1)) {
      const lineStart = start + found + 1;
      const isBlank = text[lineStart] === "\n" || text[lineStart] === "\r";
      if (isBlank || lineStart + shift.from.length > end || !text.startsWith(shift.from, lineStart)) continue;
      if (this.#isQuoted(lineStart)) continue;
      this.#write(text.slice(position, lineStart), position, lineStart - position);
      this.#write(shift.to);
      this.#indent = shift.to + this.#source.indentAt(lineStart).slice(shift.from.length);
      position = lineStart + shift.from.length;
    }
    this.#write(text.slice(position, end), position, end - position);
  }

  #isQuoted(offset: number): boolean {
    const before = this.#quoted[firstFrom(this.#quoted, offset, startOf) - 1];
    return before !== undefined && offset <= before.end;
  }

  #write(text: string, original?: number, length = 0): void {
    // `typeof(U(r))` must not become `typeof_r.value`.
    if (text !== "" && isWordChar(this.#lastChar) && isWordChar(text.charCodeAt(0))) this.#code += " ";
    if (original !== undefined) {
      (this.#copies === 0 ? this.#segments : this.#copied).push({
        generated: this.#code.length,
        original,
        length,
      });
    }
    if (text === "") return;
    this.#code += text;
    if (this.#copies > 0 && this.#code.length > MAX_WITH_COPIES) {
      const [outermost = { start: 0 }] = this.#editsUnderWay;
      throw new Refusal(problem({ start: outermost.start, end: outermost.start + 1 }, "tooDeep"));
    }
    this.#lastChar = text.charCodeAt(text.length - 1);
    if (this.#lastChar === 0xfeff) this.#lastChar = 0;
  }
}
