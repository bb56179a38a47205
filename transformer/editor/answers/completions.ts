import { offersIn } from "../views/offers.js";
import type { Answers } from "./context.js";
import { bestEdit } from "./edits.js";
import { withLinksInSource } from "./hints.js";

export const completionAnswers: Answers = {
  getCompletionsAtPosition(context, fileName, position, ...rest) {
    const found = context.at(fileName, position, (at) =>
      context.typed.getCompletionsAtPosition(fileName, at, ...rest),
    );
    const viewed = context.revision.viewed(fileName);
    if (!found) return undefined;
    const isOffered = offersIn(viewed);
    const offered = found.entries.filter(({ name, source, kind }) =>
      isOffered({ name, source, isWord: kind === "warning" }),
    );
    if (!viewed) return { ...found, entries: offered };

    const entries = offered.flatMap((entry) => {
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
