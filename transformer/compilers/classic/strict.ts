// Adds the strict checks to a Program's semantic diagnostics, where a builder will cache them.
import type ts from "typescript";
import type { CheckView, Options } from "../../engine/index.js";
import { isImplementation } from "../../project/file-names.js";
import { wordForTypeScript } from "../own-diagnostics.js";
import { hasStrictChecks, strictErrors } from "../strict/strict.js";
import { answerNow } from "../types/asking.js";
import { resultsOf } from "./checker.js";
import type { Compiler, Program, SourceFile } from "./compiler.js";
import type { MarkedFiles } from "./marked-files.js";
import { originalOf } from "./reporting.js";

export function reportStrictErrors(
  compiler: Compiler,
  program: Program,
  files: MarkedFiles,
  options: Options,
): void {
  const inFile = (file: SourceFile): ts.Diagnostic[] => {
    const marked = files.of(file);
    if (marked && !marked.engine.view) return [];
    const found = strictDiagnostics(compiler, program, marked?.checked ?? file, marked?.engine.view, options);
    return found.map((error) => ({ ...error, file: marked ? originalOf(marked) : file }));
  };
  const { getSemanticDiagnostics, getBindAndCheckDiagnostics } = program;
  program.getSemanticDiagnostics = (file, token) => [
    ...getSemanticDiagnostics(file, token),
    ...(file ? [file] : program.getSourceFiles()).flatMap(inFile),
  ];
  program.getBindAndCheckDiagnostics = (file, token) => [
    ...getBindAndCheckDiagnostics(file, token),
    ...inFile(file),
  ];
}

/** The errors are placed in the source, and name no file yet. */
export function strictDiagnostics(
  compiler: Parameters<typeof resultsOf>[0],
  program: ts.Program,
  root: ts.SourceFile,
  view: CheckView | undefined,
  options: Options,
): Omit<ts.Diagnostic, "file">[] {
  const { fileName: path, text } = root;
  const settings = program.getCompilerOptions();
  const isOwn = isImplementation(path) && !program.isSourceFileFromExternalLibrary(root);
  if (!isOwn || settings.noCheck || !hasStrictChecks(options, view !== undefined)) return [];
  const errors = answerNow(
    strictErrors(resultsOf(compiler, program), { path, root, text, view }, options, settings),
  );
  return errors.map((error) => wordForTypeScript(error));
}
