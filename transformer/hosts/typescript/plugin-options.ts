// Our entry in a tsconfig's `plugins` list, which ts-patch, tsserver and do-tsc all read.
import type { Problem } from "../../diagnostics/catalogue.js";
import { optionProblems, type Options, readOptions } from "../../options.js";

/** The entry as the README gives it. */
export const PLUGIN_ENTRY: string =
  '{ "name": "do-result/editor", "transform": "do-result/transformer", "transformProgram": true }';

/** The keys that tsserver and ts-patch read. */
const HOST_KEYS = ["name", "transform", "transformProgram"];

/** The engine's options out of our entry. Throws a TypeError that names an unknown or wrong one. */
export function optionsOfEntry(entry: object): Options {
  return readOptions(entry, HOST_KEYS);
}

/** The same, out of the whole of `compilerOptions.plugins`. With no entry of ours, the defaults. */
export function optionsOfPlugins(plugins: unknown): Options {
  return optionsOfEntry(entryOfPlugins(plugins));
}

/** What `optionsOfEntry` would throw for, for a host that reports it as diagnostics. */
export function problemsOfEntry(entry: object): Problem[] {
  return optionProblems(entry, HOST_KEYS);
}

/** The editor's and the compiler's halves may be written as two entries. */
export function entryOfPlugins(plugins: unknown): object {
  return Object.assign({}, ...(Array.isArray(plugins) ? plugins.filter(isOurEntry) : []));
}

export function isOurEntry(entry: unknown): boolean {
  if (typeof entry !== "object" || entry === null) return false;
  const names = ["name" in entry && entry.name, "transform" in entry && entry.transform];
  return names.some(
    (name) => typeof name === "string" && /^do-result(?:\/(?:editor|transformer))?$/.test(name),
  );
}
