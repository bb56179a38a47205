import type ts from "typescript";
import { internals, type Service, type TypeScript } from "../internals.js";
import type { Revision } from "../workspace.js";
import { ExportCache } from "./export-cache.js";
import { ShadowFiles } from "./shadow-files.js";

/** What a language service asks its host that a project can answer for a second one, unharmed. */
const SHARED = `
  directoryExists fileExists getCancellationToken getCompilationSettings getCurrentDirectory
  getDefaultLibFileName getDirectories getDocumentPositionMapper getGlobalTypingsCacheLocation
  getModuleResolutionCache getModuleSpecifierCache getNearestAncestorDirectoryWithPackageJson getNewLine
  getPackageJsonAutoImportProvider getPackageJsonsForAutoImport getPackageJsonsVisibleToFile
  getParsedCommandLine getProjectReferences getScriptFileNames getScriptKind getSourceFileLike
  getSymlinkCache isKnownTypesPackageName jsDocParsingMode readDirectory readFile realpath
  useCaseSensitiveFileNames useSourceOfProjectReferenceRedirect`
  .trim()
  .split(/\s+/);

/**
 * A second language service that follows the project's. It takes over that one's syntax trees and
 * module resolutions, so it parses only the views, and watches nothing.
 */
export class ShadowService {
  readonly #typescript: TypeScript;
  readonly #project: ts.server.Project;
  readonly #files: ShadowFiles;
  readonly #exports: ExportCache;
  readonly #service: Service;
  #revision: Revision;
  #version = 0;
  #mustResolveAgain = false;
  #isUpToDate = false;

  constructor(typescript: TypeScript, project: ts.server.Project, revision: Revision) {
    this.#typescript = typescript;
    this.#project = project;
    this.#revision = revision;
    this.#files = new ShadowFiles(typescript, project, () => this.#revision);
    this.#exports = new ExportCache(typescript, project);
    this.#service = typescript.createLanguageService(this.#host(), this.#files.registry());
  }

  at(revision: Revision): Service {
    if (revision !== this.#revision) {
      const [before, after] = [this.#revision, revision].map(
        ({ program }) => internals(program).resolvedModules,
      );
      this.#mustResolveAgain ||= !after || before !== after;
      this.#revision = revision;
      this.#isUpToDate = false;
    }
    if (!this.#isUpToDate) {
      // Counts attempts, since one that is cancelled half way must not pass for done.
      this.#version++;
      if (this.#mustResolveAgain) this.#files.forgetDisk();
      this.#exports.follow(this.#service.getProgram());
      this.#mustResolveAgain = false;
      this.#isUpToDate = true;
    }
    return this.#service;
  }

  #host(): ts.LanguageServiceHost {
    const project = this.#project;
    const shared = SHARED.map((name) => {
      const member: unknown = Reflect.get(project, name);
      // Looked up at each call, because a later plugin may replace it.
      const forward = (...args: unknown[]): unknown =>
        Reflect.apply(Reflect.get(project, name), project, args);
      return [name, typeof member === "function" ? forward : member];
    });
    const mustResolveAgain = (): boolean => this.#mustResolveAgain;
    return {
      ...Object.fromEntries(shared),
      getProjectVersion: () => String(this.#version),
      getScriptVersion: (fileName: string) => this.#files.versionOf(fileName),
      getScriptSnapshot: (fileName: string) => this.#files.snapshotOf(fileName),
      getCachedExportInfoMap: () => this.#exports.get(),
      hasInvalidatedResolutions: mustResolveAgain,
      hasInvalidatedLibResolutions: mustResolveAgain,
      hasChangedAutomaticTypeDirectiveNames: mustResolveAgain,
      resolveModuleNameLiterals: this.#resolve,
    };
  }

  /** Only a view's own `import("do-result")` is new to the project. */
  readonly #resolve: ts.LanguageServiceHost["resolveModuleNameLiterals"] = (
    literals,
    fileName,
    reference,
    options,
    file,
  ) => {
    const { getModeForUsageLocation, resolveModuleName } = this.#typescript;
    const fresh = new Map<string, ts.ResolvedModuleWithFailedLookupLocations>();
    return literals.map((literal) => {
      const mode = getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options);
      const key = `${mode} ${literal.text}`;
      const resolved =
        internals(this.#revision.program).getResolvedModule(file, literal.text, mode) ??
        fresh.get(key) ??
        resolveModuleName(literal.text, fileName, options, this.#project, undefined, reference, mode);
      fresh.set(key, resolved);
      return resolved;
    });
  };
}
