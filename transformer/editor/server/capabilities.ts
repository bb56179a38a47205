// What each side is told that the other can do.
import type * as Lsp from "vscode-languageserver-protocol";

/** The server is always pulled from, says when to pull again, and counts in UTF-16 as the views do. */
export function forServer({
  general,
  textDocument,
  workspace,
  ...rest
}: Lsp.ClientCapabilities): Lsp.ClientCapabilities {
  return {
    ...rest,
    general: { ...general, positionEncodings: ["utf-16"] },
    textDocument: {
      ...textDocument,
      diagnostic: textDocument?.diagnostic ?? { ...textDocument?.publishDiagnostics },
    },
    workspace: { ...workspace, diagnostics: { refreshSupport: true } },
  };
}

/** A code lens would count the references in probes, and the extensions of the protocol are not mapped. */
export function forClient(offered: Lsp.ServerCapabilities): Lsp.ServerCapabilities {
  return Object.fromEntries(
    Object.entries(offered).filter(([name]) => !/^(?:codeLensProvider|experimental|_vs_)/.test(name)),
  );
}
