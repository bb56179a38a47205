// Our entry in a tsconfig's `plugins` list, which ts-patch, tsserver and do-tsc all read.
import { optionProblems, type Options, type Problem, readOptions } from "../engine/index.js";

/** The entry as the README gives it. */
export const PLUGIN_ENTRY: string =
  '{ "name": "do-result/editor", "transform": "do-result/transformer", "transformProgram": true }';

/** The keys that tsserver and ts-patch read. */
const HOST_KEYS = ["name", "transform", "transformProgram"];

/** What an entry says. While it has `problems`, the `options` are the defaults. */
export interface EntryOptions {
  readonly options: Options;
  readonly problems: readonly Problem[];
}

/** Reads our entry in `compilerOptions.plugins`. `given` is the entry, if the host has handed it over too. */
export function readEntry(
  compilerOptions: { plugins?: unknown; jsxImportSource?: unknown } | undefined,
  given?: object,
): EntryOptions {
  const { plugins, jsxImportSource } = compilerOptions ?? {};
  // The editor's and the compiler's halves may be written as two entries.
  const entry: object = Object.assign(
    typeof jsxImportSource === "string" ? { jsxImportSource } : {},
    ...(Array.isArray(plugins) ? plugins.filter(isOurEntry) : []),
    given,
  );
  const problems = optionProblems(entry, HOST_KEYS);
  return { options: problems.length === 0 ? readOptions(entry, HOST_KEYS) : {}, problems };
}

export function isOurEntry(entry: unknown): boolean {
  if (typeof entry !== "object" || entry === null) return false;
  const names = ["name" in entry && entry.name, "transform" in entry && entry.transform];
  return names.some(
    (name) => typeof name === "string" && /^do-result(?:\/(?:editor|transformer))?$/.test(name),
  );
}
