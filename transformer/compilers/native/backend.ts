// TypeScript 7, for the commands.
import { configFileOf } from "../../project/tsconfig.js";
import type { Installation } from "../installation.js";
import type { Backend, Config } from "../projects/backend.js";
import { Compiler, type Snapshot } from "./compiler.js";
import { resultsOf } from "./program/checker.js";

export async function nativeBackend(installation: Installation): Promise<Backend> {
  const compiler = await Compiler.start(installation, false);
  return { readConfig: (path) => readConfig(compiler, path), close: () => compiler.api.close() };
}

async function readConfig(compiler: Compiler, path: string): Promise<Config> {
  const { api } = compiler;
  const {
    fileNames: rootFiles,
    options: compilerOptions,
    projectReferences,
    errors,
  } = await api.parseConfigFile(path);
  const { error } = await api.readConfigFile(path);
  let latest: Snapshot | undefined;
  return {
    path,
    fileNames: rootFiles,
    references: projectReferences?.map((reference) => configFileOf(reference.path)) ?? [],
    errors: [...(error ? [error] : []), ...errors].map(({ text }) => text),
    async compile(read) {
      const snapshot = await compiler.reading({ read }, () =>
        api.createSnapshot({
          createPrograms: [{ rootFiles, compilerOptions, options: { projectReferences } }],
        }),
      );
      // The new one has taken over its trees by now.
      await latest?.dispose();
      latest = snapshot;
      const [program] = snapshot.operation.createdPrograms;
      return {
        results: resultsOf(await compiler.modules(), program),
        treeOf: (file) => program.getSourceFile(file),
        async errorsIn(file) {
          const found = await Promise.all([
            program.getSyntacticDiagnostics(file),
            program.getSemanticDiagnostics(file),
          ]);
          return found
            .flat()
            .map(({ code, pos, end, text }) => ({ code, start: pos, length: end - pos, message: text }));
        },
      };
    },
  };
}
