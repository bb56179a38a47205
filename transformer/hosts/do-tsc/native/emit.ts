// Declarations come from the check view, and a marked file's JavaScript from the lowered view.
import { setImmediate as nextTurn } from "node:timers/promises";
import { type FindRewrite, remapOutput } from "../../typescript/emitted-maps.js";
import { emitsDeclarations } from "./check.js";
import { type Compilation, type Scope, withSnapshot } from "./compilation.js";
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

export async function emit(
  compilation: Compilation,
  scope: Scope,
  lowering: Promise<MarkedFile[]>,
): Promise<Emitted> {
  const { marked } = compilation;
  const [results, lowered] = await Promise.all([
    emitCheckView(compilation, scope),
    lowering.then((files) => emitLowered(compilation, files)),
  ]);

  const planned = results.flatMap(outputsOf);
  const outputs = planned.flatMap((output): Output | [] => {
    const file = marked.get(output.source);
    if (!file) return output;
    if (isForTypes(output.path)) return remapped(output, () => file.checked);
    if (file.diagnostics.length > 0) return [];
    const script = lowered.get(output.path);
    if (!script) throw new Error(`TypeScript did not emit ${output.path} from the lowered ${file.path}`);
    return remapped(script, () => file.lowered);
  });
  const blockers = results.flatMap(({ diagnostics }) => diagnostics);
  return {
    outputs,
    diagnostics: blockersToSource(marked, blockers),
    isPartial: outputs.length < planned.length || results.some(({ emitSkipped }) => emitSkipped),
  };
}

async function emitCheckView(compilation: Compilation, scope: Scope): Promise<EmitOutput[]> {
  const { program, project } = compilation;
  // Requests of one turn travel as a batch and are answered in order, and the check must not wait.
  await nextTurn();
  if (!scope) return [await program.emitToString()];

  // The requests below emit whatever they are given, so what tsc would leave out is left out here.
  const candidates = scope.filter(isImplementation);
  const facts = await Promise.all(candidates.map((path) => program.getSourceFileMetadata(path)));
  const files = candidates.filter((_, index) => !facts[index]?.isFromExternalLibrary);
  return Promise.all([
    ...(project.options.emitDeclarationOnly ? [] : [program.getJavaScriptEmit(files)]),
    ...(emitsDeclarations(compilation) ? [program.getDeclarationEmit(files)] : []),
  ]);
}

/** The JavaScript of `files`, by the path of each output. */
async function emitLowered(
  compilation: Compilation,
  files: readonly MarkedFile[],
): Promise<Map<string, Output>> {
  const { compiler, project, program, snapshot } = compilation;
  const texts = files.flatMap(({ path, lowered }) => (lowered ? [[path, lowered.code] as const] : []));
  if (texts.length === 0 || project.options.emitDeclarationOnly) return new Map();

  const result = await withSnapshot(
    compilation,
    // Without `ensurePrograms`, the program would keep the check view and say nothing.
    () => snapshot.update({ fileSystem: compiler.fs.createFileSystemLayer(texts), ensurePrograms: true }),
    async (updated) => updated.getProgram(program.id)?.getJavaScriptEmit(texts.map(([path]) => path)),
  );
  return new Map((result ? outputsOf(result) : []).map((output) => [output.path, output]));
}

function remapped(output: Output, find: FindRewrite): Output {
  return { ...output, text: remapOutput(output.path, output.text, find) };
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
