// Stands between a client and TypeScript's server, and decides what becomes of each message.
import { basename } from "node:path";
import { type CancellationToken, type MessageConnection, ResponseError } from "vscode-jsonrpc";
import type * as Lsp from "vscode-languageserver-protocol";
import type { Installation } from "../../compilers/installation.js";
import { codeActions } from "./answers/code-actions.js";
import { completionAnswers } from "./answers/completions.js";
import { diagnostics } from "./answers/diagnostics.js";
import { editAnswers } from "./answers/edits.js";
import { hintAnswers } from "./answers/hints.js";
import { navigationAnswers } from "./answers/navigation.js";
import { syntaxAnswers } from "./answers/syntax.js";
import { forClient, forServer } from "./capabilities.js";
import { type Answer, Exchange, type Parts } from "./exchange.js";
import { Files, pathOf } from "./files.js";
import { folderWatcher } from "./folder-watcher.js";
import { Projects } from "./projects.js";
import { Pusher } from "./pusher.js";
import { Twins } from "./twins.js";

const METHOD_NOT_FOUND = -32601;
const CHANGED = 2;
const PULL = "textDocument/diagnostic";

const ANSWERS: Record<string, Answer> = {
  ...syntaxAnswers,
  ...hintAnswers,
  ...navigationAnswers,
  ...completionAnswers,
  ...editAnswers,
  "textDocument/codeAction": codeActions,
  [PULL]: diagnostics,
};

/** What may bring another file into a program. */
const SPECIFIER = /\b(?:from|import|require|path|types)[\s(=]*["'`][^"'`\n]*/g;

export class Proxy {
  /** Whether the client has asked the server to shut down. */
  isEnding = false;
  readonly #client: MessageConnection;
  readonly #parts: Parts;
  #capabilities: Lsp.ClientCapabilities = {};
  #pusher: Pusher | undefined;
  #watch: ((file: string) => void) | undefined;
  /** The server hears the client's messages in their order, though a request may have to wait for the views. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(typescript: Installation, client: MessageConnection, server: MessageConnection) {
    const notify = (method: string, params: object): void => void server.sendNotification(method, params);
    const files = new Files(notify);
    const projects = new Projects(typescript, server, files, (path) => this.#watch?.(path));
    this.#client = client;
    this.#parts = { server, files, projects, twins: new Twins(notify) };

    client.onRequest((method, params, token) => this.#answer(method, params, token));
    client.onNotification((method, params) =>
      this.#inTurn(() => this.#hear(method, params)).catch(console.error),
    );
    server.onNotification((method, params) => client.sendNotification(method, ...listOf(params)));
    server.onRequest((method, params, token) => {
      if (method !== "workspace/diagnostic/refresh")
        return client.sendRequest(method, ...listOf(params), token);
      this.#pusher?.again();
      return this.#capabilities.workspace?.diagnostics?.refreshSupport ? client.sendRequest(method) : null;
    });
  }

  /** Settles once the server has been sent all that the client has said. */
  settled(): Promise<unknown> {
    return this.#queue;
  }

  #inTurn<T>(step: () => T | Promise<T>): Promise<T> {
    const done = this.#queue.then(step);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #answer(method: string, params: object | undefined, token: CancellationToken): Promise<unknown> {
    const { server, projects } = this.#parts;
    // The protocol ties each method to the type of its parameters.
    if (method === "initialize") return this.#initialize(params as Lsp.InitializeParams);
    this.isEnding ||= method === "shutdown";
    const answer = ANSWERS[method];
    if (!answer && params && "textDocument" in params)
      throw new ResponseError(METHOD_NOT_FOUND, `do-tsc does not serve ${method}`);
    // In a list, so that the queue does not wait for the answer.
    const [found] = await this.#inTurn(async () => {
      if (!answer) return [server.sendRequest(method, ...listOf(params), token)];
      if (projects.mayHaveGrown) await projects.discover();
      return [answer(new Exchange(this.#parts, method, token), params as never)];
    });
    return (await found) ?? null;
  }

  async #initialize(params: Lsp.InitializeParams): Promise<Lsp.InitializeResult> {
    const { textDocument, workspace } = (this.#capabilities = params.capabilities);
    if (!textDocument?.diagnostic) this.#pusher = new Pusher((uri, token) => this.#push(uri, token));
    if (!workspace?.didChangeWatchedFiles?.dynamicRegistration)
      this.#watch = folderWatcher((event) => void this.#inTurn(() => this.#changedOnDisk([event])));
    const capabilities = forServer(params.capabilities);
    const result = await this.#parts.server.sendRequest<Lsp.InitializeResult>("initialize", {
      ...params,
      capabilities,
    });
    return { ...result, capabilities: forClient(result.capabilities) };
  }

  async #push(uri: string, token: CancellationToken): Promise<void> {
    const report = (await this.#answer(
      PULL,
      { textDocument: { uri } },
      token,
    )) as Lsp.FullDocumentDiagnosticReport;
    const version = this.#parts.files.revision.get(pathOf(uri))?.source.version;
    if (!token.isCancellationRequested)
      await this.#client.sendNotification("textDocument/publishDiagnostics", {
        uri,
        version,
        diagnostics: report.items,
      });
  }

  #hear(method: string, given: object | undefined): void {
    const { server, files, projects, twins } = this.#parts;
    // Each case reads only the fields that its method has.
    const params = given as Lsp.DidOpenTextDocumentParams &
      Lsp.DidChangeTextDocumentParams &
      Lsp.DidChangeWatchedFilesParams;
    const uri = params?.textDocument?.uri ?? "";
    const specifiers = (): string =>
      String(files.revision.get(pathOf(uri))?.source.getText().match(SPECIFIER));
    switch (method) {
      case "textDocument/didOpen":
        files.open(params.textDocument);
        projects.mayHaveGrown = true;
        return this.#pusher?.changed(uri);
      case "textDocument/didChange": {
        const before = specifiers();
        files.change(params);
        projects.mayHaveGrown ||= specifiers() !== before;
        return this.#pusher?.changed(uri);
      }
      case "textDocument/didClose":
        files.close(uri);
        twins.close(uri);
        projects.mayHaveGrown = true;
        if (this.#pusher)
          void this.#client.sendNotification("textDocument/publishDiagnostics", { uri, diagnostics: [] });
        return this.#pusher?.closed(uri);
      case "workspace/didChangeWatchedFiles":
        return this.#changedOnDisk(params.changes);
      default:
        void server.sendNotification(method, ...listOf(given));
    }
  }

  #changedOnDisk(changes: readonly Lsp.FileEvent[]): void {
    const { server, files, projects } = this.#parts;
    const paths = changes.map(({ uri }) => pathOf(uri));
    // A folder that is deleted or moved may come as one event.
    const within = changes.some(({ type }) => type !== CHANGED) ? [...files.revision.keys()] : [];
    files.refresh([...paths.filter((each) => projects.has(each)), ...within]);
    if (paths.some((path) => basename(path).endsWith(".json") && !path.includes("/node_modules/")))
      files.reconfigure();
    projects.mayHaveGrown = true;
    void server.sendNotification("workspace/didChangeWatchedFiles", { changes });
    this.#pusher?.again();
  }
}

/** A message without parameters must not get any. */
function listOf(params: object | undefined): object[] {
  return params ? [params] : [];
}
