// What a command needs of a compiler: programs over texts that are not on the disk.
import type { Reported } from "../../engine/index.js";
import type { TypeNode } from "../types/checker.js";
import type { Results } from "../types/results.js";

export interface Config {
  readonly path: string;
  readonly fileNames: readonly string[];
  /** The tsconfig files that it refers to. */
  readonly references: readonly string[];
  readonly errors: readonly string[];
  /** `textOf` gives what TypeScript reads in place of a file. A referenced project is read from its sources. */
  compile(textOf: (path: string) => string | undefined): Promise<Compiled>;
}

export interface Found extends Reported {
  readonly message: string;
}

export interface Compiled {
  readonly results: Results;
  treeOf(path: string): Promise<(TypeNode & { readonly text: string }) | undefined>;
  errorsIn(path: string): Promise<Found[]>;
}

export interface Backend {
  readConfig(path: string): Promise<Config>;
  close(): Promise<void>;
}
