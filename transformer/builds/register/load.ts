// What the two kinds of `load` hook share.
import type { LoweredFile } from "./compiler.js";

export interface LoadContext {
  /** Node's own loader takes this in place of the file, so every later hook sees the lowered text. */
  source?: string | undefined;
}

export interface Loaded {
  format?: string | null | undefined;
  source?: string | NodeJS.TypedArray | ArrayBuffer | null | undefined;
}

/** Puts the lowered text in, should the later hooks have come back with the file as it is on disk. */
export function withLoweredSource(loaded: Loaded, file: LoweredFile): Loaded {
  return String(loaded.source) === file.source ? { ...loaded, source: file.code } : loaded;
}
