import { CancellationTokenSource, type CancellationToken } from "vscode-jsonrpc";

const PAUSE_MS = 150;

/** For a client that does not pull diagnostics: checks its open files once the typing pauses. */
export class Pusher {
  readonly #push: (uri: string, token: CancellationToken) => Promise<void>;
  /** The one that was changed last comes last. */
  readonly #open = new Set<string>();
  #round: CancellationTokenSource | undefined;

  constructor(push: (uri: string, token: CancellationToken) => Promise<void>) {
    this.#push = push;
  }

  changed(uri: string): void {
    this.#open.delete(uri);
    this.#open.add(uri);
    this.again();
  }

  closed(uri: string): void {
    this.#open.delete(uri);
    this.again();
  }

  again(): void {
    this.#round?.cancel();
    const { token } = (this.#round = new CancellationTokenSource());
    const round = async (): Promise<void> => {
      // One that fails is cancelled or out of date, and then another round follows.
      for (const uri of [...this.#open].reverse())
        if (!token.isCancellationRequested) await this.#push(uri, token).catch(() => {});
    };
    setTimeout(round, PAUSE_MS).unref();
  }
}
