// Reads a tsconfig file with its `extends`, for a host that no compiler tells what it says.
import { readFileSync } from "node:fs";
import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { decode } from "./encoding.js";

/** get-tsconfig takes every file for UTF-8, and a UTF-16 one for empty. It asks its cache first. */
class DecodingCache extends Map<string, string> {
  override get(key: string): string | undefined {
    const path = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    return path === undefined ? super.get(key) : decode(readFileSync(path));
  }
}

/** Throws if the file, or one that it extends, cannot be found. */
export function readTsconfig(path: string): TsConfigJsonResolved {
  return parseTsconfig(path, new DecodingCache());
}
