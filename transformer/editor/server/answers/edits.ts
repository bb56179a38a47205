// Answers that change text.
import type * as Lsp from "vscode-languageserver-protocol";
import { distinct } from "../../views/distinct.js";
import { editsInSource } from "../../views/edits.js";
import type { Answer, Exchange } from "../exchange.js";
import { rangeIn, type Shown, spanIn } from "../shown.js";
import { isTwin } from "../twins.js";
import { inCopiesToo } from "./navigation.js";

/** Carries one file's edits over to its source. Nothing if they cannot be. */
type Carry = (file: Shown, edits: readonly Lsp.TextEdit[]) => Lsp.TextEdit[] | undefined;

export const editAnswers: Record<string, Answer> = {
  async "textDocument/prepareRename"(exchange, params: Lsp.PrepareRenameParams) {
    const found = await exchange.askAt<{ range: Lsp.Range }>(params);
    const range = found && exchange.inSource(params.textDocument.uri, found.range);
    return range && { ...found, range };
  },

  "textDocument/rename": (exchange, params: Lsp.RenameParams) =>
    exchange.everywhere(async () => workspaceEdit(exchange, await inCopiesToo(exchange, params), renamed)),

  "workspace/willRenameFiles": (exchange, params: Lsp.RenameFilesParams) =>
    exchange.everywhere(async () => workspaceEdit(exchange, [(await exchange.ask(params)) ?? {}], renamed)),
};

/** A name in a copy is renamed in what it was copied from, unless the source's own edit says how. */
const renamed: Carry = (file, edits) => {
  const placed = (["exactInSource", "inSource"] as const).flatMap((way) =>
    edits.flatMap(({ range: inView, newText }) => {
      const range = file.inSource(inView, way);
      return range ? { range, newText } : [];
    }),
  );
  return distinct(placed, ({ range }) => JSON.stringify(range.start));
};

export function exactly(fixesAll: boolean): Carry {
  return ({ source, view, viewed }, edits) => {
    if (!viewed) return [...edits];
    const changes = edits.map(({ range, newText }) => ({ span: spanIn(view, range), newText }));
    const onlyDeletes = edits.every(({ newText }) => newText === "");
    return editsInSource(viewed, changes, { onlyDeletes, fixesAll })?.map(({ span, newText }) => ({
      range: rangeIn(source, span),
      newText,
    }));
  };
}

/** The server's edits as one, for the real texts. Nothing if those of any file cannot be carried over. */
export function workspaceEdit(
  exchange: Exchange,
  found: readonly Lsp.WorkspaceEdit[],
  carry: Carry,
): Lsp.WorkspaceEdit | undefined {
  const documentChanges = found.flatMap((edit) => edit.documentChanges ?? []);
  const byFile = new Map<string, Lsp.TextEdit[]>();
  const all = [
    ...found.flatMap(({ changes = {} }) => Object.entries(changes)),
    ...documentChanges.flatMap((change) =>
      "edits" in change
        ? [[change.textDocument.uri, change.edits.filter((edit) => "newText" in edit)] as const]
        : [],
    ),
  ];
  for (const [uri, edits] of all) if (!isTwin(uri)) byFile.set(uri, [...(byFile.get(uri) ?? []), ...edits]);

  const changes: Record<string, Lsp.TextEdit[]> = {};
  for (const [uri, edits] of byFile) {
    const file = exchange.file(uri);
    const carried = file ? carry(file, edits) : distinct(edits, (edit) => JSON.stringify(edit));
    if (!carried) return undefined;
    changes[uri] = carried;
  }
  if (documentChanges.length === 0) return found.length > 0 ? { changes } : undefined;
  // The versions that the server knows are ours, and mean nothing to the client.
  const texts = Object.entries(changes).map(([uri, edits]) => {
    const file = exchange.file(uri);
    return { textDocument: { uri, version: file?.isOpen ? file.source.version : null }, edits };
  });
  return { documentChanges: [...texts, ...documentChanges.filter((change) => !("edits" in change))] };
}
