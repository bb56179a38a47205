// Declarations come from the check view, and a marked file's JavaScript from the lowered view.
import { remapOutput } from "../../typescript/emitted-maps.js";
import { emitsDeclarations, type Scope } from "./check.js";
import type { Compilation } from "./compilation.js";
import type { Diagnostic, EmitOutput } from "./compiler.js";
import { blockersToSource } from "./diagnostics.js";
import { isDeclaration, isImplementation } from "./disk.js";
import type { MarkedFile } from "./marked-files.js";

export interface Output {
  readonly path: string;
  readonly text: string;
  readonly source: string;
}

export interface Emitted {
  readonly outputs: readonly Output[];
  readonly diagnostics: readonly Diagnostic[];
  /** Whether an error kept some file from being emitted. */
  readonly isPartial: boolean;
}

export function emit(compilation: Compilation, scope: Scope): Emitted {
  const { marked, program } = compilation;
  const results = scope ? emitSome(compilation, scope) : [program.emitToString()];
  const planned = results.flatMap(outputsOf);

  const scripts = new Set(
    planned.flatMap(({ path, source }) => (isForTypes(path) ? [] : (marked.get(source) ?? []))),
  );
  const lowered = emitLowered(
    compilation,
    [...scripts].filter((file) => file.view && file.errors.length === 0),
  );

  const outputs = planned.flatMap((output): Output | [] => {
    const file = marked.get(output.source);
    if (!file) return output;
    if (isForTypes(output.path)) return declarationOf(file, output);
    if (file.errors.length > 0) return [];
    return file.view ? scriptOf(file, output, lowered) : output;
  });
  return {
    outputs,
    diagnostics: blockersToSource(
      marked,
      results.flatMap(({ diagnostics }) => diagnostics),
    ),
    isPartial: outputs.length < planned.length || results.some(({ emitSkipped }) => emitSkipped),
  };
}

/** These requests emit whatever they are given, so what tsc would leave out is left out here. */
function emitSome(compilation: Compilation, scope: readonly string[]): EmitOutput[] {
  const { program, project } = compilation;
  const files = scope.filter(
    (path) => isImplementation(path) && !program.getSourceFileMetadata(path)?.isFromExternalLibrary,
  );
  return [
    ...(project.options.emitDeclarationOnly ? [] : [program.getJavaScriptEmit(files)]),
    ...(emitsDeclarations(compilation) ? [program.getDeclarationEmit(files)] : []),
  ];
}

function emitLowered(compilation: Compilation, files: readonly MarkedFile[]): ReadonlyMap<string, Output> {
  if (files.length === 0) return new Map();
  const paths = files.map(({ path }) => path);
  const result = compilation.withLowered(files, (program) => program.getJavaScriptEmit(paths));
  return new Map(outputsOf(result).map((output) => [output.path, output]));
}

function scriptOf(file: MarkedFile, { path }: Output, lowered: ReadonlyMap<string, Output>): Output {
  const output = lowered.get(path);
  if (!output) throw new Error(`TypeScript did not emit ${path} from the lowered ${file.path}`);
  const { code, map } = file.lowered;
  return { ...output, text: remapOutput(path, output.text, () => (map ? { code, map } : undefined)) };
}

function declarationOf({ view }: MarkedFile, output: Output): Output {
  const text = remapOutput(
    output.path,
    output.text,
    () => view && { code: view.code, map: view.sourceMap() },
  );
  return { ...output, text };
}

export function outputsOf({ outputFiles }: EmitOutput): Output[] {
  return [...outputFiles].map(([path, { text, sourceFileName = "" }]) => ({
    path,
    text,
    source: sourceFileName,
  }));
}

/** Whether an output is a declaration file or its map. */
export function isForTypes(path: string): boolean {
  return isDeclaration(path.replace(/\.map$/, ""));
}
