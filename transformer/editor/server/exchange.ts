import { type CancellationToken, type MessageConnection, ResponseError } from "vscode-jsonrpc";
import type { Location, Range, TextDocumentPositionParams } from "vscode-languageserver-protocol";
import { type Files, pathOf, type Revision } from "./files.js";
import type { Projects } from "./projects.js";
import type { Shown } from "./shown.js";
import { isTwin, type Twins } from "./twins.js";

const CONTENT_MODIFIED = -32801;

export interface Parts {
  readonly server: MessageConnection;
  readonly files: Files;
  readonly projects: Projects;
  readonly twins: Twins;
}

/** How to answer one method. The parameters' type is the protocol's for that method. */
export type Answer = (exchange: Exchange, params: never) => Promise<unknown>;

/** What it takes to answer one request of the client. */
export class Exchange {
  readonly method: string;
  readonly parts: Parts;
  readonly #token: CancellationToken;
  #revision: Revision;

  constructor(parts: Parts, method: string, token: CancellationToken) {
    this.parts = parts;
    this.method = method;
    this.#token = token;
    this.#revision = parts.files.revision;
  }

  file(uri: string): Shown | undefined {
    return this.#revision.get(pathOf(uri));
  }

  /** Its places are those of this exchange's views, so the server must still have them. */
  async ask<T>(params: object, method = this.method): Promise<T | null> {
    if (this.#revision !== this.parts.files.revision)
      throw new ResponseError(CONTENT_MODIFIED, "content modified");
    return this.parts.server.sendRequest<T | null>(method, params, this.#token);
  }

  /** Asks at a caret's place in the view. */
  async askAt<T, Params extends TextDocumentPositionParams = TextDocumentPositionParams>(
    params: Params,
  ): Promise<T | null> {
    const file = this.file(params.textDocument.uri);
    const position = file ? file.caretInView(params.position) : params.position;
    return position ? this.ask<T>({ ...params, position }) : null;
  }

  /**
   * For a search of the whole workspace. It makes the server load more projects, whose marked files it
   * has then read from the disk, so it is repeated until they all have their views.
   */
  async everywhere<T>(search: () => Promise<T>): Promise<T> {
    const { files, projects } = this.parts;
    // An edit must not rest on a file whose change is still on its way to us.
    files.refresh(files.revision.keys());
    for (;;) {
      const asked = (this.#revision = files.revision);
      const found = await search();
      await projects.discover();
      if (files.revision === asked) return found;
      const isEdited = [...asked].some(
        ([path, file]) => file.isOpen && files.revision.get(path)?.source !== file.source,
      );
      if (isEdited) throw new ResponseError(CONTENT_MODIFIED, "content modified");
    }
  }

  /** Nothing for inserted text. A copy stands for what it is a copy of. */
  inSource(uri: string, range: Range): Range | undefined {
    const file = this.file(uri);
    return isTwin(uri) ? undefined : file ? file.inSource(range) : range;
  }

  /** For `flatMap`. */
  located<T extends Location>(item: T): T[] {
    const range = this.inSource(item.uri, item.range);
    return range ? [{ ...item, range }] : [];
  }
}
