// Gathers diagnostics in tsc's stages: syntax, options, types, declarations. A stage with errors is the last.
import type { MarkedText } from "../../marked-text.js";
import type { Diagnostic } from "../compiler.js";
import { type Compilation, type Scope, withSnapshot } from "./compilation.js";
import { blockersToSource, ownError, toSource } from "./diagnostics.js";
import { checkStrictly, fetchTrees } from "./strict.js";

export interface Checked {
  readonly diagnostics: Diagnostic[];
  /** Whether every stage ran, so that a file without diagnostics is known to be sound. */
  readonly isComplete: boolean;
}

/** Without one of these, tsc checks no file. It misses the others only where a file needs them. */
const BASIC_TYPE =
  /^[^']*global type '(?:Array|Boolean|\w*Function|IArguments|Number|Object|RegExp|String)'/i;

/** What the quick stages find. */
export interface Early {
  readonly syntax: Diagnostic[];
  readonly ofOptions: readonly Diagnostic[];
}

export async function checkEarly({ program, marked }: Compilation): Promise<Early> {
  const [syntax, ofOptions] = await Promise.all([
    program.getSyntacticDiagnostics(),
    program.getProgramDiagnostics(),
  ]);
  return { syntax: blockersToSource(marked, syntax), ofOptions };
}

export async function check(
  compilation: Compilation,
  scope: Scope,
  early: Early,
  lowering: Promise<MarkedText[]>,
): Promise<Checked> {
  const { diagnostics, isComplete } = await runStages(compilation, scope, early);
  const theirs = diagnostics.filter(({ fileName }) => !compilation.marked.get(fileName ?? "")?.isMisread);
  const own = (await lowering).flatMap((file) => ownErrors(compilation, file, theirs));
  return { diagnostics: [...compilation.project.errors, ...theirs, ...own], isComplete };
}

export function emitsDeclarations({ project: { options } }: Compilation): boolean {
  return Boolean(options.declaration || options.composite);
}

async function runStages(
  compilation: Compilation,
  scope: Scope,
  { syntax, ofOptions }: Early,
): Promise<Checked> {
  const { program, marked, project } = compilation;
  const { listFilesOnly, noEmit, noEmitOnError } = project.options;

  if (syntax.length > 0) return { diagnostics: syntax, isComplete: false };

  const [global] = listFilesOnly
    ? [[]]
    : await Promise.all([globalDiagnostics(compilation, scope), fetchTrees(compilation, scope)]);
  const basic = global.filter(({ text }) => BASIC_TYPE.test(text));
  if (ofOptions.length > 0 || basic.length > 0 || listFilesOnly) {
    return { diagnostics: await placedInConfig(compilation, [...ofOptions, ...basic]), isComplete: false };
  }

  const semantic = await program.getSemanticDiagnostics(scope);
  const types = [...toSource(marked, [...global, ...semantic]), ...(await checkStrictly(compilation, scope))];
  // Otherwise emitting reports them.
  const asksDeclarations = emitsDeclarations(compilation) && (noEmit || noEmitOnError);
  if (!asksDeclarations) return { diagnostics: types, isComplete: global.length === 0 };
  if (types.length > 0) return { diagnostics: types, isComplete: false };
  return {
    diagnostics: blockersToSource(marked, await program.getDeclarationDiagnostics(scope)),
    isComplete: true,
  };
}

/**
 * The global types that are missing, such as `Disposable` for a `using`. The API checks every file to
 * find them, so a rebuild first asks whether its own few files miss any.
 */
async function globalDiagnostics(compilation: Compilation, scope: Scope): Promise<readonly Diagnostic[]> {
  if (scope && !(await missGlobalTypes(compilation, scope))) return [];
  return compilation.program.getGlobalDiagnostics();
}

/** Checks the files with the standard library alone. */
async function missGlobalTypes(compilation: Compilation, rootFiles: readonly string[]): Promise<boolean> {
  if (rootFiles.length === 0) return false;
  const { target, lib, noLib, experimentalDecorators } = compilation.project.options;
  const alone = {
    noResolve: true,
    types: [],
    allowJs: true,
    checkJs: true,
    skipLibCheck: true,
    noEmit: true,
  };
  const compilerOptions = { target, lib, noLib, experimentalDecorators, ...alone };
  const missing = await withSnapshot(
    compilation,
    () => compilation.compiler.api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions }] }),
    async ({ operation }) => operation.createdPrograms?.[0]?.getGlobalDiagnostics(),
  );
  return missing?.length !== 0;
}

/** Our program is made from parsed options. Only the tsconfig's own can point at lines of that file. */
async function placedInConfig(compilation: Compilation, found: Diagnostic[]): Promise<Diagnostic[]> {
  const { compiler, project, marked } = compilation;
  const { configFile } = project;
  if (found.length === 0 || configFile === undefined) return toSource(marked, found);

  const placed = await withSnapshot(
    compilation,
    () => compiler.api.createSnapshot({ openProjects: [configFile] }),
    async (snapshot) => snapshot.getConfiguredProject(configFile)?.program.getProgramDiagnostics() ?? [],
  );
  const best = found.flatMap((diagnostic) => {
    const twins = placed.filter(({ code, text }) => code === diagnostic.code && text === diagnostic.text);
    return twins.length > 0 ? twins : diagnostic;
  });
  return toSource(marked, best);
}

function ownErrors({ project }: Compilation, file: MarkedText, theirs: readonly Diagnostic[]): Diagnostic[] {
  const told = theirs
    .filter(({ fileName }) => fileName === file.path)
    .map(({ pos, code }) => ({ start: pos, isSyntactic: code < 2000 }));
  return file.errorsBeside(told, project.options).map((error) => ownError(file, error));
}
