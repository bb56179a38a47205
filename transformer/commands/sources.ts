// The files of a project that a command may edit.
import type { TypedProject } from "../compilers/projects/typed-project.js";
import { type Analysis, read } from "../engine/index.js";
import { diffOf, shortPath } from "./report.js";
import { readSource, type SourceFile, writeSource } from "./source-file.js";

export class Sources {
  /** Of the latest texts. */
  readonly analyses = new Map<string, Analysis>();
  /** A line for each file that is left untouched, since it cannot be read or does not parse. */
  readonly unreadable: string[] = [];
  readonly #project: TypedProject;
  readonly #files = new Map<string, SourceFile>();
  readonly #changed = new Map<SourceFile, string>();

  constructor(project: TypedProject, isWorthReading: (text: string, path: string) => boolean) {
    this.#project = project;
    for (const path of project.files) {
      try {
        const file = readSource(path);
        this.#files.set(path, file);
        if (isWorthReading(file.text, path)) this.#read(path, file.text);
      } catch (error) {
        this.unreadable.push(
          `${shortPath(path)}: left untouched: ${error instanceof Error ? error.message : error}`,
        );
      }
    }
  }

  get changedFiles(): number {
    return this.#changed.size;
  }

  originalText(path: string): string {
    return this.#files.get(path)?.text ?? "";
  }

  /** Takes these texts for the files' own, without writing them yet. */
  change(texts: ReadonlyMap<string, string>): void {
    this.#project.accept(texts);
    for (const [path, text] of texts) {
      const file = this.#files.get(path);
      if (file) this.#changed.set(file, text);
      this.#read(path, text);
    }
  }

  diff(): string {
    return [...this.#changed].map(([file, text]) => diffOf(file.path, file.text, text)).join("");
  }

  /** Writes nothing if somebody has changed one of the files meanwhile. */
  write(): void {
    for (const { path, text } of this.#changed.keys())
      if (readSource(path).text !== text)
        throw new Error(`${shortPath(path)} has changed meanwhile, so nothing is written`);
    for (const [file, text] of this.#changed) writeSource(file, text);
  }

  #read(path: string, text: string): void {
    const {
      view,
      diagnostics: [error],
    } = read(text, { ...this.#project.optionsOf(path), filename: path });
    if (view) this.analyses.set(path, view);
    else
      this.unreadable.push(
        `${shortPath(path)}:${error?.line}:${error?.column}: left untouched: ${error?.message}`,
      );
  }
}
