// Lays rewritten code out so that a formatter keeps it short.
import type * as ES from "oxc-parser";
import { applied, type TextEdit } from "../../compilers/edits/changes.js";
import { type Analysis, contains, type Node } from "../../engine/index.js";
import { ownNodes } from "./syntax.js";

const NARROWEST = 80;

/** What a file's formatter allows, going by the lines that it can break: those with no string or comment. */
export function widthOf(text: string): number {
  return text
    .split(/\r?\n/)
    .reduce((most, line) => (/["'`/*]/.test(line) ? most : Math.max(most, line.length)), NARROWEST);
}

export class Layout {
  readonly #analysis: Analysis;
  readonly #width: number;

  constructor(analysis: Analysis, width: number) {
    this.#analysis = analysis;
    this.#width = width;
  }

  /** Edits that take as much off each later line of `span` as `from` is deeper than `to`. Strings keep theirs. */
  dedent(span: ES.Span, from: string, to: string): TextEdit[] {
    const { source, survey } = this.#analysis;
    const starts = source.lineStarts.slice(source.lineOf(span.start) + 1, source.lineOf(span.end) + 1);
    return starts
      .filter((start) => from.length > to.length && source.text.startsWith(from, start))
      .filter((start) => !survey.quoted.some((quoted) => quoted.start < start && start <= quoted.end))
      .map((start) => ({ start, end: start + from.length - to.length, text: "" }));
  }

  /** The edit that takes out the empty lines between two statements. */
  closedUp(first: ES.Span, second: ES.Span): TextEdit[] {
    const { source } = this.#analysis;
    const gap = { start: first.end, end: second.start };
    return /^\s*\n\s*\n\s*$/.test(source.slice(gap))
      ? [{ ...gap, text: source.lineBreak + source.indentAt(second.start) }]
      : [];
  }

  /** Whether `text` is one line that fits, when indented as the line of `offset` is. */
  fits(text: string, offset: number): boolean {
    return !text.includes("\n") && this.#analysis.source.indentAt(offset).length + text.length <= this.#width;
  }

  /**
   * A formatter breaks an object whose line is too long, and never joins it again. These edits do, where
   * `node` was too long as it stood and now fits on a line of its own, after `prefix` and with `edits` made.
   */
  joined(node: Node, prefix: string, edits: readonly TextEdit[] = []): TextEdit[] {
    const { source, comments } = this.#analysis;
    const nodes = ownNodes(node);
    const lineStart = source.lineStarts[source.lineOf(node.start)] ?? 0;
    const was = source.slice({ start: lineStart, end: node.end }).trimStart();
    const now = applied(
      source.slice(node),
      edits.map((edit) => ({ ...edit, start: edit.start - node.start, end: edit.end - node.start })),
    );
    const isWorthIt =
      !this.fits(`${onOneLine(was)};`, node.start) && this.fits(`  ${prefix}${onOneLine(now)},`, node.start);
    // A `yield*` in it joins its own operand.
    const isPlain =
      !comments.some((comment) => contains(node, comment)) &&
      !nodes.some(({ type }) => type === "YieldExpression");
    return isWorthIt && isPlain
      ? nodes.flatMap((each) =>
          each.type === "ObjectExpression" && source.slice(each).includes("\n") ? gapsClosed(each) : [],
        )
      : [];
  }
}

/** For measuring only: it would break strings and statements. */
function onOneLine(text: string): string {
  return text
    .replace(/(?<=[([])\s*\n\s*|,?\s*\n\s*(?=[)\].])/g, "")
    .replace(/,?\s*\n\s*(?=\})|\s*\n\s*/g, " ");
}

function gapsClosed({ start, end, properties }: ES.ObjectExpression): TextEdit[] {
  const last = properties.at(-1);
  if (!last) return [];
  return [
    ...properties.map((property, index) => ({
      start: properties[index - 1]?.end ?? start,
      end: property.start,
      text: index === 0 ? "{ " : ", ",
    })),
    { start: last.end, end, text: " }" },
  ];
}
