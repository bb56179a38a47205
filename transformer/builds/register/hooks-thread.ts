// The hooks of `module.register`, for Node before 22.15. They run on a thread that holds only loaders.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { createCompiler, pathOf } from "./compiler.js";
import { isForCode, type LoadContext, type Loaded, withLoweredSource } from "./load.js";
import { inFormOf } from "./overlay.js";

const compiler = createCompiler();

/** tsx reads a `.cts` file itself. No program runs on this thread, so the overlay can stay on. */
export function initialize(): void {
  const { readFile } = fs.promises;
  const read = async (...args: Parameters<typeof readFile>): Promise<string | Buffer> => {
    const content = await readFile(...args);
    const file = compiler(pathOf(args[0]));
    return file ? inFormOf(content, file.code) : content;
  };
  // It gives a string or bytes just when the original does, as the overloads say.
  fs.promises.readFile = read as typeof readFile;
  syncBuiltinESMExports();
}

export async function load(
  url: string,
  context: LoadContext,
  nextLoad: (url: string, context: LoadContext) => Promise<Loaded>,
): Promise<Loaded> {
  const file = isForCode(url, context) ? compiler(url) : undefined;
  if (!file) return nextLoad(url, context);
  const loaded = await nextLoad(url, { ...context, source: file.code });
  // CommonJS that comes with its text gets a `require` without `cache` or `extensions`. Without
  // the text, it goes to the real CommonJS loader, which is hooked too.
  if (loaded.format === "commonjs" && loaded.source === file.code) return { ...loaded, source: null };
  return withLoweredSource(loaded, file);
}
