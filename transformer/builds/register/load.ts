// What the two kinds of `load` hook share.
import { compileError } from "../errors.js";
import { markerIn } from "../got-through.js";
import type { LoweredFile } from "./compiler.js";

export interface LoadContext {
  /** Node's own loader takes this in place of the file, so every later hook sees the lowered text. */
  source?: string | undefined;
  importAttributes?: { type?: string | undefined } | undefined;
}

export interface Loaded {
  shortCircuit?: boolean;
  format?: string | null | undefined;
  source?: string | NodeJS.TypedArray | ArrayBuffer | null | undefined;
}

/** Not for `with { type: "text" }`, which wants the file as it is. */
export function isForCode(url: string, { importAttributes }: LoadContext): boolean {
  return url.startsWith("file:") && importAttributes?.type === undefined;
}

export function withLoweredSource(loaded: Loaded, file: LoweredFile): Loaded {
  const { source } = loaded;
  const text = typeof source === "string" ? source : source && new TextDecoder().decode(source);
  return text && textToRun(text, file) !== text ? { ...loaded, source: file.code } : loaded;
}

/** A later loader may have read the file itself. If it has compiled that text too, the markers are lost. */
export function textToRun(given: string, file: LoweredFile): string {
  if (given === file.code) return given;
  if (given === file.source || `\uFEFF${given}` === file.source) return file.code;
  const found = markerIn(file.path, given, true, true);
  if (found) throw compileError(file.path, given, [found]);
  return given;
}
