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
  /** Finds `typescript` and its entries as the project does. */
  readonly require: NodeJS.Require;
}

const SUPPORTED = "do-tsc works with TypeScript 5.9, 6 and 7 (from 7.1)";

/** Looks from `cwd`, as `npx tsc` would, and then beside do-result itself. */
export function findTypeScript(cwd: string): Installation {
  for (const require of [createRequire(join(cwd, "package.json")), createRequire(import.meta.url)]) {
    const manifest = findManifest(require);
    if (manifest === undefined) continue;
    // npm installs no package without a version.
    const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
    const [major = 0, minor = 0] = version.split(".").map(Number);
    const isNative = major === 7 && minor >= 1;
    if (isNative || major === 6 || (major === 5 && minor === 9)) {
      return { version, folder: dirname(manifest), isNative, require };
    }
    throw new UsageError(`TypeScript ${version} (${dirname(manifest)}) is not supported: ${SUPPORTED}`);
  }
  throw new UsageError(`TypeScript is not installed in ${cwd}: run \`npm install --save-dev typescript\``);
}

function findManifest(require: NodeJS.Require): string | undefined {
  try {
    return require.resolve("typescript/package.json");
  } catch (error) {
    if (error instanceof Error && "code" in error && error.code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}
