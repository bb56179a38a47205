// Which files a build must check and emit again. If an edit leaves a file's declarations as they were,
// no other file can tell, and that file is enough. After any other change, every file is.
import { isDeclaration, isImplementation } from "../../../project/file-names.js";
import { type Disk, hashOf } from "../files/disk.js";
import type { Compilation, Scope } from "../program/compilation.js";
import { type Output, outputsOf } from "../program/emit.js";
import { type BuildInfo, type Hashes, settingsOf } from "./build-info.js";

export interface Changes {
  readonly scope: Scope;
  /** The signatures that hold for the files as they are now. */
  readonly signatures: Hashes;
}

export interface Earlier {
  readonly info: BuildInfo;
  /** In watch mode, the compilation that `info` describes. */
  readonly compilation: Compilation | undefined;
}

export async function findChanges(
  compilation: Compilation,
  earlier: Earlier | undefined,
  disk: Disk,
): Promise<Changes> {
  const { project, sourceFiles } = compilation;
  const everything = { scope: undefined, signatures: new Map() };
  if (earlier?.info.settings !== settingsOf(project)) return everything;

  const { info } = earlier;
  const inputs = inputsOf(compilation);
  const edited = [...inputs].flatMap(([path, hash]) => (info.inputs.get(path) === hash ? [] : path));
  const isSameProgram = info.order === orderOf(compilation) && info.inputs.size === inputs.size;
  // `stripInternal` hides declarations that other files can still use.
  const listed = new Set(project.options.stripInternal ? [] : sourceFiles);
  const isTraceable = edited.every((path) => isImplementation(path) && listed.has(path));
  if (!isSameProgram || !isTraceable) return everything;

  const unknown = edited.filter((path) => !info.signatures.has(path));
  const before = new Map([...info.signatures, ...(await signaturesIn(earlier.compilation, unknown))]);
  const after = await signaturesIn(compilation, edited);
  const isContained = edited.every((path) => after.has(path) && after.get(path) === before.get(path));
  // What other files infer from the edited ones may have changed too.
  if (!isContained) return { scope: undefined, signatures: after };

  const scope = [...new Set([...edited, ...info.pending])];
  const areOutputsIntact = [...info.outputs].every(([path, hash]) => disk.read(path)?.hash === hash);
  return {
    scope: areOutputsIntact && scope.length < sourceFiles.length ? scope : undefined,
    signatures: before,
  };
}

export function inputsOf({ seen }: Compilation): Hashes {
  return new Map([...seen.files].flatMap(([path, hash]) => (hash === undefined ? [] : [[path, hash]])));
}

export function orderOf({ sourceFiles }: Compilation): string {
  return hashOf(sourceFiles.join("\n"));
}

export function signaturesOf(outputs: readonly Output[]): Hashes {
  return new Map(
    outputs.filter(({ path }) => isDeclaration(path)).map(({ source, text }) => [source, hashOf(text)]),
  );
}

/** A file whose declarations have errors has no signature. */
async function signaturesIn(compilation: Compilation | undefined, paths: readonly string[]): Promise<Hashes> {
  const known = new Set(compilation?.sourceFiles);
  const result = await compilation?.program.getDeclarationEmit(paths.filter((path) => known.has(path)));
  const faulty = new Set<string | undefined>(result?.diagnostics.map(({ fileName }) => fileName));
  return signaturesOf(result ? outputsOf(result).filter(({ source }) => !faulty.has(source)) : []);
}
