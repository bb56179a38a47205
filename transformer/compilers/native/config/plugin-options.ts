// TypeScript 7 keeps only the names of a tsconfig's `plugins`, so our options are read from the files.
import { type Options, optionsError } from "../../../engine/index.js";
import { readEntry } from "../../../project/plugin-entry.js";
import { readTsconfig } from "../../../project/tsconfig.js";
import { UsageError } from "../../usage-error.js";
import type { ParsedCommandLine } from "../compiler.js";
import { isRecord } from "../json.js";

export function readPluginOptions(configFile: string, config: ParsedCommandLine): Options {
  const { options, problems } = readEntry(compilerOptionsOf(configFile, config));
  if (problems.length > 0) throw new UsageError(`${configFile}: ${optionsError(problems).message}`);
  return options;
}

function compilerOptionsOf(configFile: string, { errors, raw }: ParsedCommandLine): object | undefined {
  try {
    return readTsconfig(configFile).compilerOptions;
  } catch (error) {
    if (errors.length === 0) throw new UsageError(`${configFile}: ${String(error)}`);
    // TypeScript reports the broken `extends`, and goes on with the file itself.
    return isRecord(raw) && isRecord(raw.compilerOptions) ? raw.compilerOptions : undefined;
  }
}
