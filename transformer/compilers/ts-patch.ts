// do-result/transformer: the plugin for ts-patch, on TypeScript 5.9 and 6.0.
import type ts from "typescript";
import { isOurEntry, PLUGIN_ENTRY } from "../project/plugin-entry.js";
import type { Compiler, Program } from "./classic/compiler.js";
import { isProgramTransformer } from "./classic/derived-program.js";
import { withViews } from "./classic/program.js";

/**
 * Checks and compiles marked functions under `tspc`. ts-patch calls it; name it in tsconfig.json.
 *
 * @example
 * "plugins": [{ "name": "do-result/editor", "transform": "do-result/transformer", "transformProgram": true }]
 */
export default function transformProgram(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  entry: object,
  extras: { readonly ts: typeof ts },
): ts.Program {
  // A source transformer is called with three arguments, the last of which holds the compiler.
  if (extras === undefined) {
    const { ts: compiler }: { ts?: typeof ts } = entry ?? {};
    refuse(
      compiler,
      `the plugin needs "transformProgram": true. In "plugins" in tsconfig.json, write:\n  ${PLUGIN_ENTRY}`,
    );
  }
  // After `ts-patch install` every language service comes here too, and its edits need the real text.
  if (program.getSourceFiles().some((file) => "scriptSnapshot" in file && file.scriptSnapshot))
    return program;

  if (!/^(?:5\.9|6\.\d+)\./.test(extras.ts.version)) {
    refuse(extras.ts, `the plugin needs TypeScript 5.9 or 6, and this is ${extras.ts.version}`);
  }
  const later = laterProgramTransformer(program.getCompilerOptions().plugins);
  if (later) {
    refuse(extras.ts, `in "plugins", list do-result after ${later}, whose new Program would undo its work`);
  }
  // The versions above have the members that these types add to the declared ones.
  return withViews(extras.ts as unknown as Compiler, program as Program, host, entry);
}

function laterProgramTransformer(plugins: unknown): string | undefined {
  const entries = Array.isArray(plugins) ? plugins.filter(isProgramTransformer) : [];
  const last = entries.at(-1);
  return entries.some(isOurEntry) && !isOurEntry(last) ? JSON.stringify(last?.transform) : undefined;
}

/** Stops before anything is written: a builder would remember a diagnostic's files as compiled. */
function refuse(compiler: typeof ts | undefined, reason: string): never {
  const message = `do-result: ${reason}`;
  if (compiler && /^(?:tspc|tsc)(?:\.js)?$/.test(process.argv[1]?.split(/[\\/]/).at(-1) ?? "")) {
    compiler.sys.write(`error ${message}${compiler.sys.newLine}`);
    compiler.sys.exit(1);
  }
  throw new Error(message);
}
