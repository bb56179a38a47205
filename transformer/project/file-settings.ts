// What a file's own tsconfig says, so that options are written once for every host.
import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createFilesMatcher, type TsConfigJsonResolved } from "get-tsconfig";
import { optionsError } from "../engine/index.js";
import { type EntryOptions, readEntry } from "./plugin-entry.js";
import { configFileOf, nearestTsconfig, readTsconfig } from "./tsconfig.js";

export interface FileSettings extends EntryOptions {
  /** The tsconfig that the file belongs to. */
  readonly owner?: string | undefined;
  readonly makesDeclarations: boolean;
  /** The files that these settings come from, for a host to watch. */
  readonly sources: readonly string[];
}

interface Loaded {
  readonly path: string;
  readonly config: TsConfigJsonResolved;
  readonly sources: readonly string[];
  readonly stamp: string;
  includes?: (file: string) => unknown;
}

const NONE: FileSettings = { options: {}, problems: [], makesDeclarations: false, sources: [] };

/** Reads a tsconfig again only once it has changed. */
export class Tsconfigs {
  readonly #loaded = new Map<string, Loaded>();

  /** Throws if our entry has a wrong option. */
  of(path: string): FileSettings {
    const settings = this.read(path);
    if (settings.problems.length > 0)
      throw new TypeError(`${settings.owner}: ${optionsError(settings.problems).message}`);
    return settings;
  }

  /** A dependency is not built by its own tsconfig, so it has none. */
  read(path: string): FileSettings {
    const file = resolve(path);
    const nearest = /[\\/]node_modules[\\/]/.test(file) ? undefined : nearestTsconfig(existingFolderOf(file));
    if (nearest === undefined) return NONE;
    const asked = this.#withReferences(nearest, file);
    const owner = asked.find((loaded) => asked.length > 1 && includes(loaded, file)) ?? asked[0];
    const { declaration, composite } = owner?.config.compilerOptions ?? {};
    return {
      ...readEntry(owner?.config.compilerOptions),
      owner: owner?.path,
      makesDeclarations: Boolean(declaration ?? composite),
      sources: asked.flatMap(({ sources }) => sources),
    };
  }

  /** A tsconfig that does not list the file may refer to the one that does, as in Vite's template. */
  #withReferences(nearest: string, file: string): Loaded[] {
    const asked: Loaded[] = [];
    const paths = new Set([nearest]);
    for (const path of paths) {
      const loaded = this.#load(path);
      const { references = [] } = loaded.config;
      asked.push(loaded);
      if (references.length > 0 && includes(loaded, file)) break;
      for (const reference of references) paths.add(resolve(dirname(path), configFileOf(reference.path)));
    }
    return asked;
  }

  #load(path: string): Loaded {
    const known = this.#loaded.get(path);
    if (known && known.stamp === stampOf(known.sources)) return known;
    const read = new Set([path]);
    let config: TsConfigJsonResolved = {};
    try {
      config = readTsconfig(path, (source) => read.add(resolve(source)));
    } catch {
      // A build that needs no tsconfig must not fail for a broken one. The type check reports it.
    }
    const sources = [...read].filter((source) => existsSync(source));
    const loaded = { path, config, sources, stamp: sources.length > 0 ? stampOf(sources) : "missing" };
    this.#loaded.set(path, loaded);
    return loaded;
  }
}

function includes(loaded: Loaded, file: string): boolean {
  loaded.includes ??= createFilesMatcher(loaded);
  return loaded.includes(file) !== undefined;
}

/** A host may name a module by a path that leads through a file, such as `App.vue/script.ts`. */
function existingFolderOf(file: string): string {
  const folder = dirname(file);
  return folder === file || existsSync(`${folder}/.`) ? folder : existingFolderOf(folder);
}

function stampOf(paths: readonly string[]): string {
  return paths.map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs).join();
}
