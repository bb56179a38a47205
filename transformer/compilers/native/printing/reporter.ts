// Prints as tsc does. The API formats a diagnostic, but not the summary or the status lines.
import { relative, sep } from "node:path";
import type { Compiler, Diagnostic } from "../compiler.js";
import type { Project } from "../config/project.js";
import { ERROR } from "../program/diagnostics.js";
import type { Session } from "../session.js";

const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";

export class Reporter {
  readonly #compiler: Compiler;
  readonly #options: Readonly<Record<string, unknown>>;
  readonly #isPretty: boolean;

  /** `--build` takes its manner from the command line alone. */
  constructor({ compiler, command }: Session, project?: Project) {
    this.#compiler = compiler;
    this.#options = project && !command.build ? project.options : command.given;
    this.#isPretty = Boolean(this.#options.pretty ?? wantsColor());
  }

  diagnostics(diagnostics: readonly Diagnostic[]): void {
    if (this.#options.quiet) return;
    const { ts, api } = this.#compiler;
    const format = (diagnostic: Diagnostic): string =>
      this.#isPretty
        ? `${ts.formatDiagnosticsWithColorAndContext([diagnostic], api)}\n`
        : ts.formatDiagnostics([diagnostic], api);
    process.stdout.write(diagnostics.map(format).join(""));
  }

  summary(diagnostics: readonly Diagnostic[]): void {
    const errors = errorsAmong(diagnostics);
    if (this.#isPretty && errors.length > 0) process.stdout.write(`\n${summarize(errors)}\n`);
  }

  /** A line of `--build`. */
  status(message: string): void {
    if (!this.#options.quiet) this.#stamped(message);
  }

  watchStarts(isFirst: boolean): void {
    if (!this.#options.preserveWatchOutput) process.stdout.write(CLEAR_SCREEN);
    this.#stamped(
      isFirst
        ? "Starting compilation in watch mode..."
        : "File change detected. Starting incremental compilation...",
    );
  }

  watchWaits(errorCount: number): void {
    this.#stamped(`Found ${errorCount} error${errorCount === 1 ? "" : "s"}. Watching for file changes.`);
  }

  #stamped(message: string): void {
    const now = new Date();
    const parts = [now.getHours() % 12 || 12, now.getMinutes(), now.getSeconds()];
    const time = `${parts.map((part) => String(part).padStart(2, "0")).join(":")} ${now.getHours() < 12 ? "AM" : "PM"}`;
    process.stdout.write(`${this.#isPretty ? `[${grey(time)}]` : `${time} -`} ${message}\n\n`);
  }
}

export function errorsAmong(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ category }) => category === ERROR);
}

/** A path as tsc shows it. */
export function shown(path: string): string {
  return relative(process.cwd(), path).replaceAll(sep, "/");
}

function summarize(errors: readonly Diagnostic[]): string {
  const byFile = new Map<string, { count: number; place: string }>();
  for (const { fileName, startPosition } of errors) {
    if (fileName === undefined) continue;
    const place = shown(fileName) + grey(`:${(startPosition?.line ?? 0) + 1}`);
    const entry = byFile.get(fileName) ?? { count: 0, place };
    byFile.set(fileName, { ...entry, count: entry.count + 1 });
  }
  const files = [...byFile].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
  const [first] = files;
  if (errors.length === 1) return first ? `Found 1 error in ${first.place}\n` : "Found 1 error.\n";
  const found = `Found ${errors.length} errors`;
  if (!first) return `${found}.\n`;
  if (files.length === 1) return `${found} in the same file, starting at: ${first.place}\n`;
  const rows = files.map(({ count, place }) => `${String(count).padStart("Errors".length)}  ${place}\n`);
  return `${found} in ${files.length} files.\n\nErrors  Files\n${rows.join("")}`;
}

function grey(text: string): string {
  return `\x1b[90m${text}\x1b[0m`;
}

function wantsColor(): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return ["", "1", "2", "3", "true"].includes(FORCE_COLOR);
  return !NO_COLOR && TERM !== "dumb" && Boolean(process.stdout.isTTY);
}
