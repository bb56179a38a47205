// A file that is being typed seldom parses, and yet `result.error.` is just when types are wanted.
import { createCheckView, type TransformOptions } from "../../engine/index.js";
import { type Basis, ViewedFile } from "./viewed-file.js";

/** How many syntax errors are mended, one after the other. */
const MOST_ERRORS = 3;

const MARKER = /unwrapOrReturn|try!|\?\s*[;,)\]}]/g;

/** A view of `text`, which has a syntax error at `errorAt`, made from that of a similar text. */
export function viewHalfTyped(
  text: string,
  options: TransformOptions,
  errorAt: number,
  earlier: Basis | undefined,
): ViewedFile | undefined {
  const fromEarlier = earlier && ViewedFile.of(earlier, text);
  // The earlier view knows nothing of a marker that has come since.
  if (fromEarlier && String(earlier.text.match(MARKER)) === String(text.match(MARKER))) return fromEarlier;

  let attempts = withoutLikelyCulprit(text, errorAt);
  for (let round = 0; round < MOST_ERRORS; round++) {
    let further: string[] = [];
    for (const mended of attempts) {
      const { view, diagnostics } = createCheckView(mended, options);
      const viewed = view && ViewedFile.of({ text: mended, view }, text);
      if (viewed) return viewed;
      // Only the first attempt that gets further is followed, to keep the number of parses small.
      const next = diagnostics.find(({ code }) => code === "DO1100")?.start;
      if (next !== undefined && further.length === 0 && text.length - errorAt > mended.length - next)
        further = withoutLikelyCulprit(mended, next);
    }
    attempts = further;
  }
  return fromEarlier;
}

/** The parser stumbles after a dangling dot, on the unfinished line, or on the one after it. */
function withoutLikelyCulprit(text: string, errorAt: number): string[] {
  const without = (start: number, end: number): string => text.slice(0, start) + text.slice(end);
  const endOfCodeBefore = (offset: number): number => text.slice(0, offset).trimEnd().length;
  const startOfLine = (offset: number): number => text.slice(0, offset).lastIndexOf("\n") + 1;

  const lineStart = startOfLine(errorAt);
  const previousEnd = endOfCodeBefore(lineStart);
  const dots = [...new Set([endOfCodeBefore(errorAt), previousEnd])].filter((end) => text[end - 1] === ".");
  return [
    ...dots.map((end) => without(end - (text[end - 2] === "?" ? 2 : 1), end)),
    without(lineStart, errorAt + text.slice(errorAt).search(/[\r\n]|$/)),
    without(startOfLine(previousEnd), previousEnd),
  ];
}
