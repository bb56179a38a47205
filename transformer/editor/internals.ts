// What this plugin uses of TypeScript 5.9 and 6.0 beyond their published types.
import type ts from "typescript";

/** The instance that tsserver hands over. */
export type TypeScript = typeof ts;

export interface ExportInfoMap {
  isEmpty(): boolean;
  clear(): void;
  releaseSymbols(): void;
  onFileChanged(before: ts.SourceFile, after: ts.SourceFile, hasTypeAcquisition: boolean): boolean;
}

interface TypeScriptInternals {
  createCacheableExportInfoMap(host: object): ExportInfoMap;
  codefix: { registerCodeFix(fix: { errorCodes: readonly number[]; getCodeActions(): undefined }): void };
}

interface ProgramInternals {
  /** The same object for as long as no import resolves differently. */
  readonly resolvedModules: object | undefined;
  getResolvedModule(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
}

interface SourceFileInternals {
  readonly version: string;
  readonly scriptKind: ts.ScriptKind;
  /** Set on a stand-in for a file that is installed twice. */
  readonly redirectInfo?: { readonly unredirected: ts.SourceFile };
}

interface ProjectInternals {
  /** Those that are applied so far. */
  readonly plugins: readonly unknown[];
  getPackageJsonAutoImportProvider(): ts.Program | undefined;
  getGlobalTypingsCacheLocation(): string | undefined;
}

export interface Service extends ts.LanguageService {
  getRegionSemanticDiagnostics?(fileName: string, ranges: ts.TextRange[]): unknown;
}

export function internals(typescript: TypeScript): TypeScriptInternals;
export function internals(program: ts.Program): ProgramInternals;
export function internals(file: ts.SourceFile): SourceFileInternals;
export function internals(project: ts.server.Project): ProjectInternals;
export function internals(value: object): object {
  return value;
}
