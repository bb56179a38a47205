// What the two views share: options, the quick way out, and turning refusals into diagnostics.
import { SourceText } from "./1-parse/source-text.js";
import { Analysis } from "./2-analyze/analyze.js";
import { type Problem, problem, Refusal } from "./diagnostics/catalogue.js";
import { type Diagnostic, locate } from "./diagnostics/diagnostic.js";
import { settle, type TransformOptions } from "./options.js";

/** For a host's own filter: a file that this does not match has no markers. */
export const MARKER_HINT: RegExp = /unwrapOrReturn|@do\b/;

/** A string search. If false, the file has no markers and need not be parsed. */
export function mayHoldMarkers(text: string): boolean {
  if (text.includes("unwrapOrReturn")) return true;
  return text.includes("@do") && /@do(?![\w$/-])/.test(text) && /\btry!|\?\s*(?:[;,)\]}/]|$)/m.test(text);
}

export interface Compiled<View> {
  /** Nothing if the file has no markers to compile, or cannot be read. */
  readonly view: View | undefined;
  readonly diagnostics: Diagnostic[];
}

export function compile<View>(
  text: string,
  options: TransformOptions,
  build: (analysis: Analysis) => View | undefined,
): Compiled<View> {
  if (typeof text !== "string") {
    const notText = problem({ start: 0, end: 0 }, "badOption", {
      name: "source",
      got: typeof text,
      expected: "a string",
    });
    return { view: undefined, diagnostics: locate(new SourceText(""), [notText]) };
  }
  const source = new SourceText(text);
  const settings = settle(options);
  if (Array.isArray(settings)) return { view: undefined, diagnostics: locate(source, settings) };
  if (!mayHoldMarkers(text)) return { view: undefined, diagnostics: [] };

  let analysis: Analysis | undefined;
  try {
    analysis = new Analysis(source, settings);
    return { view: build(analysis), diagnostics: locate(source, analysis.problems) };
  } catch (error) {
    return { view: undefined, diagnostics: locate(source, problemsOf(error, analysis)) };
  }
}

function problemsOf(error: unknown, analysis: Analysis | undefined): readonly Problem[] {
  if (error instanceof Refusal) return error.problems;
  // The limits on depth fit a whole stack, but a host may call from deep inside its own.
  if (error instanceof RangeError && error.message.includes("call stack")) {
    return [problem(analysis?.allMarkers[0]?.name ?? { start: 0, end: 0 }, "tooDeep")];
  }
  throw error;
}
