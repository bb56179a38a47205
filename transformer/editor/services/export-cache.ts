import type ts from "typescript";
import { type ExportInfoMap, internals, type TypeScript } from "../internals.js";

/**
 * The index behind auto-imports, kept between keystrokes as a project keeps its own. That one cannot
 * be shared: it holds the symbols of the real files, which are not those of their views.
 */
export class ExportCache {
  readonly #project: ts.server.Project;
  readonly #map: ExportInfoMap;
  #program: ts.Program | undefined;
  #dependencies: ts.Program | undefined;

  constructor(typescript: TypeScript, project: ts.server.Project) {
    this.#project = project;
    this.#map = internals(typescript).createCacheableExportInfoMap({
      getCurrentProgram: () => this.#program,
      getPackageJsonAutoImportProvider: () => this.#dependencies,
      getGlobalTypingsCacheLocation: () => internals(project).getGlobalTypingsCacheLocation(),
    });
  }

  get(): ExportInfoMap {
    const dependencies = internals(this.#project).getPackageJsonAutoImportProvider();
    if (dependencies !== this.#dependencies) this.#map.clear();
    this.#dependencies = dependencies;
    return this.#map;
  }

  follow(program: ts.Program | undefined): void {
    const before = this.#program;
    this.#program = program;
    // Told of a change, an empty index would take itself for complete.
    if (!program || !before || program === before || this.#map.isEmpty()) return;
    this.#map.releaseSymbols();
    const files = program.getSourceFiles();
    const isAlike =
      files.length === before.getSourceFiles().length &&
      program.getCompilerOptions() === before.getCompilerOptions();
    if (!isAlike) return this.#map.clear();
    const hasTypeAcquisition = Boolean(this.#project.getTypeAcquisition().enable);
    for (const file of files) {
      const old = before.getSourceFile(file.fileName);
      if (!old) return this.#map.clear();
      if (old !== file && this.#map.onFileChanged(old, file, hasTypeAcquisition)) return;
    }
  }
}
