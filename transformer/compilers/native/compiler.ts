// The connection to TypeScript 7, which runs in a process of its own and asks us for its files.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Ast from "typescript-native/ast";
import type * as Fs from "typescript-native/fs";
import type * as Api from "typescript-native/async";
import { cannotLoad, type Installation } from "../installation.js";

export type { Diagnostic, EmitOutput, ParsedCommandLine, Program, Snapshot } from "typescript-native/async";

/** Hears what TypeScript asks of the disk. */
export interface Reader {
  /** The text that TypeScript should see, or nothing for the file as it is. */
  read(path: string): string | undefined;
  /** TypeScript asks whether a file or folder exists. */
  probe?(path: string): void;
  list?(folder: string): void;
}

/** What it takes to read TypeScript's trees and types. */
export interface Modules {
  readonly ts: typeof Api;
  readonly ast: typeof Ast;
}

export async function modulesOf(typescript: Installation): Promise<Modules> {
  // The version has been checked.
  return { ts: await load(typescript, "async"), ast: await load(typescript, "ast") } as Modules;
}

function load(typescript: Installation, entry: string): Promise<unknown> {
  return import(pathToFileURL(typescript.require.resolve(`typescript/${entry}`)).href);
}

export class Compiler {
  readonly version: string;
  readonly ts: typeof Api;
  readonly fs: typeof Fs;
  readonly api: Api.API;
  readonly #installation: Installation;
  readonly #bin: string;
  #reader: Reader | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** Every question that we hear costs a round trip, so probes are passed on only if `hearsProbes`. */
  static async start(typescript: Installation, hearsProbes: boolean): Promise<Compiler> {
    try {
      const [ts, fs] = await Promise.all([load(typescript, "async"), load(typescript, "fs")]);
      // The version has been checked.
      const compiler = new Compiler(typescript, ts as typeof Api, fs as typeof Fs, hearsProbes);
      // The first request starts the binary.
      await compiler.api.parseCommandLine([]);
      return compiler;
    } catch (error) {
      throw cannotLoad(typescript.folder, error);
    }
  }

  private constructor(typescript: Installation, ts: typeof Api, fs: typeof Fs, hearsProbes: boolean) {
    this.version = typescript.version;
    this.ts = ts;
    this.fs = fs;
    this.#installation = typescript;
    this.#bin = join(typescript.folder, "bin", "tsc");

    const useOS: typeof Fs.serverFS.useOS = fs.serverFS.useOS;
    const hear = (question: "probe" | "list"): typeof useOS | ((path: string) => typeof useOS) => {
      if (!hearsProbes) return useOS;
      return (path) => {
        this.#reader?.[question]?.(path);
        return useOS;
      };
    };
    this.api = new ts.API({
      cwd: process.cwd(),
      fs: {
        readFile: (path) => this.#reader?.read(path) ?? useOS,
        fileExists: hear("probe"),
        directoryExists: hear("probe"),
        getAccessibleEntries: hear("list"),
        realpath: useOS,
        stat: useOS,
        writeFile: useOS,
        removeFile: useOS,
      },
    });
  }

  modules(): Promise<Modules> {
    return modulesOf(this.#installation);
  }

  /** Runs requests whose questions about the disk go to `reader`. A question names no asker, so they queue. */
  reading<T>(reader: Reader, requests: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(async () => {
      this.#reader = reader;
      try {
        return await requests();
      } finally {
        this.#reader = undefined;
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Hands the terminal to the real `tsc`, and gives its exit code. It must not be left to emit. */
  runTsc(args: readonly string[]): number {
    return spawnSync(process.execPath, [this.#bin, ...args], { stdio: "inherit" }).status ?? 1;
  }

  /** The same, but keeps what it prints. */
  askTsc(args: readonly string[]): { status: number; output: string } {
    const { status, stdout } = spawnSync(process.execPath, [this.#bin, ...args], {
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    return { status: status ?? 1, output: stdout };
  }
}
