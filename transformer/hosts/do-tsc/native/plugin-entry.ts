// TypeScript 7 keeps only the names of a tsconfig's `plugins`, so our options are read from the JSON.
import type { Options } from "../../../options.js";
import { optionsOfPlugins } from "../../typescript/plugin-options.js";
import { UsageError } from "../usage-error.js";
import type { Compiler } from "./compiler.js";

interface Candidate {
  readonly path: string;
  readonly json: Record<string, unknown>;
  readonly plugins: unknown;
}

/** `chain` is every file that TypeScript read to understand `configFile`. */
export async function readPluginOptions(
  compiler: Compiler,
  configFile: string,
  chain: Iterable<string>,
): Promise<Options> {
  const candidates: Candidate[] = [];
  for (const path of chain) {
    const json: unknown = (await compiler.api.readConfigFile(path)).config;
    if (isRecord(json) && isRecord(json.compilerOptions) && "plugins" in json.compilerOptions) {
      candidates.push({ path, json, plugins: json.compilerOptions.plugins });
    }
  }
  const winner = candidates.length > 1 ? await inForce(compiler, configFile, candidates) : candidates[0];
  try {
    return optionsOfPlugins(winner?.plugins);
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(`${winner?.path}: ${error.message}`) : error;
  }
}

/**
 * One list replaces the others. To learn which without a second copy of the rules of `extends`, each
 * file is shown to TypeScript with a single plugin that is named after the file.
 */
async function inForce(
  compiler: Compiler,
  configFile: string,
  candidates: Candidate[],
): Promise<Candidate | undefined> {
  const named = (name: string | undefined): Candidate | undefined =>
    candidates.find(({ path }) => path === name);
  const read = (name: string): string | undefined => {
    const json = named(name)?.json;
    return json && JSON.stringify({ ...json, compilerOptions: { plugins: [{ name }] } });
  };
  const { options } = await compiler.reading({ read }, () => compiler.api.parseConfigFile(configFile));
  return named(options.plugins?.[0]?.name);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
