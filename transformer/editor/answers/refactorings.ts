// TypeScript's own refactorings.
import type ts from "typescript";
import { endOf, spanBetween } from "../views/offset-map.js";
import type { Answer, Answers, Context } from "./context.js";
import { bestEdit, type Edit } from "./edits.js";
import { withMarks } from "./moved-marks.js";

const INFER_RETURN_TYPE = "Infer function return type";
const HAS_LITERALS = "This cannot be done to code with try!(…) or ?; write unwrapOrReturn(…) there first.";
const MOVES_MARKER = "Cannot extract unwrapOrReturn: it would return from the new function instead.";

const getApplicableRefactors: Answer<"getApplicableRefactors"> = (context, fileName, selection, ...rest) => {
  const { revision, plain, typed } = context;
  const file = revision.program.getSourceFile(fileName);
  if (!file || !revision.viewed(fileName)) return typed.getApplicableRefactors(fileName, selection, ...rest);

  // The view has other shapes, such as a block for an arrow function's expression, so it is the last resort.
  const view = revision.hasLiterals(fileName) ? typed.getProgram()?.getSourceFile(fileName) : undefined;
  const offers = view
    ? typed.getApplicableRefactors(fileName, selectionInView(context, fileName, selection), ...rest)
    : plain.getApplicableRefactors(fileName, selection, ...rest);

  const inSource = (action: ts.RefactorActionInfo): ts.RefactorActionInfo => {
    if (!action.range) return action;
    const offsetOf = ({ line, offset }: typeof action.range.start): number =>
      (view ?? file).getPositionOfLineAndCharacter(line, offset);
    const locationOf = (position: number): typeof action.range.start => {
      const { line, character } = file.getLineAndCharacterOfPosition(position);
      return { line, offset: character };
    };
    const found = spanBetween(offsetOf(action.range.start), offsetOf(action.range.end));
    const span = (view && revision.viewed(fileName)?.map.coverInSource(found)) ?? found;
    // TypeScript refuses the same for a `return`. In a marked class, the failure would be lost unseen.
    const movesMarker =
      action.name.startsWith("function_scope") && revision.document(fileName)?.returnsFrom(span);
    const range = { start: locationOf(span.start), end: locationOf(endOf(span)) };
    return { ...action, range, ...(movesMarker && { notApplicableReason: MOVES_MARKER }) };
  };
  return offers.map((offer) => ({ ...offer, actions: offer.actions.map(inSource) }));
};

export const refactoringAnswers: Answers = {
  getApplicableRefactors,

  getEditsForRefactor(context, fileName, ...rest) {
    const info = editsForRefactor(context, fileName, ...rest);
    const document = context.revision.document(fileName);
    const own = info?.edits.find((file) => file.fileName === fileName);
    if (!info || !document || !own) return info;
    const { changes: textChanges, caret } = withMarks(document, own.textChanges, info.renameLocation);
    const edits = info.edits.map((file) => (file === own ? { ...file, textChanges } : file));
    return { ...info, edits, renameLocation: info.renameFilename === fileName ? caret : info.renameLocation };
  },
};

const editsForRefactor: Answer<"getEditsForRefactor"> = (
  context,
  fileName,
  format,
  selection,
  name,
  action,
  preferences,
  interactive,
) => {
  const { revision, plain, typed } = context;
  const ask = (service: ts.LanguageService, at: typeof selection): Refactoring | undefined => {
    const info = service.getEditsForRefactor(fileName, format, at, name, action, preferences, interactive);
    return info && { info, changes: info.edits };
  };
  const among = (offers: readonly ts.ApplicableRefactorInfo[]): ts.RefactorActionInfo | undefined =>
    offers
      .flatMap((offer) => (offer.name === name ? offer.actions : []))
      .find((item) => item.name === action);
  const inView = selectionInView(context, fileName, selection);

  if (revision.viewed(fileName)) {
    const everything = [preferences, "invoked", undefined, true] as const;
    const { notApplicableReason } =
      among(getApplicableRefactors(context, fileName, selection, ...everything)) ?? {};
    if (notApplicableReason) return { edits: [], notApplicableReason };
    // TypeScript throws when it is asked for an action that it would not offer.
    const offered = among(typed.getApplicableRefactors(fileName, inView, ...everything));
    if (!offered || offered.notApplicableReason) {
      const needsView = revision.hasLiterals(fileName) || name === INFER_RETURN_TYPE;
      return needsView ? undefined : ask(plain, selection)?.info;
    }
  }
  const fromView = ask(typed, inView);
  if (!fromView) return undefined;
  // A probe may name a function where it does not call it, and then TypeScript leaves its parameters alone.
  if (fromView.changes.length === 0) {
    const real = ask(plain, selection);
    const isMisread =
      real?.changes.some((file) => revision.hasLiterals(file.fileName)) || revision.hasLiterals(fileName);
    return isMisread ? { edits: [], notApplicableReason: HAS_LITERALS } : real?.info;
  }

  const best = bestEdit(context, fileName, fromView, () => ask(plain, selection), "compare");
  if (!best) return { edits: [], notApplicableReason: HAS_LITERALS };
  if (best.changes === best.info.edits) return best.info;
  const renameLocation = renameLocationIn(best);
  const renameFilename = renameLocation === undefined ? undefined : best.info.renameFilename;
  return { ...best.info, edits: [...best.changes], renameFilename, renameLocation };
};

interface Refactoring extends Edit {
  /** As TypeScript gave it. */
  readonly info: ts.RefactorEditInfo;
}

function selectionInView(
  context: Context,
  fileName: string,
  selection: number | ts.TextRange,
): typeof selection {
  if (typeof selection === "number") return context.inView(fileName, { start: selection, length: 0 }).start;
  const span = context.inView(fileName, spanBetween(selection.pos, selection.end));
  return { pos: span.start, end: endOf(span) };
}

/** The new name to select is at an offset of the edited view. Finds the same new text in the edited source. */
function renameLocationIn({ info, changes }: Refactoring): number | undefined {
  const { renameFilename, renameLocation } = info;
  if (renameLocation === undefined) return undefined;
  const newTexts = (files: readonly ts.FileTextChanges[]): { start: number; text: string }[] => {
    let growth = 0;
    const inFile = files.find((file) => file.fileName === renameFilename)?.textChanges ?? [];
    return inFile.map(({ span, newText }) => {
      const start = span.start + growth;
      growth += newText.length - span.length;
      return { start, text: newText };
    });
  };
  const inView = newTexts(info.edits).find(
    ({ start, text }) => start <= renameLocation && renameLocation < start + text.length,
  );
  const inSource = newTexts(changes).find(({ text }) => text === inView?.text);
  return inView && inSource && inSource.start + renameLocation - inView.start;
}
