import type ts from "typescript";
import { MarkedTexts } from "../compilers/marked-texts.js";
import { isDeclaration } from "../project/file-names.js";
import type { Service, TypeScript } from "./internals.js";
import { Settings } from "./settings.js";
import { Document } from "./views/document.js";
import type { ViewedFile } from "./views/viewed-file.js";

/** One program of the project, and what the engine makes of its files. */
export class Revision {
  /** Holds the real text. */
  readonly program: ts.Program;
  readonly documents: ReadonlyMap<ts.SourceFile, Document>;
  readonly hasViews: boolean;

  constructor(program: ts.Program, documents: ReadonlyMap<ts.SourceFile, Document>) {
    this.program = program;
    this.documents = documents;
    this.hasViews = [...documents.values()].some((document) => document.viewed);
  }

  document(fileName: string): Document | undefined {
    const file = this.program.getSourceFile(fileName);
    return file && this.documents.get(file);
  }

  viewed(fileName: string): ViewedFile | undefined {
    return this.document(fileName)?.viewed;
  }

  /** Whether the project's own service misreads the file, because of a `try!` or `?`. */
  hasLiterals(fileName: string): boolean {
    return Boolean(this.viewed(fileName)?.literals.length);
  }
}

/** Follows a project as it changes. */
export class Workspace {
  readonly typescript: TypeScript;
  readonly project: ts.server.Project;
  /** The project's service over the real text, with the plugins that are listed before ours. */
  readonly plain: Service;
  readonly settings: Settings;
  readonly #documents = new MarkedTexts(Document);
  /** Spares the string search in files that have not changed. */
  readonly #withoutMarkers = new WeakSet<ts.SourceFile>();
  #revision: Revision | undefined;

  constructor(typescript: TypeScript, info: ts.server.PluginCreateInfo) {
    this.typescript = typescript;
    this.project = info.project;
    this.plain = info.languageService;
    this.settings = new Settings(info);
  }

  /** Brings the project up to date. Nothing if the plugin has no part to play. */
  current(): Revision | undefined {
    const program = this.plain.getProgram();
    if (!program || !this.settings.isEnabled) return (this.#revision = undefined);
    if (program === this.#revision?.program) return this.#revision;

    this.settings.follow(program);
    const documents = new Map<ts.SourceFile, Document>();
    for (const file of program.getSourceFiles()) {
      if (this.#withoutMarkers.has(file)) continue;
      const document = this.#documentOf(file.fileName, file.text);
      if (document) documents.set(file, document);
      else this.#withoutMarkers.add(file);
    }
    this.#documents.keepOnly((fileName) => program.getSourceFile(fileName) !== undefined);
    return (this.#revision = new Revision(program, documents));
  }

  /** For questions of syntax alone, which must not wait for the whole project. */
  viewedAlone(fileName: string): ViewedFile | undefined {
    const snapshot = this.settings.isEnabled && this.project.getScriptInfo(fileName)?.getSnapshot();
    return snapshot
      ? this.#documentOf(fileName, snapshot.getText(0, snapshot.getLength()))?.viewed
      : undefined;
  }

  #documentOf(fileName: string, text: string): Document | undefined {
    if (fileName.endsWith(".json") || isDeclaration(fileName)) return undefined;
    try {
      return this.#documents.of(fileName, text, this.settings.optionsOf(fileName));
    } catch (error) {
      // A bug of ours in one file must not take the editor away from the whole project.
      const reason = error instanceof Error ? error.stack : String(error);
      this.project.log(`do-result: cannot read ${fileName}: ${reason}`);
      return undefined;
    }
  }
}
