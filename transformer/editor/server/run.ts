// `do-tsc --lsp --stdio`: TypeScript 7's own language server, behind a proxy that shows it the check views.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createMessageConnection } from "vscode-jsonrpc/node";
import type { Installation } from "../../compilers/installation.js";
import { UsageError } from "../../compilers/usage-error.js";
import { Proxy } from "./proxy.js";

const ERROR = 1;

export async function runServer(typescript: Installation, args: readonly string[]): Promise<never> {
  if (!typescript.isNative)
    throw new UsageError(
      `--lsp needs TypeScript 7, and this project has ${typescript.version}: use your editor's usual server, with the plugin do-result/editor in tsconfig.json`,
    );
  if (!args.some((arg) => /^--?stdio$/.test(arg))) throw new UsageError("--lsp needs --stdio");

  const child = spawn(process.execPath, [join(typescript.folder, "bin", "tsc"), ...args], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const server = createMessageConnection(child.stdout, child.stdin);
  const client = createMessageConnection(process.stdin, process.stdout);
  const proxy = new Proxy(typescript, client, server);
  // What is written to a server that has just died fails, and its death is reported below.
  process.on("unhandledRejection", (error) => console.error("do-tsc:", String(error)));
  process.stdin.on("end", () => void proxy.settled().then(() => child.stdin.end()));
  server.listen();
  client.listen();

  await once(child, "close");
  if (proxy.isEnding || process.stdin.readableEnded) return process.exit(proxy.isEnding ? 0 : 1);
  const message = "do-tsc: TypeScript's language server ended unexpectedly";
  console.error(message);
  // This fails every request that is still open.
  server.dispose();
  await new Promise((resolve) => setImmediate(resolve));
  await client.sendNotification("window/showMessage", { type: ERROR, message });
  return process.exit(1);
}
