import type ts from "typescript";
import type { TypeScript } from "../internals.js";
import type { ViewedFile } from "../views/viewed-file.js";

/** A service for one file at a time, with its `try!` and `?` masked. Every offset is that of the real text. */
export class MaskedService {
  readonly #service: ts.LanguageService;
  #fileName = "";
  #viewed: ViewedFile | undefined;
  #version = 0;

  constructor(typescript: TypeScript, project: ts.server.Project) {
    this.#service = typescript.createLanguageService({
      getCompilationSettings: () => ({
        ...project.getCompilerOptions(),
        noLib: true,
        noResolve: true,
        types: [],
      }),
      getScriptFileNames: () => [this.#fileName],
      getScriptKind: (fileName) => project.getScriptKind(fileName),
      getScriptVersion: () => String(this.#version),
      getScriptSnapshot: (fileName) =>
        fileName === this.#fileName && this.#viewed
          ? typescript.ScriptSnapshot.fromString(this.#viewed.masked)
          : undefined,
      getCurrentDirectory: () => project.getCurrentDirectory(),
      getDefaultLibFileName: () => project.getDefaultLibFileName(),
      getNewLine: () => project.getNewLine(),
      useCaseSensitiveFileNames: () => project.useCaseSensitiveFileNames(),
      resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
      fileExists: (fileName) => project.fileExists(fileName),
      readFile: (fileName) => project.readFile(fileName),
    });
  }

  for(fileName: string, viewed: ViewedFile): ts.LanguageService {
    if (viewed !== this.#viewed) this.#version++;
    this.#fileName = fileName;
    this.#viewed = viewed;
    return this.#service;
  }
}
