// A marked file's declarations come from its check view, and its JavaScript from its lowered text.
// That text gets a Program of its own, which binds but does not check: nodes parsed apart and spliced
// into the first Program would be emitted with the wrong comments and the wrong `super`.
import { dirname, resolve } from "node:path";
import type ts from "typescript";
import { remapOutput } from "../emitted-maps.js";
import type { Compiler, Program, SourceFile } from "./compiler.js";
import { deriveProgram } from "./derived-program.js";
import type { MarkedFiles } from "./marked-files.js";
import { placeOnSource } from "./reporting.js";
import { spareTypeQueries } from "./unchecked-emit.js";

const [JAVASCRIPT, DECLARATIONS] = [0, 1] as const;
const SKIPPED: ts.EmitResult = { emitSkipped: true, diagnostics: [] };

type View = "checked" | "lowered";

export interface Emitting {
  readonly compiler: Compiler;
  readonly program: Program;
  readonly host: ts.CompilerHost;
  readonly files: MarkedFiles;
  /** With a wrong option we cannot know what the user meant a marker to become. */
  readonly mayLower: boolean;
}

export function emitFromBothViews({ compiler, program, host, files, mayLower }: Emitting): void {
  const { emit } = program;
  const options = program.getCompilerOptions();
  let lowered: Program | undefined;
  const createLowered = (): Program => {
    const twin = deriveProgram(compiler, {
      base: program,
      host,
      options: { ...options, noCheck: true, noEmitOnError: false },
      replace: (file, how) => files.toLowered(file, how),
    });
    spareTypeQueries(twin, compiler.isPropertyAccessExpression);
    return twin;
  };
  const isMarked = (file: SourceFile): boolean => files.of(file) !== undefined && isOwn(program, file);

  program.emit = (target, write, token, only, transformers, force, skipBuildInfo) => {
    const stopped = force ? undefined : compiler.handleNoEmitOptions(program, target, write, token);
    if (stopped) return onSources(files, stopped);

    const sources = target && !options.outFile ? [target] : program.getSourceFiles().filter(isCode);
    const marked = only || options.emitDeclarationOnly ? [] : sources.filter(isMarked);
    const lowerable = marked.filter((file) => mayLower && files.of(file)?.engine.lowered);
    const isComplete = lowerable.length === marked.length;
    const remapping = (view: View): ts.WriteFileCallback =>
      withMapsToSources(program, files, view, write ?? program.writeFile);
    const results = isComplete ? [] : [SKIPPED];

    if (lowerable.length > 0 && (isComplete || !options.outFile)) {
      const twin = (lowered ??= createLowered());
      const targets = options.outFile
        ? [undefined]
        : lowerable.map((file) => twin.getSourceFile(file.fileName));
      results.push(
        inOneRound(twin, twin.emit, transformers, (emitLowered, all) =>
          targets.map((file) => emitLowered(file, remapping("lowered"), token, JAVASCRIPT, all, false, true)),
        ),
      );
    }

    const wantsDeclarations = only !== JAVASCRIPT && (options.declaration || options.composite || force);
    // `undefined` stands for the bundle.
    const isLowered = new Set<SourceFile | undefined>(marked.length > 0 ? [...marked, undefined] : []);
    const targets = (options.outFile ? [undefined] : sources).filter(
      (file) => wantsDeclarations || !isLowered.has(file),
    );
    results.push(
      inOneRound(program, emit, transformers, (emitChecked, all) =>
        targets.map((file) =>
          emitChecked(
            file,
            remapping("checked"),
            token,
            isLowered.has(file) ? DECLARATIONS : only,
            all,
            force,
            true,
          ),
        ),
      ),
    );
    if (!target && !skipBuildInfo) results.push(program.emitBuildInfo(write, token));
    return onSources(files, merge(results));
  };
}

/**
 * ts-patch's `emit` loads and sets up every source transformer, and then calls `originalEmit`. Some
 * read the whole Program to do so, so it is done once for all that `run` emits.
 */
function inOneRound(
  program: Program,
  emit: Program["emit"],
  transformers: ts.CustomTransformers | undefined,
  run: (emit: Program["emit"], transformers: ts.CustomTransformers | undefined) => ts.EmitResult[],
): ts.EmitResult {
  const { originalEmit } = program;
  if (!originalEmit) return merge(run(emit, transformers));
  program.originalEmit = (_file, _write, _token, _only, all) => merge(run(originalEmit, all));
  try {
    return emit(undefined, undefined, undefined, undefined, transformers);
  } finally {
    program.originalEmit = originalEmit;
  }
}

function isCode(file: SourceFile): boolean {
  return !file.isDeclarationFile;
}

/** A file that came from node_modules gives its types and has no output. */
function isOwn(program: Program, file: SourceFile): boolean {
  return !program.isSourceFileFromExternalLibrary(file);
}

function merge(results: readonly ts.EmitResult[]): ts.EmitResult {
  const isListed = results.some((result) => result.emittedFiles);
  return {
    emitSkipped: results.some((result) => result.emitSkipped),
    diagnostics: results.flatMap((result) => result.diagnostics),
    emittedFiles: isListed ? results.flatMap((result) => result.emittedFiles ?? []) : undefined,
  };
}

function onSources(files: MarkedFiles, result: ts.EmitResult): ts.EmitResult {
  return { ...result, diagnostics: result.diagnostics.map((diagnostic) => placeOnSource(files, diagnostic)) };
}

function withMapsToSources(
  program: Program,
  files: MarkedFiles,
  view: View,
  write: ts.WriteFileCallback,
): ts.WriteFileCallback {
  const { outFile, sourceRoot, mapRoot } = program.getCompilerOptions();
  return (fileName, text, withBom, onError, sources, data) => {
    const find = (source: string, index: number): SourceFile | undefined => {
      if (!outFile) return sources?.[index];
      // A bundle's map lists its sources in an order of its own, as paths from this folder.
      const common = program.getCommonSourceDirectory();
      const folder = sourceRoot ? common : mapRoot ? resolve(common, mapRoot) : dirname(fileName);
      const path = source.replace(/^file:\/\/(?:\/(?=[a-z]:))?/i, "");
      return program.getSourceFile(resolve(program.getCurrentDirectory(), folder, path));
    };
    const remapped = sources?.some((file) => files.of(file))
      ? remapOutput(fileName, text, (source, index) => files.of(find(source, index))?.engine[view])
      : text;
    write(fileName, remapped, withBom, onError, sources, data);
  };
}
