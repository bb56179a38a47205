// Puts our entry where each config gets it. A `plugins` list is not merged with the one it extends.
import { LIBRARIES } from "../../engine/index.js";
import { isOurEntry, PLUGIN_ENTRY } from "../../project/plugin-entry.js";
import type { JsonFile } from "./json-file.js";
import { dependenciesOf, type ProjectFiles } from "./project-files.js";

const PLUGINS = ["compilerOptions", "plugins"];

/** Gives the libraries that the project has, where that is more than one. */
export function addEntries(files: ProjectFiles, configs: readonly JsonFile[]): Set<string> {
  const chains = configs.map((config) => files.chainOf(config));
  const shared = chains[0]?.find(
    (base) => files.owns(base.path) && chains.every((chain) => chain.includes(base)),
  );
  const served = new Map<JsonFile, JsonFile[]>();
  for (const chain of chains) {
    const [config] = chain;
    const listing = chain.find((each) => each.get(PLUGINS) != null);
    const holder = !listing ? (shared ?? config) : files.owns(listing.path) ? listing : config;
    if (!config || !holder) continue;
    if (listing && holder !== listing && holder.get(PLUGINS) == null)
      holder.set(PLUGINS, JSON.stringify(listing.get(PLUGINS, "array")));
    served.set(holder, [...(served.get(holder) ?? []), config]);
  }

  const undecided = new Set<string>();
  for (const [holder, users] of served) {
    const dependencies = dependenciesOf(users.flatMap(({ path }) => files.manifestsAbove(path)));
    const libraries = LIBRARIES.map(({ name }) => name).filter(
      (name) => name !== "do-result" && dependencies.has(name),
    );
    const options = complete(holder, libraries.length === 1 ? { library: libraries[0] } : {});
    if (libraries.length > 1 && !("library" in options)) for (const name of libraries) undecided.add(name);
  }
  return undecided;
}

/** Adds the entry, or what it lacks, and gives what it said before. */
function complete(config: JsonFile, more: object): object {
  if (config.get(PLUGINS) == null) config.set(PLUGINS, "[]");
  const plugins = [config.get(PLUGINS, "array")].flat();
  let index = plugins.findIndex(isOurEntry);
  if (index < 0) {
    // It goes before other editor plugins, and after other transformers of the program.
    index = plugins.findLastIndex((plugin) => Object(plugin).transformProgram) + 1;
    config.insert(PLUGINS, index, PLUGIN_ENTRY);
  }
  const written: object = Object.assign({}, ...[config.get(PLUGINS)].flat().filter(isOurEntry));
  for (const [key, value] of Object.entries({ ...JSON.parse(PLUGIN_ENTRY), strict: true, ...more }))
    if (!(key in written)) config.set([...PLUGINS, index, key], JSON.stringify(value));
  return written;
}
