// Moves TypeScript's diagnostics from the check view to the source, and words our own like them.
import type { Span } from "oxc-parser";
import { type Diagnostic as OwnDiagnostic, NOWHERE } from "../../../engine/index.js";
import { sourceSpan } from "../../emitted-maps.js";
import type { MarkedText } from "../../marked-text.js";
import { wordForTypeScript } from "../../own-diagnostics.js";
import type { Diagnostic } from "../compiler.js";

export type MarkedByPath = ReadonlyMap<string, MarkedText>;

type Placed = Pick<MarkedText, "path" | "source">;

export const ERROR = 1;

/** A diagnostic that belongs to no file. */
export function generalError(code: number, text: string): Diagnostic {
  return { pos: -1, end: -1, category: ERROR, code, text };
}

export function ownError(file: Placed, error: OwnDiagnostic): Diagnostic {
  const { category, code, messageText } = wordForTypeScript(error);
  return { category, code, text: messageText, ...placeIn(file, error) };
}

/** Give it all of one kind at once, since one diagnostic can replace or silence another. */
export function toSource(marked: MarkedByPath, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byFile = new Map<MarkedText | undefined, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const file = marked.get(diagnostic.fileName ?? "");
    const group = byFile.get(file) ?? [];
    group.push(withRelated(marked, diagnostic));
    byFile.set(file, group);
  }
  return [...byFile].flatMap(([file, group]) => {
    if (!file?.view) return group;
    const reported = group.map((whole) => {
      return { whole, code: whole.code, start: whole.pos, length: whole.end - whole.pos };
    });
    return file.view
      .translate(reported)
      .map(({ diagnostic, start, length, replacement, hint }) =>
        replacement
          ? ownError(file, replacement)
          : { ...withHint(diagnostic.whole, hint), ...placeIn(file, { start, end: start + length }) },
      );
  });
}

/**
 * The same for errors that keep a file from being written. If all of a file's are in inserted text,
 * they are reported at its start, or the build would succeed with an output missing.
 */
export function blockersToSource(marked: MarkedByPath, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const placed = toSource(marked, diagnostics);
  const explained = new Set(placed.map(({ fileName }) => fileName));
  const lost = diagnostics.flatMap((diagnostic) => {
    const file = explained.has(diagnostic.fileName) ? undefined : marked.get(diagnostic.fileName ?? "");
    return file ? { ...withRelated(marked, diagnostic), ...placeIn(file, NOWHERE) } : [];
  });
  return [...placed, ...lost];
}

/** The same for errors in the lowered texts. */
export function loweredToSource(marked: MarkedByPath, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.map((diagnostic) => {
    const file = marked.get(diagnostic.fileName ?? "");
    if (!file) return diagnostic;
    const span = file.lowered && sourceSpan(file.lowered, { start: diagnostic.pos, end: diagnostic.end });
    return { ...diagnostic, ...placeIn(file, span ?? NOWHERE), relatedInformation: undefined };
  });
}

function withHint(diagnostic: Diagnostic, hint: string | undefined): Diagnostic {
  if (hint === undefined) return diagnostic;
  const last = generalError(diagnostic.code, `hint: ${hint}`);
  return { ...diagnostic, messageChain: [...(diagnostic.messageChain ?? []), last] };
}

function withRelated(marked: MarkedByPath, diagnostic: Diagnostic): Diagnostic {
  const relatedInformation = diagnostic.relatedInformation?.flatMap((related) => {
    const file = marked.get(related.fileName ?? "");
    if (!file?.view) return related;
    const span = file.view.toOriginal({ start: related.pos, end: related.end });
    return span ? { ...related, ...placeIn(file, span) } : [];
  });
  return { ...diagnostic, relatedInformation };
}

type Place = Pick<Diagnostic, "fileName" | "pos" | "end" | "startPosition" | "endPosition" | "sourceLines">;

function placeIn({ path, source }: Placed, { start, end }: Span): Place {
  const [first, last] = [source.positionOf(start), source.positionOf(end)];
  // Of five lines or more, tsc shows two at each end.
  const lines =
    last.line - first.line >= 4
      ? [first.line, first.line + 1, last.line - 1, last.line]
      : Array.from({ length: last.line - first.line + 1 }, (_, index) => first.line + index);
  return {
    // TypeScript gave us this path.
    fileName: path as Diagnostic["fileName"],
    pos: start,
    end,
    startPosition: { line: first.line, character: first.column },
    endPosition: { line: last.line, character: last.column },
    sourceLines: lines.map((line) => ({
      line,
      text: source.text.slice(source.lineStarts[line], source.lineStarts[line + 1]),
    })),
  };
}
