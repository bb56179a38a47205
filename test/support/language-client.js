// A client of `do-tsc --lsp --stdio`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { createProject, DO_TSC } from "./project.js";

export const TOKEN_TYPES = ["function", "variable", "parameter", "property", "method", "type", "interface"];

/** What VS Code and Zed say of themselves. */
export const CAPABLE = {
  general: { positionEncodings: ["utf-8", "utf-16"] },
  workspace: {
    configuration: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true },
  },
  textDocument: {
    diagnostic: { relatedInformation: true },
    hover: { contentFormat: ["markdown"] },
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    semanticTokens: {
      tokenTypes: TOKEN_TYPES,
      tokenModifiers: [],
      formats: ["relative"],
      requests: { full: true },
    },
  },
};

const SETTINGS = {
  inlayHints: { parameterNames: { enabled: "all" } },
  preferences: { useAliasesForRenames: true },
};

export async function startLanguageServer(capabilities = CAPABLE) {
  const project = createProject({ packages: { typescript: "typescript-7.1" } });
  const child = spawn(process.execPath, [DO_TSC, "--lsp", "--stdio"], {
    cwd: project.dir,
    stdio: ["pipe", "pipe", "pipe"],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const heard = [];
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  connection.onRequest((method, params) =>
    method === "workspace/configuration" ? params.items.map(() => SETTINGS) : null,
  );
  connection.onNotification((method, params) => void heard.push({ method, ...params }));
  connection.listen();
  const uriOf = (name) => pathToFileURL(project.path(name)).href;
  const offered = await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: uriOf("."),
    capabilities,
  });
  await connection.sendNotification("initialized", {});
  const closed = once(child, "close").then(([status]) => ({ status, stderr }));

  return {
    project,
    child,
    heard,
    closed,
    uriOf,
    legend: offered.capabilities.semanticTokensProvider?.legend,
    request: (method, params) => connection.sendRequest(method, params),
    notify: (method, params) => connection.sendNotification(method, params),
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return closed;
    },
  };
}
