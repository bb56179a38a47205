// Questions of syntax are about the text as it is written. The server has a view in its place, so it
// gets that text as a second, untitled file, with `try!` and `?` masked.
import { extname } from "node:path";
import type { Shown } from "./shown.js";

const PREFIX = "untitled:do-result-twin-";

export function isTwin(uri: string): boolean {
  return uri.startsWith(PREFIX);
}

export class Twins {
  readonly #notify: (method: string, params: object) => void;
  readonly #open = new Map<string, { uri: string; text: string }>();
  #count = 0;

  constructor(notify: (method: string, params: object) => void) {
    this.#notify = notify;
  }

  /** The URI of the twin, which is brought up to date. */
  of({ source, viewed }: Shown): string {
    const earlier = this.#open.get(source.uri);
    const version = ++this.#count;
    const uri = earlier?.uri ?? `${PREFIX}${version}${extname(source.uri)}`;
    const text = viewed?.masked ?? source.getText();
    this.#open.set(source.uri, { uri, text });
    if (!earlier)
      this.#notify("textDocument/didOpen", {
        textDocument: { uri, languageId: source.languageId, version, text },
      });
    else if (earlier.text !== text)
      this.#notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
    return uri;
  }

  close(original: string): void {
    const uri = this.#open.get(original)?.uri;
    if (this.#open.delete(original)) this.#notify("textDocument/didClose", { textDocument: { uri } });
  }
}
