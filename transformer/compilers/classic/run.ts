// do-tsc on TypeScript 5.9 and 6.0 is that TypeScript's own tsc, so flags, messages and exit codes
// cannot differ. tsc offers no way to supply a Program, so its script is run with one statement added
// in memory, which rebinds two of its functions.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import type ts from "typescript";
import { cannotLoad } from "../installation.js";
import { type BuildInfo, distrustOthers } from "./build-info.js";
import type { Compiler } from "./compiler.js";
import { withViews } from "./program.js";

const BORROWED = [
  "createCompilerHost",
  "createProgram",
  "createSourceFile",
  "forEachChild",
  "handleNoEmitOptions",
  "isPropertyAccessExpression",
  "resolveModuleName",
  "resolveTypeReferenceDirective",
  "sortAndDeduplicateDiagnostics",
  "SyntaxKind",
  "TypeFlags",
] satisfies (keyof Compiler)[];

interface Rebound extends Pick<Compiler, "createProgram"> {
  getBuildInfo(fileName: string, text: string): BuildInfo | undefined;
}

/**
 * Runs tsc's command line, with both views, on the TypeScript 5.9 or 6.x in the folder `typescript`.
 * Like tsc it ends the process, unless it is watching.
 */
export function runClassic(typescript: string, args: readonly string[]): void {
  const path = join(typescript, "lib", "_tsc.js");
  const script = readScript(typescript, path);
  // Function declarations are hoisted, and the enums come first, so all of them exist at this one.
  const place = script.search(/\bfunction createProgram\(/);
  if (place < 0) throw cannotLoad(typescript, `${path} does not declare createProgram`);
  const rebinding = `({ createProgram, getBuildInfo } = doResult({ ${BORROWED.join(", ")}, getBuildInfo })); `;

  const module = { exports: {} };
  const scope = {
    module,
    exports: module.exports,
    require: createRequire(path),
    __filename: path,
    __dirname: dirname(path),
    doResult: rebind,
  };
  process.argv.splice(2, Infinity, ...args);
  const source = script.slice(0, place) + rebinding + script.slice(place);
  compileFunction(source, Object.keys(scope), { filename: path })(...Object.values(scope));
}

function readScript(typescript: string, path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    throw cannotLoad(typescript, error);
  }
}

function rebind(compiler: Compiler & Rebound): Rebound {
  return {
    createProgram: (options: ts.CreateProgramOptions) =>
      withViews(compiler, compiler.createProgram(options), options.host),
    getBuildInfo: (fileName, text) => distrustOthers(compiler.getBuildInfo(fileName, text)),
  };
}
