import { setImmediate as nextTurn } from "node:timers/promises";
import type { MarkedText } from "../../marked-text.js";
import type { MarkedTexts } from "../../marked-texts.js";
import type { Compiler, Program, Reader, Snapshot } from "../compiler.js";
import type { Project } from "../config/project.js";
import type { Disk } from "../files/disk.js";
import { Observations } from "../files/observations.js";
import type { MarkedByPath } from "./diagnostics.js";

/** The files to check and emit. Nothing stands for all of them. */
export type Scope = readonly string[] | undefined;

/** A project's program over the check view. */
export interface Compilation {
  readonly compiler: Compiler;
  readonly project: Project;
  readonly snapshot: Snapshot;
  readonly program: Program;
  readonly sourceFiles: readonly string[];
  readonly marked: MarkedByPath;
  readonly seen: Observations;
}

/**
 * Each is made afresh, so that no resolution is ever stale. TypeScript reuses the syntax trees of the
 * snapshots that are not yet disposed.
 */
export async function createCompilation(
  compiler: Compiler,
  project: Project,
  disk: Disk,
  markedTexts: MarkedTexts,
): Promise<Compilation> {
  // Where the disk ignores case, a file may be read under one spelling and listed under another.
  const read = new Map<string, MarkedText>();
  const keyOf = (path: string): string => compiler.api.getCanonicalFileName(path);
  const seen = new Observations(disk, (path, { markedText = "" }) => {
    // With `maxNodeModuleJsDepth`, TypeScript reads packages' JavaScript, which is compiled already.
    if (/\/node_modules\/.*\.[cm]?jsx?$/.test(path)) return undefined;
    const file = read.get(keyOf(path)) ?? markedTexts.of(path, markedText, project.pluginOptions);
    if (file) read.set(keyOf(path), file);
    return textOf(project, path, file);
  });

  const compilerOptions = {
    ...project.options,
    // The API would read a referenced project's sources, as an editor does; tsc reads its outputs.
    disableSourceOfProjectReferenceRedirect: true,
    // It would count the errors in inserted text too.
    noEmitOnError: false,
  };
  const options = { projectReferences: project.references };
  const snapshot = await compiler.reading(seen, () =>
    compiler.api.createSnapshot({
      createPrograms: [{ rootFiles: project.rootFiles, compilerOptions, options }],
    }),
  );
  const [program] = snapshot.operation.createdPrograms;
  const sourceFiles = await program.getSourceFileNames();

  const marked = new Map<string, MarkedText>();
  for (const path of sourceFiles) {
    const file = read.get(keyOf(path));
    if (file) marked.set(path, file);
  }
  return { compiler, project, snapshot, program, sourceFiles, marked, seen };
}

/** Gives the marked files in scope, lowered if they will be emitted. It pauses to let requests through. */
export async function lowerFiles({ marked, project }: Compilation, scope: Scope): Promise<MarkedText[]> {
  const files = scope ? scope.flatMap((path) => marked.get(path) ?? []) : [...marked.values()];
  for (const file of project.options.noEmit ? [] : files) {
    await nextTurn();
    // The getter does the work, and keeps it.
    void file.lowered;
  }
  return files;
}

/** Makes a second snapshot of the same texts, and lends it. */
export async function withSnapshot<T>(
  { compiler, project, marked }: Compilation,
  create: () => Promise<Snapshot>,
  use: (snapshot: Snapshot) => Promise<T>,
): Promise<T> {
  // What it reads is no input of the compilation.
  const reader: Reader = { read: (path) => textOf(project, path, marked.get(path)) };
  const snapshot = await compiler.reading(reader, create);
  try {
    return await use(snapshot);
  } finally {
    await snapshot.dispose();
  }
}

function textOf(project: Project, path: string, file: MarkedText | undefined): string | undefined {
  return file ? (file.view?.code ?? file.text) : project.referencedConfigs[path];
}
