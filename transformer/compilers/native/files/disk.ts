import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { mayHoldMarkers } from "../../../engine/index.js";
import { decode } from "../../../project/encoding.js";
import { isImplementation } from "../../../project/file-names.js";

export interface DiskFile {
  readonly hash: string;
  /** The text without a byte-order mark, only if the file may hold markers. */
  readonly markedText: string | undefined;
}

/** A file that changed this recently can change again and keep its time stamp. */
const CLOCK_TICK_MS = 2000;

/** Reads a file again only if it may have changed. */
export class Disk {
  readonly #known = new Map<string, { stamp: string; file: DiskFile }>();

  /** Nothing if there is no such file or it cannot be read, which is for TypeScript to report. */
  read(path: string): DiskFile | undefined {
    const stats = statsOf(path);
    if (!stats) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const known = this.#known.get(path);
    if (known?.stamp === stamp) return known.file;

    const isAtRest = Date.now() - stats.ctimeMs > CLOCK_TICK_MS;
    const bytes = bytesOf(path);
    if (!bytes) return undefined;
    const text = isImplementation(path) ? decode(bytes) : "";
    const file = { hash: hashOf(bytes), markedText: mayHoldMarkers(text) ? text : undefined };
    if (isAtRest) this.#known.set(path, { stamp, file });
    return file;
  }
}

export function hashOf(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 22);
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function bytesOf(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Writes in place, as tsc does, so that a file keeps its mode and its links. */
export function writeText(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
