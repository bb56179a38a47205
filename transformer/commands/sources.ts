// The files of a project that a command may edit.
import type { TypedProject } from "../compilers/projects/typed-project.js";
import { type Analysis, read } from "../engine/index.js";
import { shortPath } from "./report.js";
import { readSource, type SourceFile, writeSource } from "./source-file.js";

export class Sources {
  readonly analyses = new Map<string, Analysis>();
  /** A line for each file that is left untouched, since it cannot be read or does not parse. */
  readonly unreadable: string[] = [];
  readonly #files = new Map<string, SourceFile>();

  constructor(project: TypedProject, isWorthReading: (text: string) => boolean) {
    for (const path of project.files) {
      try {
        const file = readSource(path);
        if (!isWorthReading(file.text)) continue;
        const {
          view,
          diagnostics: [error],
        } = read(file.text, { ...project.optionsOf(path), filename: path });
        if (!view)
          this.unreadable.push(
            `${shortPath(path)}:${error?.line}:${error?.column}: left untouched: ${error?.message}`,
          );
        else this.analyses.set(path, view);
        this.#files.set(path, file);
      } catch (error) {
        this.unreadable.push(
          `${shortPath(path)}: left untouched: ${error instanceof Error ? error.message : error}`,
        );
      }
    }
  }

  /** Writes nothing if somebody has changed one of the files meanwhile. */
  write(texts: ReadonlyMap<string, string>): void {
    const changed = [...texts].flatMap(([path, text]) => {
      const file = this.#files.get(path);
      if (file?.text !== readSource(path).text)
        throw new Error(`${shortPath(path)} has changed meanwhile, so nothing is written`);
      return [[file, text] as const];
    });
    for (const [file, text] of changed) writeSource(file, text);
  }
}
