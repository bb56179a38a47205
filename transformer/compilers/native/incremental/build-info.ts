// What one build leaves for the next. It goes where tsc keeps its own, under another version, so each
// of the two takes the other's for out of date and builds everything again.
import { dirname, relative, resolve } from "node:path";
import { VERSION } from "../../../project/version.js";
import type { Compiler } from "../compiler.js";
import { normalize } from "../config/command-line.js";
import type { Project } from "../config/project.js";
import { bytesOf, hashOf } from "../files/disk.js";
import { isRecord } from "../json.js";

/** Hashes by path. Time stamps play no part. */
export type Hashes = ReadonlyMap<string, string>;

export interface BuildInfo {
  /** A hash of the options and the references. */
  readonly settings: string;
  /** A hash of the program's files in their order, which decides how declarations merge. */
  readonly order: string;
  readonly hasErrors: boolean;
  readonly roots: readonly string[];
  /** Every file that TypeScript read, package.json files too. */
  readonly inputs: Hashes;
  /** For the sources where it is known, the hash of their declarations: what other files can see. */
  readonly signatures: Hashes;
  readonly outputs: Hashes;
  /** The sources that have errors, or were not checked or not emitted. */
  readonly pending: readonly string[];
}

/** The options that change what is printed or how fast, and no result. */
const INCIDENTAL = new Set([
  "checkers",
  "explainFiles",
  "listEmittedFiles",
  "listFiles",
  "preserveWatchOutput",
  "pretty",
  "project",
  "quiet",
  "singleThreaded",
  "traceResolution",
  "watch",
]);

export function settingsOf({ options, pluginOptions, references }: Project): string {
  const relevant = Object.entries(options).filter(([name]) => !INCIDENTAL.has(name));
  return hashOf(JSON.stringify([relevant.sort(([a], [b]) => (a < b ? -1 : 1)), pluginOptions, references]));
}

export class BuildInfoFile {
  readonly path: string;
  readonly version: string;

  /** Nothing if tsc would keep none. `--build` keeps one for every project. */
  static async of(
    compiler: Compiler,
    { options }: Project,
    isBuild: boolean,
  ): Promise<BuildInfoFile | undefined> {
    const path = await compiler.api.getTsBuildInfoEmitOutputFilePath(
      isBuild ? { ...options, incremental: true } : options,
    );
    return path === undefined ? undefined : new BuildInfoFile(path, compiler.version);
  }

  private constructor(path: string, typescriptVersion: string) {
    this.path = path;
    this.version = `${typescriptVersion}+do-result.${VERSION}`;
  }

  /** `version` is whoever wrote the file. There is `info` only if we did, and the file is intact. */
  read(): { version?: string; info?: BuildInfo } {
    const json = parseJson(bytesOf(this.path)?.toString() ?? "");
    if (!isRecord(json) || typeof json.version !== "string") return {};
    if (json.version !== this.version) return { version: json.version };
    if (json.checksum !== hashOf(JSON.stringify(json.build ?? null))) return {};

    const folder = dirname(this.path);
    // The checksum shows that `print` wrote it.
    const stored = json.build as Stored;
    const info = withPaths(stored, (path) => normalize(resolve(folder, path)));
    const [inputs, signatures, outputs] = [info.inputs, info.signatures, info.outputs];
    return {
      version: json.version,
      info: { ...info, inputs: new Map(inputs), signatures: new Map(signatures), outputs: new Map(outputs) },
    };
  }

  /** Paths are relative, since the file is often published with the outputs. */
  print(info: BuildInfo): string {
    const folder = dirname(this.path);
    const build = withPaths(info, (path) => relative(folder, path));
    return JSON.stringify({ version: this.version, checksum: hashOf(JSON.stringify(build)), build });
  }
}

type Stored = Omit<BuildInfo, "inputs" | "signatures" | "outputs"> &
  Record<"inputs" | "signatures" | "outputs", Iterable<readonly [string, string]>>;

function withPaths(info: Stored, convert: (path: string) => string): Stored {
  const converted = (hashes: Stored["inputs"]): Stored["inputs"] =>
    [...hashes].map(([path, hash]) => [convert(path), hash] as const).sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    ...info,
    roots: info.roots.map(convert),
    pending: info.pending.map(convert),
    inputs: converted(info.inputs),
    signatures: converted(info.signatures),
    outputs: converted(info.outputs),
  };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
