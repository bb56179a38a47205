import type { Analysis } from "./2-analyze/analyze.js";
import { lower } from "./3-lower/lower.js";
import { onSameLines } from "./4-print/same-lines.js";
import { type SourceMap, sourceMapOf } from "./4-print/source-map.js";
import { fuse } from "./5-fuse/fuse.js";
import { buildFrom, compile, type Compiled } from "./compile.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { TransformOptions } from "./options.js";

/** What `transform` gives. */
export interface TransformResult {
  /** The lowered text, in the source's own language. With diagnostics, the source itself. */
  code: string;
  /** `null` if `code` is the source itself. */
  map: SourceMap | null;
  /** In the order of the text. A build must not succeed while there are any. */
  diagnostics: Diagnostic[];
}

/**
 * Turns the markers of one file into early returns. Bad input gives diagnostics; it does not throw.
 *
 * @example
 * const { code, map, diagnostics } = transform(source, { filename: "cart.ts" });
 */
export function transform(source: string, options: TransformOptions): TransformResult {
  return resultOf(source, compile(source, options, lowerWithMap));
}

/** `transform`, for a file that is analyzed already. With `keepsLines`, statements stay on their lines. */
export function transformAnalyzed(analysis: Analysis, keepsLines = false): TransformResult {
  return resultOf(
    analysis.source.text,
    buildFrom(analysis, () => lowerWithMap(analysis, keepsLines)),
  );
}

type Lowered = Pick<TransformResult, "code" | "map">;

function lowerWithMap(analysis: Analysis, keepsLines = false): Lowered | undefined {
  if (analysis.problems.length > 0 || analysis.functions.length === 0) return undefined;
  const lowered = lower(analysis);
  const laidOut = keepsLines ? onSameLines(analysis.source, analysis.comments, lowered) : lowered;
  const printed = analysis.settings.fuse ? fuse(analysis, laidOut) : laidOut;
  return { code: printed.code, map: sourceMapOf(analysis.source, analysis.settings.filename, printed) };
}

function resultOf(source: string, { view, diagnostics }: Compiled<Lowered>): TransformResult {
  return view && diagnostics.length === 0
    ? { ...view, diagnostics }
    : { code: source, map: null, diagnostics };
}
