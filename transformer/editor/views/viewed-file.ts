import type ts from "typescript";
import {
  type CheckView,
  type Reported,
  type Segment,
  skipTrivia,
  type Translated,
} from "../../engine/index.js";
import { endOf, holding, OffsetMap, spanBetween } from "./offset-map.js";
import { NO_PATCH, type Patch, patchesBetween, reversed, shifted } from "./patch.js";

/** A text that parses, and its view. */
export interface Basis {
  readonly text: string;
  readonly view: CheckView;
}

const CANNOT_FIND_NAME = new Set([2304, 2552]);

/** A file as the checker sees it. While it does not parse, that is an earlier view with the edit put in. */
export class ViewedFile {
  readonly text: string;
  readonly code: string;
  readonly map: OffsetMap;
  /** Each `try!` and `?`, which TypeScript cannot parse. */
  readonly literals: readonly ts.TextSpan[];
  readonly basis: Basis;
  readonly #inSource: Patch;
  readonly #inView: Patch;

  /** Nothing if `text` differs from the basis on both sides of some inserted text. */
  static of(basis: Basis, text: string): ViewedFile | undefined {
    if (text === basis.text) return new ViewedFile(basis, text, NO_PATCH, undefined);
    for (const patch of patchesBetween(basis.text, text)) {
      const segment = holding(basis.view.segments, "original", patch.start, patch.oldEnd);
      if (segment) return new ViewedFile(basis, text, patch, segment);
    }
    return undefined;
  }

  private constructor(basis: Basis, text: string, patch: Patch, edited: Segment | undefined) {
    const { code, segments, copies } = basis.view;
    const lead = edited ? edited.generated - edited.original : 0;
    const inView = { start: patch.start + lead, oldEnd: patch.oldEnd + lead, newEnd: patch.newEnd + lead };
    const growth = text.length - basis.text.length;
    const moved = (segment: Segment): Segment =>
      segment === edited
        ? { ...segment, length: segment.length + growth }
        : {
            generated: segment.generated + (segment.generated >= inView.oldEnd ? growth : 0),
            original: segment.original + (segment.original >= patch.oldEnd ? growth : 0),
            length: segment.length,
          };
    // A copy of the edited text is out of date, so only its parts before and after the edit lead back.
    const stillTrue = ({ generated, original, length }: Segment): Segment[] => {
      const skipped = Math.max(0, patch.oldEnd - original);
      const parts = [
        { generated, original, length: Math.min(length, patch.start - original) },
        { generated: generated + skipped, original: original + skipped, length: length - skipped },
      ];
      return parts.filter((part) => part.length > 0);
    };

    this.basis = basis;
    this.text = text;
    this.code = edited
      ? code.slice(0, inView.start) + text.slice(patch.start, patch.newEnd) + code.slice(inView.oldEnd)
      : code;
    this.map = new OffsetMap(text, segments.map(moved), copies.flatMap(stillTrue).map(moved));
    this.literals = literalsIn(text, this.map.segments);
    this.#inSource = patch;
    this.#inView = inView;
  }

  /** The text at its own length, with `try$` for `try!` and `!` for `?`, so that TypeScript can parse it. */
  get masked(): string {
    let [masked, position] = ["", 0];
    for (const { start, length } of this.literals) {
      masked += this.text.slice(position, start) + (length === 1 ? "!" : "try$");
      position = start + length;
    }
    return masked + this.text.slice(position);
  }

  /** Whether the `(` before this offset of the view is that of a `try!(r)` or `r?`. */
  isLiteralArgument(offset: number): boolean {
    const { code, map, literals } = this;
    if (literals.length === 0) return false;
    let open = offset - 1;
    while (/\s/.test(code.charAt(open))) open--;
    if (code[open] !== "(") return false;
    const real = map.exactInSource({ start: open, length: 1 });
    return !real || literals.some((literal) => literal.length > 1 && endOf(literal) === real.start);
  }

  /** What to report, and where, for all that TypeScript reports of one kind on `code`. */
  translate<T extends Reported>(diagnostics: readonly T[]): Translated<T>[] {
    if (this.#inSource === NO_PATCH) return this.basis.view.translate(diagnostics);
    const { start, newEnd } = this.#inView;
    const inEdit: Translated<T>[] = [];
    const elsewhere: (Reported & { diagnostic: T })[] = [];
    for (const diagnostic of diagnostics) {
      const place = this.map.inSource(diagnostic);
      if (place && start <= diagnostic.start && diagnostic.start < newEnd)
        inEdit.push({ diagnostic, ...place });
      // An open bracket or quote may cut a probe off from what it declares.
      else if (place || !CANNOT_FIND_NAME.has(diagnostic.code))
        elsewhere.push({ ...shifted(diagnostic, reversed(this.#inView)), code: diagnostic.code, diagnostic });
    }
    const translated = this.basis.view
      .translate(elsewhere)
      .map((item) => ({ ...item, ...shifted(item, this.#inSource), diagnostic: item.diagnostic.diagnostic }));
    return [...translated, ...inEdit].sort((a, b) => a.start - b.start);
  }
}

/** They are the tokens that no segment covers. */
function literalsIn(text: string, segments: readonly Segment[]): ts.TextSpan[] {
  const literals: ts.TextSpan[] = [];
  let covered = 0;
  for (const { original, length } of [...segments, { original: text.length, length: 0 }]) {
    let start = covered < original ? skipTrivia(text, covered) : original;
    while (start < original) {
      const end = start + (text.startsWith("try!", start) ? "try!".length : 1);
      literals.push(spanBetween(start, end));
      start = skipTrivia(text, end);
    }
    covered = original + length;
  }
  return literals;
}
