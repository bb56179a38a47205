import type { SourceText } from "../1-parse/source-text.js";
import type { Problem } from "./catalogue.js";

/** A compile error. */
export interface Diagnostic {
  /** Stable from release to release, such as `"DO1002"`. */
  code: string;
  message: string;
  /** What to write instead. */
  hint: string;
  /** Offsets into the source, in UTF-16 code units. */
  start: number;
  end: number;
  /** Both count from 1. A byte-order mark takes no column. */
  line: number;
  column: number;
}

export function locate(source: SourceText, problems: readonly Problem[]): Diagnostic[] {
  return problems
    .toSorted((a, b) => a.start - b.start)
    .map((problem) => {
      const { line, column } = source.positionOf(problem.start);
      return { ...problem, line: line + 1, column: column + 1 };
    });
}

/** How much of a long line is shown on each side of the place. */
const CONTEXT = 100;

/** The diagnostic's line, with carets under its place. */
export function codeFrame(text: string, diagnostic: Diagnostic): string {
  const { start, end, line, column } = diagnostic;
  const clipped = column - 1 > CONTEXT;
  const before = clipped ? `…${text.slice(start - CONTEXT, start)}` : text.slice(start - column + 1, start);
  const [rest = ""] = text.slice(start, start + CONTEXT).split(/[\r\n\u2028\u2029]/);
  const carets = "^".repeat(Math.max(1, Math.min(end - start, rest.length)));
  const gutter = " ".repeat(String(line).length);
  return `  ${line} | ${before}${rest}\n  ${gutter} | ${before.replace(/[^\t]/g, " ")}${carets}`;
}

/** Each diagnostic with its place, code frame and hint, as the command line prints them. */
export function formatDiagnostics(
  filename: string,
  text: string,
  diagnostics: readonly Diagnostic[],
): string {
  return diagnostics
    .map((diagnostic) => {
      const { line, column, code, message, hint } = diagnostic;
      return `${filename}:${line}:${column} error ${code}: ${message}\n${codeFrame(text, diagnostic)}\n  hint: ${hint}\n`;
    })
    .join("\n");
}
