import type { Compiler, Program, Reader, Snapshot } from "./compiler.js";
import type { MarkedByPath } from "./diagnostics.js";
import type { Disk } from "./disk.js";
import type { MarkedFile, MarkedFiles } from "./marked-files.js";
import { Observations } from "./observations.js";
import type { Project } from "./project.js";

const ALONE = { noResolve: true, types: [], allowJs: true, checkJs: true, skipLibCheck: true, noEmit: true };

/**
 * A project's program over the check view. Each is made afresh, so that no resolution is ever stale;
 * TypeScript reuses the syntax trees of those that are not yet disposed.
 */
export class Compilation {
  readonly compiler: Compiler;
  readonly project: Project;
  readonly program: Program;
  readonly sourceFiles: readonly string[];
  readonly marked: MarkedByPath;
  readonly seen: Observations;
  readonly #snapshot: Snapshot;

  constructor(compiler: Compiler, project: Project, disk: Disk, markedFiles: MarkedFiles) {
    const marked = new Map<string, MarkedFile>();
    this.compiler = compiler;
    this.project = project;
    this.marked = marked;
    this.seen = new Observations(disk, (path, onDisk) => {
      const file = marked.get(path) ?? markedFiles.of(path, onDisk, project.pluginOptions);
      if (file) marked.set(path, file);
      return file ? (file.view?.code ?? file.source.text) : project.referencedConfigs[path];
    });

    const compilerOptions = {
      ...project.options,
      // The API would read a referenced project's sources, as an editor does; tsc reads its outputs.
      disableSourceOfProjectReferenceRedirect: true,
      // It would count the errors in inserted text too.
      noEmitOnError: false,
    };
    const options = { projectReferences: project.references };
    const snapshot = compiler.reading(this.seen, () =>
      compiler.api.createSnapshot({
        createPrograms: [{ rootFiles: project.rootFiles, compilerOptions, options }],
      }),
    );
    this.#snapshot = snapshot;
    [this.program] = snapshot.operation.createdPrograms;
    this.sourceFiles = this.program.getSourceFileNames();

    // A second copy of a package is read and then left out.
    const included = new Set(this.sourceFiles);
    for (const path of marked.keys()) if (!included.has(path)) marked.delete(path);
  }

  /** Lends the same program with `files` in their lowered view. */
  withLowered<T>(files: readonly MarkedFile[], use: (program: Program) => T): T {
    const { compiler } = this;
    const fileSystem = compiler.fs.createFileSystemLayer(files.map((file) => [file.path, file.lowered.code]));
    // Without `ensurePrograms`, the program would keep the check view and say nothing.
    const snapshot = compiler.reading(this.seen, () =>
      this.#snapshot.update({ fileSystem, ensurePrograms: true }),
    );
    try {
      const program = snapshot.getProgram(this.program.id);
      if (!program) throw new Error("TypeScript lost the program while updating it");
      return use(program);
    } finally {
      snapshot.dispose();
    }
  }

  /** Lends a program of `files` and the standard library alone. */
  withOnly<T>(files: readonly string[], use: (program: Program) => T): T {
    const { compiler, project } = this;
    const { target, lib, noLib, experimentalDecorators } = project.options;
    const options = { target, lib, noLib, experimentalDecorators, ...ALONE };
    const program = compiler.reading(this.#viewsOnly(), () => compiler.api.createProgram(files, options));
    try {
      return use(program);
    } finally {
      program.dispose();
    }
  }

  /** Lends the program that TypeScript itself makes of a tsconfig file. */
  withConfigured<T>(configFile: string, use: (program: Program | undefined) => T): T {
    const { compiler } = this;
    const snapshot = compiler.reading(this.#viewsOnly(), () =>
      compiler.api.createSnapshot({ openProjects: [configFile] }),
    );
    try {
      return use(snapshot.getConfiguredProject(configFile)?.program);
    } finally {
      snapshot.dispose();
    }
  }

  /** What a side program reads is no input of this one. */
  #viewsOnly(): Reader {
    return { read: (path) => this.marked.get(path)?.view?.code ?? this.project.referencedConfigs[path] };
  }

  dispose(): void {
    this.#snapshot.dispose();
  }
}
