// Our quick fixes, for the tsserver plugin and the language server alike.
import type { Span } from "oxc-parser";
import { type Analysis, contains, isTypeScript, missingMark, placeOfFunction } from "../engine/index.js";
import { annotationsFor } from "./annotate/return-type.js";
import { widened } from "./annotate/widen.js";
import { type Change, insertion, type TextEdit } from "./edits/changes.js";
import { importEdits } from "./edits/imports.js";
import type { MarkedText } from "./marked-text.js";
import { numericCode } from "./own-diagnostics.js";
import type { Asking } from "./types/asking.js";
import type { CheckedFile } from "./types/checker.js";
import type { Results } from "./types/results.js";

export interface QuickFix {
  readonly name: string;
  readonly description: string;
  readonly edits: readonly TextEdit[];
}

const UNMARKED = ["DO1001", "DO1002"].map(numericCode);
const UNDECLARED = ["DO1401", "DO1402"].map(numericCode);
/** TypeScript's ways to say that a returned value does not fit. */
const TOO_NARROW = [2322, 2739, 2740, 2741];

/** The codes of the errors that may have a fix. */
export const FIXABLE: readonly number[] = [...UNMARKED, ...UNDECLARED, ...TOO_NARROW];

export function markFixes({ text, options }: MarkedText, place: Span, codes: readonly number[]): QuickFix[] {
  const mark = codes.some((code) => UNMARKED.includes(code)) && missingMark(text, options, place);
  if (!mark) return [];
  const description = `Mark the function with ${mark.text.trim()}`;
  return [{ name: "addDoMark", description, edits: [insertion(mark.offset, mark.text)] }];
}

export function* typeFixes(
  results: Results,
  file: CheckedFile,
  place: Span,
  codes: readonly number[],
): Asking<QuickFix[]> {
  const analysis = file.view?.analysis;
  if (!analysis || !isTypeScript(file.path)) return [];
  const touches = (span: Span): boolean => span.start <= place.end && place.start <= span.end;
  const fixes: QuickFix[] = [];
  for (const fn of analysis.functions.filter(({ node }) => node.end >= place.start)) {
    if (
      codes.some((code) => UNDECLARED.includes(code)) &&
      !fn.node.returnType &&
      touches(placeOfFunction(analysis.source, fn))
    ) {
      const found = yield* annotationsFor(results, file, analysis, fn);
      const best = "ways" in found ? found.ways[0] : undefined;
      if (best)
        fixes.push(fixOf(analysis, "declareReturnType", `Declare the return type ${best.type}`, best));
    }
    const marker =
      contains(fn.node, place) &&
      analysis.markersOf(fn.node).find(({ name, handler }) => !handler && touches(name));
    const wider =
      marker &&
      codes.some((code) => TOO_NARROW.includes(code)) &&
      (yield* widened(results, file, analysis, fn.node, marker));
    if (wider) fixes.push(fixOf(analysis, "widenReturnType", `Add ${wider.added} to the return type`, wider));
  }
  return fixes;
}

function fixOf(analysis: Analysis, name: string, description: string, { edits, imports }: Change): QuickFix {
  return { name, description, edits: [...importEdits(analysis, imports), ...edits] };
}
