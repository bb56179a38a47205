// The check view: what the type checker sees. It is the source with dead code inserted, in which the
// function returns each marker's failure. The user's own expressions are never touched, so their
// narrowing and contextual types cannot change. (Capturing the operand in place, `U($1 = r)`, would
// need no copy, but `$1` is `any` unless `noImplicitAny` is on.)
import type { Span } from "oxc-parser";
import { isTypeScript } from "../1-parse/parse.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Marker } from "../2-analyze/markers.js";
import { type Edit, edit, sourceOf } from "../4-print/code.js";
import { print, type Printed, type Segment } from "../4-print/printer.js";
import { type SourceMap, sourceMapOf } from "../4-print/source-map.js";
import { compile, type Compiled } from "../compile.js";
import type { TransformOptions } from "../options.js";
import { CheckedFunction } from "./checked-function.js";
import { withProbes } from "./insertions.js";
import { Positions } from "./positions.js";
import { withRole } from "./roles.js";
import { SelfReferences } from "./self-reference.js";
import { type Reported, translate, type Translated, type ViewFacts } from "./translate.js";
import { valueOfType } from "./type-functions.js";

export class CheckView {
  readonly code: string;
  /** The stretches of the source that stand in `code` as they are, in order. */
  readonly segments: readonly Segment[];
  /** As `segments`, for the copies of the source in probes. A type may be declared in one. */
  readonly copies: readonly Segment[];
  readonly #printed: Printed;
  readonly #facts: ViewFacts;

  constructor(analysis: Analysis) {
    let failure = "$failure";
    while (analysis.source.text.includes(failure)) failure += "$";
    const selves = new SelfReferences(analysis);
    const functions = analysis.functions.map((path) => new CheckedFunction(analysis, path, selves, failure));

    const bodies = functions.flatMap((fn) => (fn.path.node.body ? withProbes(fn, fn.path.node.body) : []));
    const literals = analysis.allMarkers
      .filter((marker) => marker.literal)
      .map((marker) => asCall(analysis, marker));
    const printed = print(analysis.source, [...bodies, ...literals], []);
    const [positions, copies] = [new Positions(printed.segments), new Positions(printed.copies)];
    this.#printed = printed;
    this.#facts = { analysis, positions, copies, functions, regions: printed.regions };
    this.code = printed.code;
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

/** TypeScript cannot parse `try!(r)` or `r?`, so they are the one thing that the view replaces. */
function asCall({ settings, literalsFollow }: Analysis, { library, name, operand, path }: Marker): Edit {
  const marker = valueOfType(
    `typeof import("${library.module}").unwrapOrReturn`,
    isTypeScript(settings.filename),
  );
  // The import that picks the library counts as used, or "organize imports" would remove it.
  const use = literalsFollow === undefined ? "" : `void ${literalsFollow}, `;
  const opening = withRole({ kind: "stands for", place: name }, "(");
  const callee = [opening, use, withRole({ kind: "stands for", place: name }, marker), ")"];
  return name.start < operand.start
    ? edit(name, callee)
    : edit(path.node, [callee, "(", sourceOf(operand), ")"]);
}
