// A file's diagnostics as one error, for hosts that stop at the first thing thrown.
import { type Diagnostic, formatDiagnostics } from "../engine/index.js";

/** Places, messages and hints, for a host that draws the code frame itself. */
export function listDiagnostics(file: string, diagnostics: readonly Diagnostic[], kind = "error"): string {
  return diagnostics
    .map(
      ({ line, column, code, message, hint }) =>
        `${file}:${line}:${column} ${kind} ${code}: ${message}\n  hint: ${hint}`,
    )
    .join("\n");
}

/** An error with code frames. It has no stack frames, since the fault is not in the compiler. */
export function compileError(file: string, source: string, diagnostics: readonly Diagnostic[]): SyntaxError {
  const error = new SyntaxError(formatDiagnostics(file, source, diagnostics));
  error.stack = `${error.name}: ${error.message}`;
  return error;
}
