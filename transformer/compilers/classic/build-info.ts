// Keeps incremental builds honest: what a .tsbuildinfo says was done must have been done by this
// version of do-result, with these options.
import { VERSION } from "../../project/version.js";
import type { Program } from "./compiler.js";
import type { MarkedFiles } from "./marked-files.js";

type FileId = number;

export interface BuildInfo {
  /** TypeScript's. */
  version: string;
  /** Ours. */
  doResult?: string;
  /** A bare id is a file that has yet to be checked. */
  semanticDiagnosticsPerFile?: (FileId | [FileId, unknown])[] | undefined;
  emitDiagnosticsPerFile?: [FileId, unknown][] | undefined;
  changeFileSet?: FileId[] | undefined;
  /** With any value, `--build` takes the project to be out of date. `false` asks for every output. */
  pendingEmit?: number | false | undefined;
}

/** `settings` stands for all else that decides what a marked file becomes, or with `concernsAll`, any file. */
export function keepBuildInfo(
  program: Program,
  files: MarkedFiles,
  settings: string,
  concernsAll: boolean,
): void {
  // A builder notes each file's version, and then gives the Program its `getBuildInfo`. In between,
  // a marked file's version says who compiles it, so that the work of a plain tsc is not taken for
  // ours. Afterwards it must be the host's again, or a watcher would see a change at every look.
  const marked = files.all.filter(({ original }) => original.version !== undefined);
  const concerned = concernsAll
    ? program.getSourceFiles().filter((file) => !file.isDeclarationFile)
    : marked.map(({ checked }) => checked);
  const versions = concerned.map((file) => [file, (files.of(file)?.original ?? file).version] as const);
  for (const [file, version] of versions) file.version = version && `${version} ${VERSION} ${settings}`;

  const hasErrors = (): boolean =>
    program.getOptionsDiagnostics().length > 0 ||
    marked.some(({ engine }) => engine.errors(program.getCompilerOptions()).length > 0);
  let getBuildInfo: (() => BuildInfo) | undefined;
  Object.defineProperty(program, "getBuildInfo", {
    configurable: true,
    enumerable: true,
    get: () => getBuildInfo,
    set(builders: () => BuildInfo) {
      for (const [file, version] of versions) file.version = version;
      getBuildInfo = () => {
        const info = marked.length > 0 ? withoutErrors(builders()) : builders();
        // Under `noCheck`, `--build` does not look for errors in the build info.
        const isUnfinished = program.getCompilerOptions().noCheck && hasErrors();
        return { ...info, ...(isUnfinished && { pendingEmit: false }), doResult: VERSION };
      };
    },
  });
}

/** A builder would attach the errors that it reads back to the views, so their files are done again. */
function withoutErrors(info: BuildInfo): BuildInfo {
  const { semanticDiagnosticsPerFile, emitDiagnosticsPerFile = [], changeFileSet = [] } = info;
  const changed = new Set([...changeFileSet, ...emitDiagnosticsPerFile.map(([id]) => id)]);
  return {
    ...info,
    semanticDiagnosticsPerFile: semanticDiagnosticsPerFile?.map((entry) =>
      Array.isArray(entry) ? entry[0] : entry,
    ),
    emitDiagnosticsPerFile: undefined,
    changeFileSet: changed.size > 0 ? [...changed] : undefined,
  };
}

/**
 * `tsc --build` judges a project by its files' times before it makes any Program. It builds afresh
 * if the build info names another compiler, as one that we did not write is made to here.
 */
export function distrustOthers(info: BuildInfo | undefined): BuildInfo | undefined {
  if (!info || info.doResult === VERSION) return info;
  return {
    ...info,
    version: `${info.version} ${info.doResult ? `with do-result ${info.doResult}` : "alone"}`,
  };
}
