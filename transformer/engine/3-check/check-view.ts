// The check view: what the type checker sees. It is the source with dead code inserted, in which the
// function returns each marker's failure. The user's own expressions are never touched, so their
// narrowing and contextual types cannot change. (Capturing the operand in place, `U($1 = r)`, would
// need no copy, but `$1` is `any` unless `noImplicitAny` is on.)
import type { Span } from "oxc-parser";
import type { Analysis } from "../2-analyze/analyze.js";
import { type Code, type Edit, edit, sourceOf } from "../4-print/code.js";
import { print, type Printed, type Segment } from "../4-print/printer.js";
import { type SourceMap, sourceMapOf } from "../4-print/source-map.js";
import { compile, type Compiled } from "../compile.js";
import type { TransformOptions } from "../options.js";
import { firstFrom } from "../sorted.js";
import { checkedFile } from "./checked-file.js";
import { CheckedFunction } from "./checked-function.js";
import { withProbes } from "./insertions.js";
import { asCall } from "./literals.js";
import type { Reported, ViewFacts } from "./placed.js";
import { Positions } from "./positions.js";
import { translate, type Translated } from "./translate.js";

export class CheckView {
  readonly code: string;
  /** The stretches of the source that stand in `code` as they are, in order. */
  readonly segments: readonly Segment[];
  /** As `segments`, for the copies of the source in probes. A type may be declared in one. */
  readonly copies: readonly Segment[];
  /** The names that the view declares start with this. */
  readonly prefix: string;
  readonly #printed: Printed;
  readonly #facts: ViewFacts;

  constructor(analysis: Analysis) {
    const file = checkedFile(analysis);
    const functions = analysis.functions.map((path) => new CheckedFunction(file, path, false));
    const bodies = functions.flatMap((fn) => bodyEdit(fn) ?? []);
    const literals = analysis.allMarkers
      .filter((marker) => marker.literal)
      .map((marker) => asCall(analysis, marker));
    const printed = print(analysis.source, [...bodies, ...literals], []);
    const [positions, copies] = [new Positions(printed.segments), new Positions(printed.copies)];
    this.#printed = printed;
    this.#facts = { analysis, positions, copies, functions, regions: printed.regions };
    this.code = printed.code;
    this.prefix = file.prefix;
    this.segments = positions.segments;
    this.copies = copies.segments;
  }

  /** For building the other view without parsing again. */
  get analysis(): Analysis {
    return this.#facts.analysis;
  }

  /** From `code` to the source. */
  sourceMap(): SourceMap {
    const { source, settings } = this.#facts.analysis;
    return sourceMapOf(source, settings.filename, this.#printed);
  }

  /** Where a span of `code` is in the source. Nothing if it starts in inserted text. */
  toOriginal(span: Span): Span | undefined {
    return this.#facts.positions.toOriginal(span);
  }

  /** Where the character at this offset of the source is in `code`. Nothing in a `try!` or `?`. */
  toView(offset: number): number | undefined {
    const segment = this.segments[firstFrom(this.segments, offset + 1, ({ original }) => original) - 1];
    return segment && offset < segment.original + segment.length
      ? segment.generated + offset - segment.original
      : undefined;
  }

  /** The source that stands in a span of `code`, whatever is inserted at its ends. */
  clip(span: Span): Span | undefined {
    return this.#facts.positions.clip(span);
  }

  /**
   * What to report, and where in the source, for what TypeScript reports on `code`. Give it a file's
   * semantic diagnostics all at once, since one can replace or silence another.
   */
  translate<T extends Reported>(diagnostics: readonly T[]): Translated<T>[] {
    return translate(this.#facts, diagnostics);
  }
}

/**
 * The check view of a file, and our own compile errors. There is no view if the file has no markers
 * or does not parse; with misplaced markers there is one for the others.
 */
export function createCheckView(source: string, options: TransformOptions): Compiled<CheckView> {
  return compile(source, options, (analysis) => {
    const isNeeded = analysis.functions.length > 0 || analysis.allMarkers.some((marker) => marker.literal);
    return isNeeded ? new CheckView(analysis) : undefined;
  });
}

function bodyEdit(fn: CheckedFunction): Edit | undefined {
  const { body, returnType } = fn.path.node;
  if (!body) return undefined;
  const inCopy = (): Code =>
    returnType ? sourceOf(body) : withProbes(new CheckedFunction(fn.file, fn.path, true), body);
  return { ...edit(body, withProbes(fn, body)), inCopy };
}
