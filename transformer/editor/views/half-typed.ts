// A file that is being typed seldom parses, and yet `result.error.` is just when types are wanted.
import { createCheckView, type TransformOptions } from "../../engine/index.js";
import { type Basis, ViewedFile } from "./viewed-file.js";

/** A view of `text`, which has a syntax error at `errorAt`, made from that of a similar text. */
export function viewHalfTyped(
  text: string,
  options: TransformOptions,
  errorAt: number,
  earlier: Basis | undefined,
): ViewedFile | undefined {
  let viewed = earlier && ViewedFile.of(earlier, text);
  for (const mended of viewed ? [] : withoutLikelyCulprit(text, errorAt)) {
    const { view } = createCheckView(mended, options);
    viewed = view && ViewedFile.of({ text: mended, view }, text);
    if (viewed) break;
  }
  return viewed;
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
