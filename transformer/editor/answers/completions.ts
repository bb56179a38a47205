import type { Answers } from "./context.js";
import { bestEdit } from "./edits.js";
import { withLinksInSource } from "./hints.js";

/** The module of the types that views use, as a specifier or a path. */
const INTERNAL_TYPES = /\bdo-result\/(?:dist\/\w+\/)?internal$/;

export const completionAnswers: Answers = {
  getCompletionsAtPosition(context, fileName, position, ...rest) {
    const found = context.at(fileName, position, (at) =>
      context.typed.getCompletionsAtPosition(fileName, at, ...rest),
    );
    const viewed = context.revision.viewed(fileName);
    if (!found) return undefined;
    const offered = found.entries.filter((entry) => !INTERNAL_TYPES.test(entry.source ?? ""));
    if (!viewed) return { ...found, entries: offered };

    let words: ReadonlySet<string> | undefined;
    const entries = offered.flatMap((entry) => {
      if (entry.name.startsWith(viewed.basis.view.prefix)) return [];
      // In JavaScript, TypeScript also offers every name that occurs in the file.
      if (entry.kind === "warning") {
        words ??= new Set(viewed.text.match(/[\p{ID_Continue}$]+/gu));
        if (!words.has(entry.name)) return [];
      }
      if (!entry.replacementSpan) return [entry];
      const replacementSpan = viewed.map.exactInSource(entry.replacementSpan);
      return replacementSpan ? [{ ...entry, replacementSpan }] : [];
    });
    const word = found.optionalReplacementSpan;
    return { ...found, entries, optionalReplacementSpan: word && viewed.map.exactInSource(word) };
  },

  getCompletionEntryDetails(context, fileName, position, ...rest) {
    const { typed, plain } = context;
    const details = context.at(fileName, position, (at) =>
      typed.getCompletionEntryDetails(fileName, at, ...rest),
    );
    if (!details) return undefined;
    const codeActions = details.codeActions?.flatMap((action, index) => {
      const plainAction = (): typeof action | undefined =>
        plain.getCompletionEntryDetails(fileName, position, ...rest)?.codeActions?.[index];
      return bestEdit(context, fileName, action, plainAction, "exact is enough") ?? [];
    });
    return { ...withLinksInSource(context, details), codeActions };
  },
};
