import type { Comment } from "oxc-parser";
import type { SourceText } from "../1-parse/source-text.js";

/**
 * The `@ts-expect-error` and `@ts-ignore` comments of the original text. TypeScript applies them by
 * line, and a probe is on another line than its marker, so they are applied once more after mapping.
 */
export class Directives {
  readonly #source: SourceText;
  readonly #lines = new Set<number>();

  constructor(source: SourceText, comments: readonly Comment[]) {
    this.#source = source;
    for (const { value, end } of comments) {
      const lastLine = value.slice(value.lastIndexOf("\n") + 1);
      if (/^[\s/*]*@ts-(?:expect-error|ignore)/.test(lastLine)) this.#lines.add(source.lineOf(end - 1));
    }
  }

  /** The line of the directive that governs `offset`: the one above, past blank and comment lines. */
  lineFor(offset: number): number | undefined {
    const { text, lineStarts } = this.#source;
    for (let line = this.#source.lineOf(offset) - 1; line >= 0 && this.#lines.size > 0; line--) {
      if (this.#lines.has(line)) return line;
      const content = text.slice(lineStarts[line], lineStarts[line + 1]).trim();
      if (content !== "" && !content.startsWith("//")) return undefined;
    }
    return undefined;
  }
}
