import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { UsageError } from "./usage-error.js";

/** The project's own TypeScript. */
export interface Installation {
  readonly version: string;
  readonly folder: string;
  /** Whether it is the compiler written in Go, whose API has nothing in common with the earlier one. */
  readonly isNative: boolean;
  /** Finds the compiler's own entries, such as `typescript/async`, whatever name it is installed under. */
  readonly require: NodeJS.Require;
}

interface Manifest {
  readonly path: string;
  readonly name?: unknown;
  readonly version?: unknown;
}

export class Unsupported extends UsageError {}

const SUPPORTED = "do-tsc works with TypeScript 5.9, 6 and 7 (from 7.1)";

/** Stands as `typescript` for the tools that need 6, in a project whose `tsc` is 7's. It has no compiler. */
const SHIM = "@typescript/typescript6";

/** Looks from `cwd`, as `npx tsc` would, and then beside do-result itself. */
export function findTypeScript(cwd: string): Installation {
  for (const from of [join(cwd, "package.json"), import.meta.url]) {
    const named = findManifest("typescript", from);
    const native = !named || named.name === SHIM ? findManifest("@typescript/native", from) : undefined;
    const manifest =
      native ?? (named?.name === SHIM ? (findManifest("@typescript/old", named.path) ?? named) : named);
    if (manifest) return installationOf(manifest);
  }
  throw new UsageError(`TypeScript is not installed in ${cwd}: run \`npm install --save-dev typescript\``);
}

/** For whatever goes wrong while a compiler is loaded, such as a binary that was not installed. */
export function cannotLoad(folder: string, error: unknown): UsageError {
  const [reason] = (error instanceof Error ? error.message : String(error)).split("\n");
  return new UsageError(`the TypeScript in ${folder} cannot be loaded, so install it again: ${reason}`);
}

function installationOf({ path, version }: Manifest): Installation {
  const folder = dirname(path);
  const [major = 0, minor = 0] = String(version).split(".").map(Number);
  const isNative = major === 7 && minor >= 1;
  if (isNative || major === 6 || (major === 5 && minor === 9))
    return { version: String(version), folder, isNative, require: createRequire(path) };
  throw new Unsupported(`TypeScript ${String(version)} (${folder}) is not supported: ${SUPPORTED}`);
}

function findManifest(name: string, from: string): Manifest | undefined {
  try {
    const path = createRequire(from).resolve(`${name}/package.json`);
    return { ...JSON.parse(readFileSync(path, "utf8")), path };
  } catch (error) {
    if (error instanceof Error && "code" in error && error.code === "MODULE_NOT_FOUND") return undefined;
    throw cannotLoad(`node_modules/${name}`, error);
  }
}
