// TypeScript 5.9 and 6.0, for the commands.
import { join } from "node:path";
import type ts from "typescript";
import { cannotLoad, type Installation } from "../installation.js";
import type { Backend, Compiled, Config } from "../projects/backend.js";
import { resultsOf } from "./checker.js";

type TypeScript = typeof ts;

export function classicBackend(installation: Installation): Backend {
  const typescript = load(installation);
  return { readConfig: async (path) => readConfig(typescript, path), close: async () => undefined };
}

function load({ require, folder }: Installation): TypeScript {
  try {
    return require(join(folder, "lib", "typescript.js"));
  } catch (error) {
    throw cannotLoad(folder, error);
  }
}

function readConfig(typescript: TypeScript, path: string): Config {
  const { flattenDiagnosticMessageText, sys } = typescript;
  const errors: ts.Diagnostic[] = [];
  const host = { ...sys, onUnRecoverableConfigFileDiagnostic: (error: ts.Diagnostic) => errors.push(error) };
  const parsed = typescript.getParsedCommandLineOfConfigFile(path, undefined, host);
  const trees = new Map<string, ts.SourceFile>();
  return {
    path,
    fileNames: parsed?.fileNames ?? [],
    references: parsed?.projectReferences?.map(typescript.resolveProjectReferencePath) ?? [],
    errors: (parsed ? typescript.getConfigFileParsingDiagnostics(parsed) : errors).map(({ messageText }) =>
      flattenDiagnosticMessageText(messageText, "\n"),
    ),
    compile: async (textOf) => compile(typescript, parsed, trees, textOf),
  };
}

/** `trees` are kept from one program to the next. */
function compile(
  typescript: TypeScript,
  parsed: ts.ParsedCommandLine | undefined,
  trees: Map<string, ts.SourceFile>,
  textOf: (path: string) => string | undefined,
): Compiled {
  const { fileNames: rootNames = [], options = {}, projectReferences } = parsed ?? {};
  const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, how) => {
    const text = textOf(path) ?? typescript.sys.readFile(path);
    if (text !== undefined && trees.get(path)?.text !== text)
      trees.set(path, typescript.createSourceFile(path, text, how));
    return trees.get(path);
  };
  const host = {
    ...typescript.createCompilerHost(options),
    getSourceFile,
    useSourceOfProjectReferenceRedirect: () => true,
  };
  const program = typescript.createProgram({ rootNames, options, projectReferences, host });
  return {
    results: resultsOf(typescript, program),
    treeOf: async (path) => program.getSourceFile(path),
    async errorsIn(path) {
      const file = program.getSourceFile(path);
      const found = file
        ? [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
        : [];
      return found.map(({ code, start = 0, length = 0, messageText }) => {
        return { code, start, length, message: typescript.flattenDiagnosticMessageText(messageText, "\n") };
      });
    },
  };
}
