import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { mayHoldMarkers } from "../../engine/index.js";
import { isImplementation } from "../../project/file-names.js";
import { compileError } from "../errors.js";
import { lower } from "../lowering.js";
import { type PluginOptions, readSelection } from "../selection.js";
import { withInlineMap } from "../source-maps.js";

export interface LoweredFile {
  readonly path: string;
  readonly source: string;
  /** With its source map in a comment. */
  readonly code: string;
}

/** Reads and lowers the file at a path or URL. Gives nothing if it has no markers; throws its errors. */
export type Compiler = (location: string) => LoweredFile | undefined;

export function createCompiler(options: PluginOptions = optionsFromEnvironment()): Compiler {
  const { engine, selects } = readSelection(options);
  const root = process.cwd();
  // A second copy of this module, or another loader's overlay, must not come between us and the disk.
  const read = readFileSync;

  return (location) => {
    const path = pathOf(location);
    if (!isImplementation(path) || !selects(path, root)) return undefined;
    let source: string;
    try {
      source = read(path, "utf8");
    } catch {
      // Another loader may know this module. If none does, Node says why it cannot be read.
      return undefined;
    }
    if (!mayHoldMarkers(source)) return undefined;
    // Bun ignores our map, and ts-node and Node's own transform of types put theirs in its place.
    const { code, map, diagnostics } = lower({ path, source, keepsLines: true }, engine);
    if (diagnostics.length > 0) throw compileError(path, source, diagnostics);
    return map ? { path, source, code: withInlineMap(path, source, { code, map }) } : undefined;
  };
}

/** The path that a module's URL or an argument of `readFile` stands for. */
export function pathOf(location: unknown): string {
  const text = String(location);
  return text.startsWith("file:") ? fileURLToPath(text) : text;
}

/** The environment reaches workers and child processes, as `--import` does. */
function optionsFromEnvironment(): PluginOptions {
  const json = process.env.DO_RESULT_OPTIONS || "{}";
  try {
    // `readSelection` checks the shape.
    return JSON.parse(json) as PluginOptions;
  } catch (cause) {
    throw new TypeError(`do-result: DO_RESULT_OPTIONS must be JSON, such as {"guard":false}, not ${json}`, {
      cause,
    });
  }
}
