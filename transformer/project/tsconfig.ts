// Reads a tsconfig file with its `extends`, for a host that no compiler tells what it says.
import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { decode } from "./encoding.js";

/** get-tsconfig takes every file for UTF-8, and a UTF-16 one for empty. It asks its cache first. */
class DecodingCache extends Map<string, string> {
  onRead: ((path: string) => void) | undefined;

  override get(key: string): string | undefined {
    const path = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    if (path === undefined) return super.get(key);
    this.onRead?.(path);
    return decode(readFileSync(path));
  }
}

/** Throws if the file, or one that it extends, cannot be found. */
export function readTsconfig(path: string, onRead?: (path: string) => void): TsConfigJsonResolved {
  return parseTsconfig(path, Object.assign(new DecodingCache(), { onRead }));
}

/** The tsconfig file that a reference or a `-p` names. */
export function configFileOf(path: string): string {
  return path.endsWith(".json") ? path : `${path.replace(/[\\/]$/, "")}/tsconfig.json`;
}

export function nearestTsconfig(folder: string): string | undefined {
  const file = join(folder, "tsconfig.json");
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
  return dirname(folder) === folder ? undefined : nearestTsconfig(dirname(folder));
}
