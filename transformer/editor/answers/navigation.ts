// Answers that are lists of places. A place in a probe's copy counts as the place it was copied from:
// the `kind` of `U(ready ? ok(1) : err({ kind: "busy" }))` is declared, for callers, in the copy.
import type ts from "typescript";
import { endOf } from "../views/offset-map.js";
import { distinct } from "../views/distinct.js";
import type { Answers, Context } from "./context.js";

type Place = Pick<ts.DocumentSpan, "fileName" | "textSpan" | "contextSpan">;

const keyOf = ({ fileName, textSpan }: Place): string => `${textSpan.start} ${fileName}`;

export const navigationAnswers: Answers = {
  getDefinitionAtPosition: (context, fileName, position, ...rest) =>
    placed(
      context,
      context.at(fileName, position, (at) => context.typed.getDefinitionAtPosition(fileName, at, ...rest)),
    ),

  getTypeDefinitionAtPosition: (context, fileName, position) =>
    placed(
      context,
      context.at(fileName, position, (at) => context.typed.getTypeDefinitionAtPosition(fileName, at)),
    ),

  getImplementationAtPosition: (context, fileName, position) =>
    placed(
      context,
      context.at(fileName, position, (at) => context.typed.getImplementationAtPosition(fileName, at)),
    ),

  getDefinitionAndBoundSpan(context, fileName, position) {
    const found = context.at(fileName, position, (at) =>
      context.typed.getDefinitionAndBoundSpan(fileName, at),
    );
    const textSpan = found && context.inSource(fileName, found.textSpan);
    return textSpan && { textSpan, definitions: placed(context, found.definitions) };
  },

  getReferencesAtPosition(context, fileName, position) {
    const search = (at: number): ts.ReferenceEntry[] | undefined =>
      context.typed.getReferencesAtPosition(fileName, at);
    return placed(
      context,
      searchCopiesToo(context, fileName, position, search, (entry) => [entry]),
    );
  },

  findReferences(context, fileName, position) {
    const search = (at: number): ts.ReferencedSymbol[] | undefined =>
      context.typed.findReferences(fileName, at);
    const symbols = searchCopiesToo(context, fileName, position, search, (symbol) => symbol.references);
    const seen = new Set<string>();
    return symbols?.flatMap((symbol) => {
      const definition = inSource(context, symbol.definition);
      const all = (definition && placed(context, symbol.references)) ?? [];
      const references = all.filter((entry) => !seen.has(keyOf(entry)) && seen.add(keyOf(entry)));
      return definition && references.length > 0 ? [{ definition, references }] : [];
    });
  },

  getRenameInfo(context, fileName, position, preferences) {
    const info = context.at(fileName, position, (at) =>
      context.typed.getRenameInfo(fileName, at, preferences),
    );
    if (info && !info.canRename) return info;
    const triggerSpan = info && context.inSource(fileName, info.triggerSpan);
    return triggerSpan
      ? { ...info, triggerSpan }
      : { canRename: false, localizedErrorMessage: "You cannot rename this element." };
  },

  findRenameLocations(context, fileName, position, ...rest) {
    const search = (at: number): readonly ts.RenameLocation[] | undefined =>
      context.typed.findRenameLocations(fileName, at, ...rest);
    return placed(
      context,
      searchCopiesToo(context, fileName, position, search, (location) => [location]),
    );
  },

  getDocumentHighlights(context, fileName, position, filesToSearch) {
    const files = context.at(fileName, position, (at) =>
      context.typed.getDocumentHighlights(fileName, at, filesToSearch),
    );
    return files?.map((file) => {
      const spans = file.highlightSpans.map((span) => ({ ...span, fileName: file.fileName }));
      return { ...file, highlightSpans: placed(context, spans) ?? [] };
    });
  },

  getNavigateToItems: (context, ...args) => placed(context, context.typed.getNavigateToItems(...args)) ?? [],
};

function inSource<T extends Place>(context: Context, place: T): T | undefined {
  const { fileName, contextSpan } = place;
  // A view imports types that the project itself may not have, and tsserver cannot place those.
  if (
    context.typed.getProgram()?.getSourceFile(fileName) &&
    !context.plain.getProgram()?.getSourceFile(fileName)
  )
    return undefined;
  if (!context.revision.viewed(fileName)) return place;
  const textSpan = context.inSource(fileName, place.textSpan);
  return (
    textSpan && { ...place, textSpan, contextSpan: contextSpan && context.inSource(fileName, contextSpan) }
  );
}

/** Each place once, told by the user's own text if that was found, since a copy's surroundings differ. */
function placed<T extends Place>(context: Context, places: readonly T[] | undefined): T[] | undefined {
  if (!places) return undefined;
  const isCopy = ({ fileName, textSpan }: T): boolean =>
    context.revision.viewed(fileName)?.map.copiedFrom({ start: textSpan.start, length: 1 }) !== undefined;
  const ordered = [...places.filter((place) => !isCopy(place)), ...places.filter(isCopy)];
  return distinct(
    ordered.flatMap((place) => inSource(context, place) ?? []),
    keyOf,
  );
}

/** What is declared in an operand is declared once more in each copy, with references of its own. */
function searchCopiesToo<T>(
  context: Context,
  fileName: string,
  position: number,
  search: (position: number) => readonly T[] | undefined,
  placesOf: (result: T) => readonly Place[],
): T[] | undefined {
  const first = context.at(fileName, position, search);
  if (!first) return undefined;
  const results = [...first];
  for (const at of context.revision.viewed(fileName)?.map.caretsInCopies(position) ?? []) {
    const isThere = ({ fileName: name, textSpan }: Place): boolean =>
      name === fileName && textSpan.start <= at && at <= endOf(textSpan);
    if (!results.some((result) => placesOf(result).some(isThere))) results.push(...(search(at) ?? []));
  }
  return results;
}
