import { Builder } from "./builder.js";
import type { Command } from "./command-line.js";
import type { Compiler } from "./compiler.js";
import { Disk } from "./disk.js";
import type { Project } from "./project.js";

/** What lasts as long as the command. */
export class Session {
  readonly compiler: Compiler;
  readonly command: Command;
  readonly disk: Disk = new Disk();
  readonly #builders = new Map<string | undefined, Builder>();
  #retired: Builder | undefined;

  constructor(compiler: Compiler, command: Command) {
    this.compiler = compiler;
    this.command = command;
  }

  builderOf({ configFile }: Project): Builder {
    const builder = this.#builders.get(configFile) ?? new Builder(this);
    this.#builders.set(configFile, builder);
    return builder;
  }

  /** Frees a finished builder's program one project later, so that the next reuses its parsed libraries. */
  async retire(builder: Builder): Promise<void> {
    await this.#retired?.dispose();
    this.#retired = builder;
  }
}
