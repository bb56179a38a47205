// A project as a command sees it: its files, their types and their errors, with any texts in their place.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { type Options, optionsError } from "../../engine/index.js";
import { textOnDisk } from "../../project/encoding.js";
import { isImplementation } from "../../project/file-names.js";
import { Tsconfigs } from "../../project/file-settings.js";
import { readEntry } from "../../project/plugin-entry.js";
import { configFileOf, nearestTsconfig, readTsconfig } from "../../project/tsconfig.js";
import { findTypeScript } from "../installation.js";
import { MarkedText } from "../marked-text.js";
import { MarkedTexts } from "../marked-texts.js";
import { numericCode } from "../own-diagnostics.js";
import type { CheckedFile } from "../types/checker.js";
import type { Results } from "../types/results.js";
import type { Backend, Compiled, Config, Found } from "./backend.js";

/** The project with some texts replaced. A later look ends it. */
export interface Look {
  typed(path: string): Promise<{ results: Results; file: CheckedFile }>;
  /** Placed in the text that was given. */
  errorsIn(path: string): Promise<Found[]>;
}

export class TypedProject {
  readonly #backend: Backend;
  readonly #owners = new Map<string, { config: Config; options: Options }>();
  readonly #texts = new MarkedTexts(MarkedText);
  readonly #accepted = new Map<string, string>();
  readonly #tsconfigs = new Tsconfigs();

  /** `project` is what tsc's `-p` takes. A tsconfig that only lists other projects stands for them. */
  static async open(project: string | undefined): Promise<TypedProject> {
    const path = findConfig(project);
    const installation = findTypeScript(resolve(path, ".."));
    const backend = installation.isNative
      ? await (await import("../native/backend.js")).nativeBackend(installation)
      : (await import("../classic/backend.js")).classicBackend(installation);
    const opened = new TypedProject(backend);
    try {
      await opened.#read(path);
    } catch (error) {
      await backend.close();
      throw error;
    }
    return opened;
  }

  private constructor(backend: Backend) {
    this.#backend = backend;
  }

  get files(): string[] {
    return [...this.#owners.keys()];
  }

  /** The strict checks are off: they are no reason to leave anything alone. */
  optionsOf(path: string): Options {
    const { library, guard } = this.entryOf(path);
    return { library, guard };
  }

  /** All that our entry says for a file. */
  entryOf(path: string): Options {
    return this.#owners.get(path)?.options ?? this.#tsconfigs.of(path).options;
  }

  /** From now on these texts stand in place of the disk's. */
  accept(texts: ReadonlyMap<string, string>): void {
    for (const [path, text] of texts) this.#accepted.set(path, text);
  }

  look(onTrial: ReadonlyMap<string, string> = new Map()): Look {
    const texts = new Map([...this.#accepted, ...onTrial]);
    const marked = new Map<string, MarkedText | undefined>();
    const textOf = (path: string): string | undefined => {
      if (!isImplementation(path) || path.includes("/node_modules/")) return undefined;
      const text = texts.get(path) ?? textOnDisk(path);
      if (text !== undefined) marked.set(path, this.#texts.of(path, text, this.optionsOf(path)));
      return marked.get(path)?.view?.code ?? texts.get(path);
    };
    const programs = new Map<Config, Promise<Compiled>>();
    const compiledFor = (path: string): Promise<Compiled> => {
      const config = this.#owners.get(path)?.config;
      if (!config) throw new Error(`do-result bug: ${path} is no file of the project`);
      const compiled = programs.get(config) ?? config.compile(textOf);
      programs.set(config, compiled);
      return compiled;
    };
    return {
      async typed(path) {
        const { results, treeOf } = await compiledFor(path);
        const root = await treeOf(path);
        if (!root) throw new Error(`${path} cannot be read`);
        return { results, file: { path, root, text: root.text, view: marked.get(path)?.view } };
      },
      errorsIn: async (path) => inSource(await (await compiledFor(path)).errorsIn(path), marked.get(path)),
    };
  }

  close(): Promise<void> {
    return this.#backend.close();
  }

  async #read(first: string): Promise<void> {
    const paths = new Set([first]);
    let isSolution = false;
    for (const path of paths) {
      const config = await this.#backend.readConfig(path);
      if (config.errors.length > 0) throw new Error(`${path}: ${config.errors.join("\n")}`);
      const { options, problems } = readEntry(readTsconfig(path).compilerOptions);
      if (problems.length > 0) throw new Error(`${path}: ${optionsError(problems).message}`);
      for (const file of config.fileNames)
        if (isImplementation(file) && !file.includes("/node_modules/") && !this.#owners.has(file))
          this.#owners.set(file, { config, options });
      isSolution ||= config.fileNames.length === 0;
      if (isSolution) for (const reference of config.references) paths.add(resolve(reference));
    }
  }
}

function findConfig(project: string | undefined): string {
  if (project === undefined) {
    const nearest = nearestTsconfig(process.cwd());
    if (nearest === undefined)
      throw new Error("there is no tsconfig.json here or above; name the project with -p");
    return nearest;
  }
  const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  const path = resolve(isFile(project) ? project : configFileOf(project));
  if (!isFile(path)) throw new Error(`${path} does not exist`);
  return path;
}

function inSource(found: Found[], marked: MarkedText | undefined): Found[] {
  if (!marked) return found;
  const own = (error: { code: string; message: string; start: number; end: number }): Found => ({
    code: numericCode(error.code),
    message: error.message,
    start: error.start,
    length: error.end - error.start,
  });
  const theirs = marked.view
    ?.translate(found)
    .map(({ diagnostic, start, length, replacement }) =>
      replacement ? own(replacement) : { ...diagnostic, start, length },
    );
  return [...(theirs ?? found), ...marked.errors({ noEmit: true }).map(own)];
}
