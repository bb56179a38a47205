// Answers that are lists of places. A place in a probe's copy counts as the place it was copied from.
import type * as Lsp from "vscode-languageserver-protocol";
import { distinct } from "../../views/distinct.js";
import type { Answer, Exchange } from "../exchange.js";

type Target = Lsp.Location | Lsp.LocationLink;

export const navigationAnswers: Record<string, Answer> = {
  "textDocument/definition": targets,
  "textDocument/typeDefinition": targets,
  "textDocument/implementation": (exchange, params: Lsp.ImplementationParams) =>
    exchange.everywhere(() => targets(exchange, params)),

  "textDocument/references": (exchange, params: Lsp.ReferenceParams) =>
    exchange.everywhere(async () => {
      const found = await inCopiesToo<Lsp.Location[]>(exchange, params);
      return once(found.flat().flatMap((location) => exchange.located(location)));
    }),

  async "textDocument/documentHighlight"(exchange, params: Lsp.DocumentHighlightParams) {
    const found = await exchange.askAt<Lsp.DocumentHighlight[]>(params);
    return found && once(rangesInSource(exchange, params.textDocument.uri, found));
  },

  "workspace/symbol": (exchange, params: Lsp.WorkspaceSymbolParams) =>
    exchange.everywhere(async () => {
      const symbols = (await exchange.ask<Lsp.SymbolInformation[]>(params)) ?? [];
      const placed = symbols.flatMap((symbol) =>
        exchange.located(symbol.location).map((location) => ({ ...symbol, location })),
      );
      return distinct(placed, ({ location }) => JSON.stringify(location));
    }),

  async "textDocument/prepareCallHierarchy"(exchange, params: Lsp.CallHierarchyPrepareParams) {
    const items = await exchange.askAt<Lsp.CallHierarchyItem[]>(params);
    return items?.flatMap((item) => itemInSource(exchange, item));
  },
  "callHierarchy/incomingCalls": (exchange, params: Lsp.CallHierarchyIncomingCallsParams) =>
    exchange.everywhere(() => calls(exchange, params, "from")),
  "callHierarchy/outgoingCalls": (exchange, params: Lsp.CallHierarchyOutgoingCallsParams) =>
    calls(exchange, params, "to"),
};

/** What is declared in an operand is declared once more in each copy, with references of its own. */
export async function inCopiesToo<T>(
  exchange: Exchange,
  params: Lsp.TextDocumentPositionParams,
): Promise<T[]> {
  const file = exchange.file(params.textDocument.uri);
  const copies = file?.viewed?.map.caretsInCopies(file.source.offsetAt(params.position)) ?? [];
  const found = await Promise.all([
    exchange.askAt<T>(params),
    ...copies.map((offset) => exchange.ask<T>({ ...params, position: file?.view.positionAt(offset) })),
  ]);
  return found.filter((each) => each !== null);
}

function once<T>(items: readonly T[]): T[] {
  return distinct(items, (item) => JSON.stringify(item));
}

function rangesInSource<T extends { range: Lsp.Range }>(
  exchange: Exchange,
  uri: string,
  items: readonly T[],
): T[] {
  return items.flatMap((item) =>
    exchange.located({ uri, range: item.range }).map(({ range }) => ({ ...item, range })),
  );
}

async function targets(exchange: Exchange, params: Lsp.TextDocumentPositionParams): Promise<Target[]> {
  const found = [(await exchange.askAt<Target | Target[]>(params)) ?? []].flat();
  const placed = found.flatMap((target): Target[] => {
    if ("uri" in target) return exchange.located(target);
    const { targetUri: uri, originSelectionRange: origin } = target;
    return itemInSource(exchange, {
      uri,
      range: target.targetRange,
      selectionRange: target.targetSelectionRange,
    }).map(({ range, selectionRange }) => ({
      originSelectionRange: origin && exchange.inSource(params.textDocument.uri, origin),
      targetUri: uri,
      targetRange: range,
      targetSelectionRange: selectionRange,
    }));
  });
  return once(placed);
}

function itemInSource<T extends Lsp.Location & { selectionRange: Lsp.Range }>(
  exchange: Exchange,
  item: T,
): T[] {
  const selectionRange = exchange.inSource(item.uri, item.selectionRange);
  return selectionRange
    ? [{ ...item, selectionRange, range: exchange.inSource(item.uri, item.range) ?? selectionRange }]
    : [];
}

async function calls<End extends "from" | "to">(
  exchange: Exchange,
  { item }: Lsp.CallHierarchyIncomingCallsParams,
  end: End,
): Promise<object[]> {
  const file = exchange.file(item.uri);
  const inView = file
    ? { ...item, range: file.rangeInView(item.range), selectionRange: file.rangeInView(item.selectionRange) }
    : item;
  const found = await exchange.ask<(Record<End, Lsp.CallHierarchyItem> & { fromRanges: Lsp.Range[] })[]>({
    item: inView,
  });
  const placed = (found ?? []).flatMap((call) => {
    const caller = end === "from" ? call[end].uri : item.uri;
    const fromRanges = once(call.fromRanges.flatMap((range) => exchange.inSource(caller, range) ?? []));
    return fromRanges.length === 0
      ? []
      : itemInSource(exchange, call[end]).map((other) => ({ [end]: other, fromRanges }));
  });
  return once(placed);
}
