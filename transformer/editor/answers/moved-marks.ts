// A refactoring moves a function without the comment before it.
//
//   ids.map(/* @do */ (id) => …)  →  const newLocal = /* @do */ (id) => …; ids.map(newLocal)
import type ts from "typescript";
import { after, applied, insertion, type TextEdit } from "../../compilers/edits/changes.js";
import { functionAround, missingMark, read, type TransformOptions } from "../../engine/index.js";
import { distinct } from "../views/distinct.js";
import type { Document } from "../views/document.js";
import { endOf, spanBetween } from "../views/offset-map.js";

/** `caret` is an offset of the edited text, and moves with it. */
export function withMarks(
  { text, options, diagnostics }: Document,
  changes: readonly ts.TextChange[],
  caret: number | undefined,
): { changes: ts.TextChange[]; caret: number | undefined } {
  const edits = changes.map(({ span, newText }): TextEdit => ({
    start: span.start,
    end: endOf(span),
    text: newText,
  }));
  const edited = applied(text, edits);
  const mends = diagnostics.length > 0 ? [] : mendsIn(edited, options, text);
  if (mends.length === 0) return { changes: [...changes], caret };

  /** What this changes in the edited text. */
  const further: TextEdit[] = [];
  const mended = edits.map((edit, index) => {
    const start = after(edit.start, edits.slice(0, index));
    const own = mends.filter((mend) => start <= mend.start && mend.end < start + edit.text.length);
    const [left = ""] =
      (edit.end > edit.start && /\/\*\s*@do\s*\*\/\s*$|\/\/\s*@do\s+$/.exec(text.slice(0, edit.start))) || [];
    further.push(...own, { start: start - left.length, end: start, text: "" });
    const newText = applied(
      edit.text,
      own.map((mark) => ({ ...mark, start: mark.start - start, end: mark.end - start })),
    );
    return { span: spanBetween(edit.start - left.length, edit.end), newText };
  });
  return { changes: mended, caret: caret === undefined ? undefined : after(caret, further) };
}

/** The lost marks, and the return types that TypeScript has written for those functions, without their failures. */
function mendsIn(edited: string, options: TransformOptions, original: string): TextEdit[] {
  const { view: analysis, diagnostics } = read(edited, options);
  const mends = diagnostics.flatMap((error): TextEdit[] => {
    const mark = missingMark(edited, options, error);
    const marker = analysis?.allMarkers.find(({ name }) => name.start === error.start);
    const type = marker && functionAround(marker.path)?.node.returnType;
    const isNew = type && !original.includes(edited.slice(type.start - 1, type.end));
    return mark
      ? [
          insertion(mark.offset, mark.text),
          ...(isNew ? [{ start: type.start, end: type.end, text: "" }] : []),
        ]
      : [];
  });
  return distinct(mends, ({ start }) => String(start));
}
