import type ts from "typescript";
import { internals, type TypeScript } from "../internals.js";
import type { ViewedFile } from "../views/viewed-file.js";
import type { Revision } from "../workspace.js";

interface Parsed {
  readonly viewed: ViewedFile;
  readonly version: string;
  file?: ts.SourceFile;
}

/** The source files of a shadow service: views, the project's own trees, and what only views import. */
export class ShadowFiles {
  readonly #typescript: TypeScript;
  readonly #project: ts.server.Project;
  readonly #revision: () => Revision;
  /** By the real file, which the project replaces whenever the text or the way to parse it changes. */
  readonly #views = new WeakMap<ts.SourceFile, Parsed>();
  readonly #fromDisk = new Map<string, ts.SourceFile>();
  #viewCount = 0;

  constructor(typescript: TypeScript, project: ts.server.Project, revision: () => Revision) {
    this.#typescript = typescript;
    this.#project = project;
    this.#revision = revision;
  }

  versionOf(fileName: string): string {
    const real = this.#real(fileName);
    return real ? (this.#view(real)?.version ?? internals(real).version) : "disk";
  }

  snapshotOf(fileName: string): ts.IScriptSnapshot | undefined {
    const real = this.#real(fileName);
    const text = real
      ? (this.#view(real)?.viewed.code ?? real.text)
      : (this.#fromDisk.get(fileName)?.text ?? this.#project.readFile(fileName));
    return text === undefined ? undefined : this.#typescript.ScriptSnapshot.fromString(text);
  }

  forgetDisk(): void {
    this.#fromDisk.clear();
  }

  /** It counts no references: a tree lives for as long as the project or a program holds it. */
  registry(): ts.DocumentRegistry {
    const { createDocumentRegistry, createLanguageServiceSourceFile, ScriptTarget } = this.#typescript;
    const get: ts.DocumentRegistry["acquireDocumentWithKey"] = (fileName, ...rest) => {
      const [, , , snapshot, version, kind, options = ScriptTarget.Latest] = rest;
      const parse = (): ts.SourceFile =>
        createLanguageServiceSourceFile(fileName, snapshot, options, version, false, kind);
      const real = this.#real(fileName);
      if (real) {
        const view = this.#view(real);
        return view ? (view.file ??= parse()) : real;
      }
      const file = this.#fromDisk.get(fileName) ?? parse();
      this.#fromDisk.set(fileName, file);
      return file;
    };
    return {
      ...createDocumentRegistry(),
      acquireDocumentWithKey: get,
      updateDocumentWithKey: get,
      releaseDocumentWithKey: () => undefined,
    };
  }

  #real(fileName: string): ts.SourceFile | undefined {
    const file = this.#revision().program.getSourceFile(fileName);
    return file && (internals(file).redirectInfo?.unredirected ?? file);
  }

  #view(real: ts.SourceFile): Parsed | undefined {
    const viewed = this.#revision().documents.get(real)?.viewed;
    if (!viewed) return undefined;
    if (this.#views.get(real)?.viewed !== viewed)
      this.#views.set(real, { viewed, version: `view ${++this.#viewCount}` });
    return this.#views.get(real);
  }
}
