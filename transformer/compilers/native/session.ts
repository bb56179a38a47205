import type { Compiler } from "./compiler.js";
import type { Command } from "./config/command-line.js";
import type { Disk } from "./files/disk.js";

/** What lasts as long as the command. */
export interface Session {
  readonly compiler: Compiler;
  readonly command: Command;
  readonly disk: Disk;
}
