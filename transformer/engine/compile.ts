// What the two views share: options, the quick way out, and turning refusals into diagnostics.
import type { Span } from "oxc-parser";
import { SourceText } from "./1-parse/source-text.js";
import { Analysis } from "./2-analyze/analyze.js";
import { undeclaredExportProblems } from "./2-analyze/exports.js";
import { NOWHERE, type Problem, problem, Refusal } from "./diagnostics/catalogue.js";
import { type Diagnostic, locate } from "./diagnostics/diagnostic.js";
import { badOption, settle, type TransformOptions } from "./options.js";
import { mayHoldMarkers } from "./spellings.js";

export interface Compiled<View> {
  /** Nothing if the file has no markers to compile, or cannot be read. */
  readonly view: View | undefined;
  readonly diagnostics: Diagnostic[];
}

export function compile<View>(
  text: string,
  options: TransformOptions,
  build: (analysis: Analysis) => View | undefined,
  isWorthReading: (text: string) => boolean = mayHoldMarkers,
): Compiled<View> {
  if (typeof text !== "string") {
    return {
      view: undefined,
      diagnostics: locate(new SourceText(""), [badOption("source", text, "a string")]),
    };
  }
  const source = new SourceText(text);
  const settings = settle(options);
  if (Array.isArray(settings)) return { view: undefined, diagnostics: locate(source, settings) };
  if (!isWorthReading(text)) return { view: undefined, diagnostics: [] };

  try {
    return buildFrom(new Analysis(source, settings), build);
  } catch (error) {
    return { view: undefined, diagnostics: locate(source, problemsOf(error, NOWHERE)) };
  }
}

/** Nothing if the file has no markers, or cannot be read. */
export function analyze(text: string, options: TransformOptions): Analysis | undefined {
  return compile(text, options, (analysis) => analysis).view;
}

/** Reads any file, with markers or without. There is no view if it does not parse. */
export function read(text: string, options: TransformOptions): Compiled<Analysis> {
  return compile(
    text,
    options,
    (analysis) => analysis,
    () => true,
  );
}

/** The second half of `compile`, for a file that is analyzed already. */
export function buildFrom<View>(
  analysis: Analysis,
  build: (analysis: Analysis) => View | undefined,
): Compiled<View> {
  const { source, settings, allMarkers } = analysis;
  const problems = [
    ...analysis.problems,
    ...(settings.declaredExports ? undeclaredExportProblems(analysis) : []),
  ];
  try {
    return { view: build(analysis), diagnostics: locate(source, problems) };
  } catch (error) {
    const place = allMarkers[0]?.name ?? NOWHERE;
    return { view: undefined, diagnostics: locate(source, problemsOf(error, place)) };
  }
}

function problemsOf(error: unknown, place: Span): readonly Problem[] {
  if (error instanceof Refusal) return error.problems;
  // The limits on depth fit a whole stack, but a host may call from deep inside its own.
  if (error instanceof RangeError && error.message.includes("call stack")) return [problem(place, "tooDeep")];
  throw error;
}
