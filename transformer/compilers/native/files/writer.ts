import type { Diagnostic } from "../compiler.js";
import { generalError } from "../program/diagnostics.js";
import { type Disk, hashOf, writeText } from "./disk.js";

const COULD_NOT_WRITE = 5033;

/** Writes one build's files, and keeps count of how that went. */
export class Writer {
  readonly written: Set<string> = new Set();
  readonly errors: Diagnostic[] = [];
  readonly #disk: Disk;
  readonly #onlyIfChanged: boolean;

  /** A rebuild passes `onlyIfChanged`, so as not to wake whatever watches the outputs. */
  constructor(disk: Disk, onlyIfChanged: boolean) {
    this.#disk = disk;
    this.#onlyIfChanged = onlyIfChanged;
  }

  write(path: string, text: string): void {
    if (this.#onlyIfChanged && this.#disk.read(path)?.hash === hashOf(text)) return;
    try {
      writeText(path, text);
      this.written.add(path);
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      this.errors.push(generalError(COULD_NOT_WRITE, `Could not write file '${path}': ${reason}.`));
    }
  }
}
