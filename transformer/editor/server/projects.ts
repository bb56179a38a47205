// The server's own programs, through its API: which files they hold, and their types.
import { pathToFileURL } from "node:url";
import type * as Api from "typescript-native/async";
import type { MessageConnection } from "vscode-jsonrpc";
import type { Installation } from "../../compilers/installation.js";
import { type Modules, modulesOf } from "../../compilers/native/compiler.js";
import { checkedFileOf, resultsOf } from "../../compilers/native/program/checker.js";
import { answerLater, type Asking } from "../../compilers/types/asking.js";
import type { CheckedFile } from "../../compilers/types/checker.js";
import type { Results } from "../../compilers/types/results.js";
import { isImplementation } from "../../project/file-names.js";
import { type Files, pathOf } from "./files.js";
import type { Shown } from "./shown.js";

export type Rule<T> = (results: Results, file: CheckedFile, options: Api.CompilerOptions) => Asking<T[]>;

export class Projects {
  /** Whether a program may have files that have not been looked at. */
  mayHaveGrown = false;
  readonly #typescript: Installation;
  readonly #server: MessageConnection;
  readonly #files: Files;
  readonly #onFound: (path: string) => void;
  readonly #seen = new Set<string>();
  #session: Promise<{ modules: Modules; api: Api.API<true> }> | undefined;

  constructor(
    typescript: Installation,
    server: MessageConnection,
    files: Files,
    onFound: (path: string) => void,
  ) {
    this.#typescript = typescript;
    this.#server = server;
    this.#files = files;
    this.#onFound = onFound;
  }

  has(path: string): boolean {
    return this.#seen.has(path);
  }

  /** Shows the server the view of each marked file in the programs that it has loaded. */
  async discover(): Promise<void> {
    this.mayHaveGrown = false;
    const open = [...this.#files.revision.values()].findLast(({ isOpen }) => isOpen);
    // The API has a connection of its own. This answer proves that the server has read all that we sent.
    if (open)
      await this.#server.sendRequest("custom/projectInfo", { textDocument: { uri: open.source.uri } });
    const names = await this.#inSnapshot((snapshot) =>
      Promise.all(snapshot.getProjects().map(({ program }) => program.getSourceFileNames())),
    );
    const paths = names
      .flat()
      .filter((name) => isImplementation(name) && /^(?:\w:)?\//.test(name))
      .map((name) => pathOf(pathToFileURL(name).href));
    const found = new Set(paths.filter((path) => !this.#seen.has(path)));
    for (const path of found) {
      this.#seen.add(path);
      this.#onFound(path);
    }
    this.#files.refresh(found);
  }

  /** Runs one of our rules on a file. It finds nothing if the server has another text by now. */
  run<T>({ source, view, document }: Shown, rule: Rule<T>): Promise<T[]> {
    return this.#inSnapshot(async (snapshot, modules) => {
      const path = pathOf(source.uri);
      const program =
        path === source.uri ? undefined : (await snapshot.getDefaultProjectForFile(path))?.program;
      const file = program && (await checkedFileOf(program, path, document));
      if (!program || file?.text !== view.getText()) return [];
      return answerLater(rule(resultsOf(modules, program), file, program.getCompilerOptions()));
    });
  }

  async #inSnapshot<T>(use: (snapshot: Api.Snapshot, modules: Modules) => Promise<T>): Promise<T> {
    const { api, modules } = await (this.#session ??= this.#connect());
    const snapshot = await api.getCurrentLanguageServerSnapshot({ ensurePrograms: true });
    try {
      return await use(snapshot, modules);
    } finally {
      await snapshot.dispose();
    }
  }

  async #connect(): Promise<{ modules: Modules; api: Api.API<true> }> {
    const [modules, { pipe }] = await Promise.all([
      modulesOf(this.#typescript),
      this.#server.sendRequest<{ pipe: string }>("custom/initializeAPISession", {}),
    ]);
    return { modules, api: await modules.ts.API.fromLSPConnection({ pipe }) };
  }
}
