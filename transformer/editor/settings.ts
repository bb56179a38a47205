import type ts from "typescript";
import type { Options, Problem } from "../engine/index.js";
import { isOurEntry, readEntry } from "../project/plugin-entry.js";

/** Our options, as the project's tsconfig gives them right now. */
export class Settings {
  readonly #project: ts.server.Project;
  readonly #isGlobal: boolean;
  /** The options of the referenced project that each source file belongs to. */
  #referenced = new Map<string, ts.CompilerOptions>();
  #references: unknown;

  constructor({ project, config }: ts.server.PluginCreateInfo) {
    this.#project = project;
    this.#isGlobal = config.global === true;
  }

  /** tsserver never takes a plugin off a project, even when its entry is deleted. */
  get isEnabled(): boolean {
    const { plugins } = this.#project.getCompilerOptions();
    return this.#isGlobal || (Array.isArray(plugins) && plugins.some(isOurEntry));
  }

  /** While there are any, the defaults hold. */
  get problems(): readonly Problem[] {
    return readEntry(this.#project.getCompilerOptions()).problems;
  }

  /** The editor reads a referenced project's sources, which are compiled with that project's options. */
  follow(program: ts.Program): void {
    const references = program.getResolvedProjectReferences();
    if (references === this.#references) return;
    this.#references = references;
    this.#referenced = new Map();
    const reached = new Set(references);
    for (const reference of reached) {
      if (!reference) continue;
      const { fileNames, options } = reference.commandLine;
      for (const fileName of fileNames) this.#referenced.set(fileName, options);
      for (const further of reference.references ?? []) reached.add(further);
    }
  }

  optionsOf(fileName: string): Options {
    return readEntry(this.#referenced.get(fileName) ?? this.#project.getCompilerOptions()).options;
  }
}
