// The one way in for TypeScript 5.9 and 6.0: ts-patch and do-tsc both hand their Program to `withViews`.
import type ts from "typescript";
import { readEntry } from "../../project/plugin-entry.js";
import { wordForTypeScript } from "../own-diagnostics.js";
import { hasStrictChecks } from "../strict/strict.js";
import { keepBuildInfo } from "./build-info.js";
import type { Compiler, Program } from "./compiler.js";
import { deriveProgram } from "./derived-program.js";
import { emitFromBothViews } from "./emit.js";
import { MarkedFiles } from "./marked-files.js";
import { reportOnSources } from "./reporting.js";
import { reportStrictErrors } from "./strict.js";

const HAS_VIEWS = Symbol.for("do-result.hasViews");
/** On a watching host, each project's files as of its last build. */
const LAST_BUILDS = Symbol("do-result.lastBuilds");

type Host = ts.CompilerHost & { [LAST_BUILDS]?: Map<unknown, MarkedFiles> };

/**
 * A Program that checks `base`'s files through their check views, reports on them as they are
 * written and emits their lowered text. `entry` is our entry in `plugins`, if the caller has it.
 */
export function withViews(
  compiler: Compiler,
  base: Program,
  given: Host | undefined,
  entry?: object,
): Program {
  if (HAS_VIEWS in base) return base;
  const options = base.getCompilerOptions();
  const host: Host = given ?? compiler.createCompilerHost(options);
  const { options: ours, problems } = readEntry(options, entry);

  const lastBuilds =
    options.watch || host.getSourceFileByPath ? (host[LAST_BUILDS] ??= new Map()) : undefined;
  const files = new MarkedFiles(compiler, ours, lastBuilds?.get(options.configFilePath));
  lastBuilds?.set(options.configFilePath, files);

  let program = base;
  if (base.getSourceFiles().some((file) => files.textOf(file))) {
    program = deriveProgram(compiler, {
      base,
      host,
      options,
      replace: (file, how) => files.toChecked(file, how),
    });
    reportOnSources(compiler, program, files);
    emitFromBothViews({ compiler, program, host, files, mayLower: problems.length === 0 });
  }
  if (hasStrictChecks(ours, files.all.length > 0)) reportStrictErrors(compiler, program, files, ours);
  files.settle((fileName) => program.getSourceFile(fileName) !== undefined);
  keepBuildInfo(
    program,
    files,
    problems.length === 0 ? JSON.stringify(ours) : "wrong options",
    hasStrictChecks(ours, false),
  );

  const { getOptionsDiagnostics } = program;
  program.getOptionsDiagnostics = (token) => [
    ...getOptionsDiagnostics(token),
    ...problems.map((problem) => ({
      ...wordForTypeScript(problem),
      file: undefined,
      start: undefined,
      length: undefined,
    })),
  ];
  return Object.assign(program, { [HAS_VIEWS]: true });
}
