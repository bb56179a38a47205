// The tsconfig and package.json files of the folder that `init` runs in.
import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { configFileOf } from "../../project/tsconfig.js";
import { shortPath } from "../report.js";
import { JsonFile, Unreadable } from "./json-file.js";

export class ProjectFiles {
  readonly root: string;
  readonly #files = new Map<string, JsonFile>();

  constructor(root: string) {
    this.root = root;
  }

  get changed(): JsonFile[] {
    return [...this.#files.values()].filter((file) => file.isChanged && this.owns(file.path));
  }

  open(path: string, textIfNew?: string): JsonFile {
    const isNew = textIfNew !== undefined && !existsSync(path);
    const file = this.#files.get(path) ?? (isNew ? new JsonFile(path, textIfNew) : JsonFile.read(path));
    this.#files.set(path, file);
    return file;
  }

  /** Whether it is the project's to change. */
  owns(path: string): boolean {
    const way = relative(this.root, path);
    return !isAbsolute(way) && !/^\.\.[\\/]|(?:^|[\\/])node_modules[\\/]/.test(way);
  }

  /** The configs that compile files: the folder's own or its workspaces', and those that they refer to. */
  configs(): JsonFile[] {
    const own = join(this.root, "tsconfig.json");
    const paths = new Set(existsSync(own) ? [own] : this.#workspaceConfigs());
    const configs: JsonFile[] = [];
    for (const path of paths) {
      const config = this.open(path);
      const references = [config.get(["references"], "array") ?? []]
        .flat()
        .map((reference) => String(Object(reference).path));
      for (const next of references.map((name) => resolve(dirname(path), configFileOf(name))))
        if (this.owns(next)) paths.add(next);
      const lists = [config.get(["files"]), config.get(["include"])].filter(Array.isArray);
      if (references.length === 0 || lists.length === 0 || lists.flat().length > 0) configs.push(config);
    }
    return configs;
  }

  /** The config and all that it extends, those that win first. */
  chainOf(config: JsonFile, below: readonly JsonFile[] = []): JsonFile[] {
    if (below.includes(config)) throw new Unreadable(`${shortPath(config.path)} extends itself`);
    const bases = [config.get(["extends"]) ?? []]
      .flat()
      .map((name) => this.open(baseOf(config.path, String(name))));
    return [config, ...bases.reverse().flatMap((base) => this.chainOf(base, [...below, config]))];
  }

  /** The manifests from a file's folder up to the root, the nearest first. */
  manifestsAbove(path: string): JsonFile[] {
    const manifest = join(dirname(path), "package.json");
    if (!this.owns(manifest)) return [];
    return [
      ...(existsSync(manifest) ? [this.open(manifest)] : []),
      ...(dirname(path) === this.root ? [] : this.manifestsAbove(dirname(path))),
    ];
  }

  #workspaceConfigs(): string[] {
    const [manifest] = this.manifestsAbove(join(this.root, "tsconfig.json"));
    if (!manifest?.get(["workspaces"]) && !existsSync(join(this.root, "pnpm-workspace.yaml"))) return [];
    const foldersIn = (folder: string): string[] =>
      readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name))
        .map(({ name }) => join(folder, name));
    return foldersIn(this.root)
      .flatMap((folder) => [folder, ...foldersIn(folder)])
      .filter((folder) => existsSync(join(folder, "package.json")))
      .map((folder) => join(folder, "tsconfig.json"))
      .filter((path) => existsSync(path));
  }
}

function baseOf(from: string, name: string): string {
  for (const candidate of [name, `${name}.json`, `${name}/tsconfig.json`]) {
    try {
      const path = createRequire(from).resolve(candidate);
      if (path.endsWith(".json")) return path;
    } catch {
      // The next spelling may be the one.
    }
  }
  throw new Unreadable(`${shortPath(from)} extends "${name}", which cannot be found`);
}

export function dependenciesOf(manifests: readonly JsonFile[]): Set<string> {
  const fields = ["dependencies", "devDependencies", "peerDependencies"];
  return new Set(
    manifests.flatMap((manifest) =>
      fields.flatMap((field) => Object.keys(manifest.get([field], "object") ?? {})),
    ),
  );
}
