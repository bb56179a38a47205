import type * as Lsp from "vscode-languageserver-protocol";
import { offersIn } from "../../views/offers.js";
import type { Answer } from "../exchange.js";
import type { Shown } from "../shown.js";
import { exactly } from "./edits.js";

const TEXT_KIND = 1;

interface Item extends Lsp.CompletionItem {
  /** `caret` is ours: where in the source it was asked for. The rest is the server's. */
  data?: { source?: string; position?: number; caret?: Lsp.TextDocumentPositionParams };
}

export const completionAnswers: Record<string, Answer> = {
  async "textDocument/completion"(exchange, params: Lsp.CompletionParams) {
    const { textDocument, position } = params;
    const file = exchange.file(textDocument.uri);
    const list = await exchange.askAt<Lsp.CompletionList & { items: Item[] }>(params);
    if (!list) return null;
    const isOffered = offersIn(file?.viewed);
    const offered = list.items.filter(({ label, data, kind }: Item) =>
      isOffered({ name: label, source: data?.source, isWord: kind === TEXT_KIND }),
    );
    if (!file?.viewed) return { ...list, items: offered };

    const items = offered.flatMap((item) => {
      const placed = itemInSource(file, item);
      return placed
        ? { ...placed, data: item.data && { ...item.data, caret: { textDocument, position } } }
        : [];
    });
    const editRange = list.itemDefaults?.editRange;
    const inSource =
      editRange &&
      ("start" in editRange
        ? file.inSource(editRange, "exactInSource")
        : withRangesInSource(file, editRange));
    return {
      ...list,
      items,
      itemDefaults: list.itemDefaults && { ...list.itemDefaults, editRange: inSource },
    };
  },

  async "completionItem/resolve"(exchange, item: Item) {
    const { caret, ...data } = item.data ?? {};
    const file = caret && exchange.file(caret.textDocument.uri);
    if (!caret || !file) return exchange.ask(item);
    // Each letter that was typed since may have been copied into a probe before the caret.
    const inView = file.view.offsetAt(file.caretInView(caret.position) ?? caret.position);
    const position = Buffer.byteLength(file.view.getText().slice(0, inView));
    const { textEdit, additionalTextEdits: known, ...rest } = item;
    const resolved = await exchange.ask<Item>({ ...rest, data: { ...data, position } });
    const additionalTextEdits =
      known ?? (resolved?.additionalTextEdits && exactly(false)(file, resolved.additionalTextEdits));
    return { ...resolved, textEdit, additionalTextEdits, data: item.data };
  },
};

function itemInSource(file: Shown, item: Item): Item | undefined {
  const textEdit = item.textEdit && withRangesInSource(file, item.textEdit);
  const additionalTextEdits = item.additionalTextEdits && exactly(false)(file, item.additionalTextEdits);
  const isWhole = !item.textEdit === !textEdit && !item.additionalTextEdits === !additionalTextEdits;
  return isWhole ? { ...item, textEdit, additionalTextEdits } : undefined;
}

function withRangesInSource<T extends { range: Lsp.Range } | { insert: Lsp.Range; replace: Lsp.Range }>(
  file: Shown,
  edit: T,
): T | undefined {
  const ranges = "range" in edit ? { range: edit.range } : { insert: edit.insert, replace: edit.replace };
  const placed = Object.entries(ranges).map(([key, range]) => [key, file.inSource(range, "exactInSource")]);
  return placed.every(([, range]) => range) ? { ...edit, ...Object.fromEntries(placed) } : undefined;
}
