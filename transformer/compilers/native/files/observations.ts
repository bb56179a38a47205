import { existsSync } from "node:fs";
import type { Reader } from "../compiler.js";
import type { Disk, DiskFile } from "./disk.js";

/** What TypeScript found on the disk during one job, whose result stands as long as all of this does. */
export class Observations implements Reader {
  /** The hash of each file that it read, or nothing for one that it could not. */
  readonly files: Map<string, string | undefined> = new Map();
  /** Whether each path that it asked about existed. */
  readonly probes: Map<string, boolean> = new Map();
  readonly folders: Set<string> = new Set();
  readonly #disk: Disk;
  readonly #present: (path: string, file: DiskFile) => string | undefined;

  /** `present` gives the text that TypeScript sees in place of a file's own, if any. */
  constructor(disk: Disk, present: (path: string, file: DiskFile) => string | undefined = () => undefined) {
    this.#disk = disk;
    this.#present = present;
  }

  read(path: string): string | undefined {
    const file = this.#disk.read(path);
    if (!this.files.has(path)) this.files.set(path, file?.hash);
    return file && this.#present(path, file);
  }

  probe(path: string): void {
    if (!this.probes.has(path)) this.probes.set(path, existsSync(path));
  }

  list(folder: string): void {
    this.folders.add(folder);
  }

  stillHold(): boolean {
    return (
      [...this.files].every(([path, hash]) => this.#disk.read(path)?.hash === hash) &&
      [...this.probes].every(([path, existed]) => existsSync(path) === existed)
    );
  }
}

export function haveChanged(observations: readonly Observations[]): boolean {
  return observations.some((seen) => !seen.stillHold());
}
