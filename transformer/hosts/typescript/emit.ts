// A marked file's declarations come from its check view, and its JavaScript from its lowered text.
// That text gets a Program of its own, which binds but does not check: nodes parsed apart and spliced
// into the first Program would be emitted with the wrong comments and the wrong `super`.
import { dirname, resolve } from "node:path";
import type ts from "typescript";
import type { Compiler, EmitOnly, Program, SourceFile } from "./compiler.js";
import { deriveProgram } from "./derived-program.js";
import { remapOutput } from "./emitted-maps.js";
import type { MarkedFiles } from "./marked-files.js";
import { placeOnSource } from "./reporting.js";

const [JAVASCRIPT, DECLARATIONS] = [0, 1] as const;
const SKIPPED: ts.EmitResult = { emitSkipped: true, diagnostics: [] };

export interface Emitting {
  readonly compiler: Compiler;
  readonly program: Program;
  readonly host: ts.CompilerHost;
  readonly files: MarkedFiles;
  /** With a wrong option we cannot know what the user meant a marker to become. */
  readonly mayLower: boolean;
}

export function emitFromBothViews({ compiler, program, host, files, mayLower }: Emitting): void {
  const emitChecked = program.emit;
  const options = program.getCompilerOptions();
  let lowered: Program | undefined;
  const loweredProgram = (): Program =>
    (lowered ??= deriveProgram(compiler, {
      base: program,
      host,
      options: { ...options, noCheck: true, noEmitOnError: false },
      replace: (file, how) => files.toLowered(file, how),
    }));

  program.emit = (target, write, token, only, transformers, force, skipBuildInfo) => {
    const remapping = (view: "checked" | "lowered"): ts.WriteFileCallback =>
      withMapsToSources(program, files, view, write ?? program.writeFile);
    const fromChecked = (file: SourceFile | undefined, part: EmitOnly): ts.EmitResult =>
      emitChecked(file, remapping("checked"), token, part, transformers, force, true);

    const javaScriptOf = (file: SourceFile | undefined): ts.EmitResult => {
      const needed = file ? [files.of(file)] : files.all.filter(({ checked }) => isOwn(program, checked));
      if (!mayLower || needed.some((marked) => !marked?.engine.lowered)) return SKIPPED;
      const twin = file && loweredProgram().getSourceFile(file.fileName);
      return loweredProgram().emit(twin, remapping("lowered"), token, JAVASCRIPT, transformers, false, true);
    };
    /** With no file, the bundle. */
    const outputsOf = (file: SourceFile | undefined): ts.EmitResult[] => {
      const wantsJavaScript = !only && !options.emitDeclarationOnly;
      if (!wantsJavaScript || (file && !(files.of(file) && isOwn(program, file))))
        return [fromChecked(file, only)];
      const wantsDeclarations = only !== JAVASCRIPT && (options.declaration || options.composite || force);
      return [javaScriptOf(file), ...(wantsDeclarations ? [fromChecked(file, DECLARATIONS)] : [])];
    };

    const stopped = force ? undefined : compiler.handleNoEmitOptions(program, target, write, token);
    if (stopped) return merge(files, [stopped]);
    const sources = target ? [target] : program.getSourceFiles().filter((file) => !file.isDeclarationFile);
    const results = options.outFile ? outputsOf(undefined) : sources.flatMap(outputsOf);
    if (!target && !skipBuildInfo) results.push(program.emitBuildInfo(write, token));
    return merge(files, results);
  };
}

/** A file that came from node_modules gives its types and has no output. */
function isOwn(program: Program, file: SourceFile): boolean {
  return !program.isSourceFileFromExternalLibrary(file);
}

function merge(files: MarkedFiles, results: readonly ts.EmitResult[]): ts.EmitResult {
  const diagnostics = new Set(results.flatMap((result) => result.diagnostics));
  const isListed = results.some((result) => result.emittedFiles);
  return {
    emitSkipped: results.some((result) => result.emitSkipped),
    diagnostics: [...diagnostics].map((diagnostic) => placeOnSource(files, diagnostic)),
    emittedFiles: isListed ? results.flatMap((result) => result.emittedFiles ?? []) : undefined,
  };
}

function withMapsToSources(
  program: Program,
  files: MarkedFiles,
  view: "checked" | "lowered",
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
