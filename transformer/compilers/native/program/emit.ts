// Declarations come from the program over the check views, and JavaScript from its twin over the
// lowered texts, so that no file is emitted twice.
import { isDeclaration, isImplementation } from "../../../project/file-names.js";
import { type FindRewrite, remapOutput } from "../../emitted-maps.js";
import type { MarkedText } from "../../marked-text.js";
import type { Diagnostic, EmitOutput, Program } from "../compiler.js";
import { emitsDeclarations } from "./check.js";
import { type Compilation, type Scope, withSnapshot } from "./compilation.js";
import { blockersToSource, loweredToSource } from "./diagnostics.js";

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
  lowering: Promise<MarkedText[]>,
): Promise<Emitted> {
  const { marked } = compilation;
  const files = scope && (await filesToEmit(compilation, scope));
  const [declarations, scripts] = await Promise.all([
    emitDeclarations(compilation, files),
    lowering.then((lowered) => emitScripts(compilation, files, lowered)),
  ]);

  const planned = [scripts, declarations].flatMap((result) => (result ? outputsOf(result) : []));
  const outputs = planned.flatMap((output): Output | [] => {
    const file = marked.get(output.source);
    if (!file) return output;
    if (isForTypes(output.path)) return remapped(output, () => file.checked);
    return file.lowered ? remapped(output, () => file.lowered) : [];
  });
  return {
    outputs,
    diagnostics: [
      ...blockersToSource(marked, declarations?.diagnostics ?? []),
      ...loweredToSource(marked, scripts?.diagnostics ?? []),
    ],
    isPartial: outputs.length < planned.length || Boolean(scripts?.emitSkipped || declarations?.emitSkipped),
  };
}

/** A request for named files emits whatever it is given, so what tsc would leave out is left out here. */
async function filesToEmit({ program }: Compilation, scope: readonly string[]): Promise<string[]> {
  const candidates = scope.filter(isImplementation);
  const facts = await Promise.all(candidates.map((path) => program.getSourceFileMetadata(path)));
  return candidates.filter((_, index) => !facts[index]?.isFromExternalLibrary);
}

async function emitDeclarations(compilation: Compilation, files: Scope): Promise<EmitOutput | undefined> {
  if (!emitsDeclarations(compilation)) return undefined;
  const { program, compiler } = compilation;
  return files ? program.getDeclarationEmit(files) : program.emitToString(compiler.ts.EmitOnly.OnlyDts);
}

async function emitScripts(
  compilation: Compilation,
  files: Scope,
  markedInScope: readonly MarkedText[],
): Promise<EmitOutput | undefined> {
  const { compiler, project, program, snapshot } = compilation;
  if (project.options.emitDeclarationOnly) return undefined;
  const emitFrom = (from: Program): Promise<EmitOutput> =>
    files ? from.getJavaScriptEmit(files) : from.emitToString(compiler.ts.EmitOnly.OnlyJs);

  const texts = markedInScope.flatMap(({ path, lowered }) =>
    lowered ? [[path, lowered.code] as const] : [],
  );
  if (texts.length === 0) return emitFrom(program);
  return withSnapshot(
    compilation,
    // Without `ensurePrograms`, the program would keep the check view and say nothing.
    () => snapshot.update({ fileSystem: compiler.fs.createFileSystemLayer(texts), ensurePrograms: true }),
    (updated) => {
      const twin = updated.getProgram(program.id);
      if (!twin) throw new Error("do-result bug: TypeScript has no program over the lowered texts");
      return emitFrom(twin);
    },
  );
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
