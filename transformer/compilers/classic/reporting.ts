// Makes a Program over check views report on the files as they are written, and adds our own errors.
import type ts from "typescript";
import { type CheckView, type Diagnostic, type Translated } from "../../engine/index.js";
import { sourceSpan } from "../emitted-maps.js";
import { isSyntaxError, withHint, wordForTypeScript } from "../own-diagnostics.js";
import type { Compiler, Program, SourceFile } from "./compiler.js";
import type { MarkedFile, MarkedFiles } from "./marked-files.js";

type Diagnostics = readonly ts.Diagnostic[];
type Located = ts.DiagnosticWithLocation;

/** What to report for a marked file, given all that TypeScript found in its view at one stage. */
type Restate = (file: MarkedFile, found: readonly Located[]) => Located[];

export function reportOnSources(compiler: Compiler, program: Program, files: MarkedFiles): void {
  const inner = { ...program };
  const isChecked = !program.getCompilerOptions().noCheck;

  const restate = <T extends ts.Diagnostic>(
    found: readonly T[],
    target: SourceFile | undefined,
    each: Restate,
  ): (T | Located)[] => {
    const marked = target ? [files.of(target) ?? []].flat() : files.all;
    const inViews = new Map<ts.SourceFile | undefined, Located[]>(marked.map(({ checked }) => [checked, []]));
    const others = found.filter(
      (diagnostic) => !(isLocated(diagnostic) && inViews.get(diagnostic.file)?.push(diagnostic)),
    );
    const restated = marked.flatMap((file) => each(file, inViews.get(file.checked) ?? []));
    const all = [...others, ...restated].map((diagnostic) => withRelatedOnSources(files, diagnostic));
    return [...compiler.sortAndDeduplicateDiagnostics(all)];
  };

  // A syntax error stops tsc before it checks types, so our errors are given with the type errors.
  const syntactic: Restate = (file, found) => {
    if (found.length === 0) return isChecked ? [] : ownErrors(program, file);
    if (!file.engine.view)
      return knowsBetter(program, file) ? ownErrors(program, file) : onOriginal(file, found);
    const kept = translated(file, found);
    return kept.length > 0 ? kept : found.map((diagnostic) => placeOnSource(files, diagnostic));
  };
  const semantic: Restate = (file, found) => {
    const theirs = translated(file, found);
    return [...theirs, ...ownErrors(program, file, theirs)];
  };
  const placed = <T extends ts.Diagnostic>(found: readonly T[]): T[] =>
    found.map((diagnostic) => placeOnSource(files, diagnostic));

  program.getSyntacticDiagnostics = (file, token) =>
    restate(inner.getSyntacticDiagnostics(file, token), file, syntactic);
  program.getSemanticDiagnostics = (file, token) =>
    restate(inner.getSemanticDiagnostics(file, token), file, semantic);
  program.getBindAndCheckDiagnostics = (file, token) =>
    restate(inner.getBindAndCheckDiagnostics(file, token), file, semantic);
  program.getProgramDiagnostics = (file) => restate(inner.getProgramDiagnostics(file), file, translated);
  program.getDeclarationDiagnostics = (file, token) => placed(inner.getDeclarationDiagnostics(file, token));
  program.getOptionsDiagnostics = (token) => placed(inner.getOptionsDiagnostics(token));
  program.getGlobalDiagnostics = (token) => placed(inner.getGlobalDiagnostics(token));
}

/**
 * For a diagnostic that must not be lost, such as one that stops an output: its place in the source,
 * or the start of the file if it is about inserted text. It may be in either view.
 */
export function placeOnSource<T extends ts.Diagnostic>(files: MarkedFiles, diagnostic: T): T {
  const moved = moveToSource(files, diagnostic);
  const file = files.of(diagnostic.file);
  const lastResort = file && { ...diagnostic, file: originalOf(file), start: 0, length: 0 };
  return withRelatedOnSources(files, moved ?? lastResort ?? diagnostic);
}

function withRelatedOnSources<T extends ts.Diagnostic>(files: MarkedFiles, diagnostic: T): T {
  const related = diagnostic.relatedInformation;
  if (!related?.some(({ file }) => files.of(file))) return diagnostic;
  const kept = related.flatMap((note) => moveToSource(files, note) ?? []);
  return { ...diagnostic, relatedInformation: kept.length > 0 ? kept : undefined };
}

/** Nothing if it is about inserted text. */
function moveToSource<T extends ts.DiagnosticRelatedInformation>(files: MarkedFiles, note: T): T | undefined {
  const file = files.of(note.file);
  if (!file || (note.file !== file.checked && note.file !== file.lowered)) return note;
  const { view, lowered } = file.engine;
  const start = note.start ?? 0;
  const span = { start, end: start + (note.length ?? 0) };
  const place =
    note.file === file.lowered ? lowered && sourceSpan(lowered, span) : view ? view.toOriginal(span) : span;
  return place && { ...note, file: originalOf(file), start: place.start, length: place.end - place.start };
}

function translated(file: MarkedFile, found: readonly Located[]): Located[] {
  const view: CheckView | undefined = file.engine.view;
  if (!view) return onOriginal(file, found);
  return view.translate(found).map(({ diagnostic, start, length, replacement, hint }: Translated<Located>) =>
    replacement
      ? worded(file, replacement)
      : {
          ...diagnostic,
          file: originalOf(file),
          start,
          length,
          messageText: withHint(diagnostic.messageText, hint),
        },
  );
}

function onOriginal(file: MarkedFile, found: readonly Located[]): Located[] {
  return found.map((diagnostic) => ({ ...diagnostic, file: originalOf(file) }));
}

function ownErrors(program: Program, file: MarkedFile, theirs: Diagnostics = []): Located[] {
  // Somebody else's JavaScript is read for its types alone.
  const isJavaScript = /\.[mc]?jsx?$/i.test(file.checked.fileName);
  if (isJavaScript && program.isSourceFileFromExternalLibrary(file.checked)) return [];
  return file.engine.errorsBeside(theirs, program.getCompilerOptions()).map((error) => worded(file, error));
}

/** Of a file that TypeScript cannot parse, and that has no view. */
function knowsBetter(program: Program, { engine }: MarkedFile): boolean {
  return engine.isMisread || !engine.errors(program.getCompilerOptions()).every(isSyntaxError);
}

function worded(file: MarkedFile, error: Diagnostic): Located {
  return { ...wordForTypeScript(error), file: originalOf(file) };
}

/** A Program fills in these fields, and it may have met only the view. */
export function originalOf({ original, checked }: MarkedFile): SourceFile {
  const { path, resolvedPath, packageJsonScope } = checked;
  return Object.assign(original, { path, resolvedPath, packageJsonScope });
}

function isLocated<T extends ts.Diagnostic>(diagnostic: T): diagnostic is T & Located {
  return diagnostic.file !== undefined && diagnostic.start !== undefined;
}
