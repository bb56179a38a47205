import type ts from "typescript";
import type { Problem } from "../../diagnostics/catalogue.js";
import type { TransformOptions } from "../../options.js";
import { entryOfPlugins, isOurEntry, optionsOfEntry, problemsOfEntry } from "../typescript/plugin-options.js";

/** Our options, as the project's tsconfig gives them right now. */
export class Settings {
  readonly #project: ts.server.Project;
  readonly #isGlobal: boolean;
  /** The `plugins` of the referenced project that each source file belongs to. */
  #referenced = new Map<string, unknown>();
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
  get problems(): Problem[] {
    return problemsOfEntry(entryOfPlugins(this.#project.getCompilerOptions().plugins));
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
      for (const fileName of fileNames) this.#referenced.set(fileName, options.plugins ?? []);
      for (const further of reference.references ?? []) reached.add(further);
    }
  }

  optionsOf(filename: string): TransformOptions {
    const plugins = this.#referenced.get(filename) ?? this.#project.getCompilerOptions().plugins;
    const entry = entryOfPlugins(plugins);
    return problemsOfEntry(entry).length > 0 ? { filename } : { ...optionsOfEntry(entry), filename };
  }
}
