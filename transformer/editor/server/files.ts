// The files that the server is told of: those that the client has open, and every marked file that it
// has not. The server would read those from the disk, so they are opened unseen.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { DidChangeTextDocumentParams, TextDocumentItem } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { MarkedTexts } from "../../compilers/marked-texts.js";
import { mayHoldMarkers } from "../../engine/index.js";
import { textOnDisk } from "../../project/encoding.js";
import { isImplementation } from "../../project/file-names.js";
import { Tsconfigs } from "../../project/file-settings.js";
import { Document } from "../views/document.js";
import { Shown } from "./shown.js";

/** By path. */
export type Revision = ReadonlyMap<string, Shown>;

/** Clients and servers spell one file's URI differently. A buffer that is no file has only its URI. */
export function pathOf(uri: string): string {
  if (!uri.startsWith("file:")) return uri;
  const path = fileURLToPath(uri);
  return process.platform === "win32"
    ? path.replaceAll("\\", "/").replace(/^\w:/, (drive) => drive.toLowerCase())
    : path;
}

const EXTENSIONS: Record<string, string> = {
  typescript: "ts",
  typescriptreact: "tsx",
  javascript: "js",
  javascriptreact: "jsx",
};

export class Files {
  /** A change makes a new one, so that an answer can be read as of the time when it was asked for. */
  revision: Revision = new Map();
  readonly #notify: (method: string, params: object) => void;
  readonly #documents = new MarkedTexts(Document);
  readonly #tsconfigs = new Tsconfigs();
  /** The texts that the server has yet to get, by URI. */
  readonly #unsent = new Map<string, string>();
  #version = 0;

  constructor(notify: (method: string, params: object) => void) {
    this.#notify = notify;
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    this.#show(TextDocument.create(uri, languageId, version, text), true);
    this.#sendViews();
  }

  change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const earlier = this.revision.get(pathOf(uri));
    if (!earlier?.isOpen) return;
    const copy = TextDocument.create(uri, earlier.source.languageId, version, earlier.source.getText());
    this.#show(TextDocument.update(copy, contentChanges, version), true, earlier.settings);
    this.#sendViews();
  }

  close(uri: string): void {
    this.#readFromDisk(pathOf(uri));
    this.#sendViews();
  }

  /** Brings those that the client has not open up to date with the disk. */
  refresh(paths: Iterable<string>): void {
    for (const path of paths) if (!this.revision.get(path)?.isOpen) this.#readFromDisk(path);
    this.#sendViews();
  }

  /** Our options may have changed. */
  reconfigure(): void {
    for (const { source, isOpen } of this.revision.values()) this.#show(source, isOpen);
    this.#sendViews();
  }

  #readFromDisk(path: string): void {
    const text = isImplementation(path) ? textOnDisk(path) : undefined;
    const earlier = this.revision.get(path);
    if (text !== undefined && mayHoldMarkers(text)) {
      if (earlier?.isOpen === false && earlier.source.getText() === text) return;
      const extension = /[jt]sx?$/.exec(path)?.[0];
      const language = Object.keys(EXTENSIONS).find((name) => EXTENSIONS[name] === extension);
      this.#show(TextDocument.create(pathToFileURL(path).href, language ?? "typescript", 0, text), false);
    } else if (earlier) {
      this.revision = new Map([...this.revision].filter(([other]) => other !== path));
      this.#documents.keepOnly((name) => name !== path);
      this.#notify("textDocument/didClose", { textDocument: { uri: earlier.source.uri } });
    }
  }

  #show(source: TextDocument, isOpen: boolean, known?: Shown["settings"]): void {
    const { uri, languageId } = source;
    const path = pathOf(uri);
    const settings = known ?? this.#tsconfigs.read(path === uri ? "untitled.ts" : path);
    const name = path === uri ? `${uri}.${EXTENSIONS[languageId]}` : path;
    const shown = new Shown(source, isOpen, settings, this.#documentOf(name, source.getText(), settings));
    const earlier = this.revision.get(path);
    this.revision = new Map(this.revision).set(path, shown);
    // The server builds its program anew at each opening of a new text, and only once for many changes.
    const text = earlier?.view.getText() ?? (isOpen ? shown.view : source).getText();
    if (!earlier)
      this.#notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 0, text } });
    if (shown.view.getText() !== text) this.#unsent.set(uri, shown.view.getText());
  }

  #sendViews(): void {
    for (const [uri, text] of this.#unsent)
      this.#notify("textDocument/didChange", {
        textDocument: { uri, version: ++this.#version },
        contentChanges: [{ text }],
      });
    this.#unsent.clear();
  }

  #documentOf(name: string, text: string, { options }: Shown["settings"]): Document | undefined {
    try {
      return isImplementation(name) ? this.#documents.of(name, text, options) : undefined;
    } catch (error) {
      // A bug of ours in one file must not take the editor away from the whole project.
      console.error(`do-result: cannot read ${name}:`, error);
      return undefined;
    }
  }
}
