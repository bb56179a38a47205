// A second Program over the same files, some with another text. It reads and resolves nothing that
// the first one has. (Passing that one as `oldProgram` would do the same, but a Program that takes
// over a whole structure forgets which of its outputs would overwrite an input.)
import type ts from "typescript";
import type { Compiler, Program, SourceFile } from "./compiler.js";
import type { ParseOptions } from "./marked-files.js";

export interface Derivation {
  readonly base: Program;
  readonly host: ts.CompilerHost;
  readonly options: ts.CompilerOptions;
  readonly replace: (file: SourceFile, how: ParseOptions) => SourceFile;
}

export function deriveProgram(compiler: Compiler, derivation: Derivation): Program {
  const { base, options } = derivation;
  // Under ts-patch `createProgram` applies the plugins. The new Program needs its own source
  // transformers, so that they ask its checker; program transformers, ours too, have had their turn.
  const { plugins } = options;
  if (Array.isArray(plugins)) options.plugins = sourceTransformers(plugins);
  try {
    return compiler.createProgram({
      rootNames: base.getRootFileNames(),
      options,
      projectReferences: base.getProjectReferences(),
      configFileParsingDiagnostics: base.getConfigFileParsingDiagnostics(),
      host: hostOver(compiler, derivation),
    });
  } finally {
    if (Array.isArray(plugins)) options.plugins = plugins;
  }
}

function sourceTransformers(plugins: readonly unknown[]): ts.PluginImport[] {
  // The entries are what the tsconfig lists under `plugins`.
  return plugins.filter((entry) => !isProgramTransformer(entry)) as ts.PluginImport[];
}

export function isProgramTransformer(entry: unknown): entry is { transform?: unknown } {
  return (
    typeof entry === "object" &&
    entry !== null &&
    "transformProgram" in entry &&
    entry.transformProgram === true
  );
}

function hostOver(compiler: Compiler, { base, host, replace }: Derivation): ts.CompilerHost {
  const overrides: Partial<ts.CompilerHost> = {
    getSourceFile(fileName, how, ...rest) {
      const known = base.getSourceFile(fileName);
      const file = known?.redirectInfo?.unredirected ?? known ?? host.getSourceFile(fileName, how, ...rest);
      return file && replace(file, how);
    },
    getModuleResolutionCache: () => base.getModuleResolutionCache(),
    trace: () => undefined,

    // A view can import what its file does not. A watching host then gets the whole list, since it
    // takes a name that is left out to be gone.
    resolveModuleNameLiterals(literals, from, reference, options, file, reused) {
      const known = literals.map((literal) =>
        base.getResolvedModule(file, literal.text, base.getModeForUsageLocation(file, literal)),
      );
      if (known.includes(undefined) && host.resolveModuleNameLiterals) {
        return host.resolveModuleNameLiterals(literals, from, reference, options, file, reused);
      }
      return literals.map((literal, index) => {
        const [cache, mode] = [base.getModuleResolutionCache(), base.getModeForUsageLocation(file, literal)];
        return (
          known[index] ??
          compiler.resolveModuleName(literal.text, from, options, derived, cache, reference, mode)
        );
      });
    },

    resolveTypeReferenceDirectiveReferences: (entries, from, reference, options, file) =>
      entries.map((entry) => {
        const [name, mode] = typeof entry === "string" ? [entry] : [entry.fileName, entry.resolutionMode];
        const known =
          typeof entry === "string"
            ? base.getAutomaticTypeDirectiveResolutions().get(entry, undefined)
            : file && base.getResolvedTypeReferenceDirectiveFromTypeReferenceDirective(entry, file);
        return (
          known ??
          compiler.resolveTypeReferenceDirective(name, from, options, derived, reference, undefined, mode)
        );
      }),
  };
  const resolveLibrary = (...[, , , lib]: [string, string, unknown, string]): unknown =>
    base.resolvedLibReferences?.get(lib)?.resolution ?? { resolvedModule: undefined };

  // Inherited rather than copied, because a watching host swaps its methods as it goes.
  const derived: ts.CompilerHost = Object.assign(Object.create(host), overrides, { resolveLibrary });
  return derived;
}
