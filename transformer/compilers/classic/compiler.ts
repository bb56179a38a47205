// What we use of TypeScript 5.9 and 6.0, with the members that their declarations leave out. The
// instance always comes from the host.
import type ts from "typescript";

export interface Compiler extends Pick<
  typeof ts,
  | "createCompilerHost"
  | "createSourceFile"
  | "forEachChild"
  | "isPropertyAccessExpression"
  | "resolveModuleName"
  | "resolveTypeReferenceDirective"
  | "sortAndDeduplicateDiagnostics"
  | "SyntaxKind"
  | "TypeFlags"
> {
  createProgram(options: ts.CreateProgramOptions): Program;
  /** The result of an emit that `noEmit` or `noEmitOnError` stops. Nothing if it may go ahead. */
  handleNoEmitOptions(
    program: Program,
    file: SourceFile | undefined,
    write: ts.WriteFileCallback | undefined,
    token: ts.CancellationToken | undefined,
  ): ts.EmitResult | undefined;
}

export interface SourceFile extends ts.SourceFile {
  /** A hash of the text, by which builders tell a change. */
  version?: string | undefined;
  path?: string | undefined;
  resolvedPath?: string | undefined;
  packageJsonScope?: unknown;
  readonly parseDiagnostics?: readonly ts.Diagnostic[];
  readonly scriptKind?: ts.ScriptKind;
  /** Set on a stand-in for the same file in another copy of its package. */
  readonly redirectInfo?: { readonly unredirected: SourceFile };
}

/** `true` and 1 ask for declarations alone, 2 for a builder's signature, and 0 for JavaScript alone. */
type EmitOnly = boolean | 0 | 1 | 2 | undefined;

export interface Program extends ts.Program {
  getSourceFile(fileName: string): SourceFile | undefined;
  getSourceFiles(): readonly SourceFile[];
  emit(
    file?: SourceFile,
    write?: ts.WriteFileCallback,
    token?: ts.CancellationToken,
    only?: EmitOnly,
    transformers?: ts.CustomTransformers,
    forceDeclarations?: boolean,
    skipBuildInfo?: boolean,
  ): ts.EmitResult;
  /** Under ts-patch, `emit` without the plugins. */
  originalEmit?: Program["emit"];
  emitBuildInfo(write?: ts.WriteFileCallback, token?: ts.CancellationToken): ts.EmitResult;
  writeFile: ts.WriteFileCallback;
  getCommonSourceDirectory(): string;
  isSourceOfProjectReferenceRedirect(fileName: string): boolean;

  /** Builders call these two in place of `getSemanticDiagnostics`, and cache the first. */
  getBindAndCheckDiagnostics(file: SourceFile, token?: ts.CancellationToken): readonly ts.Diagnostic[];
  getProgramDiagnostics(file: SourceFile): readonly ts.Diagnostic[];

  getModuleResolutionCache(): ts.ModuleResolutionCache | undefined;
  getResolvedModule(
    file: SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
  getResolvedTypeReferenceDirectiveFromTypeReferenceDirective(
    reference: ts.FileReference,
    file: SourceFile,
  ): ts.ResolvedTypeReferenceDirectiveWithFailedLookupLocations | undefined;
  getAutomaticTypeDirectiveResolutions(): ts.ModeAwareCache<ts.ResolvedTypeReferenceDirectiveWithFailedLookupLocations>;
  readonly resolvedLibReferences?: ReadonlyMap<
    string,
    { readonly resolution: ts.ResolvedModuleWithFailedLookupLocations }
  >;
}
