// Our quick fixes, and then the server's own.
import type * as Lsp from "vscode-languageserver-protocol";
import { FIXABLE, markFixes, typeFixes } from "../../../compilers/quick-fixes.js";
import { endOf, spanBetween } from "../../views/offset-map.js";
import type { Exchange } from "../exchange.js";
import { rangeIn, type Shown, spanIn } from "../shown.js";
import { exactly, workspaceEdit } from "./edits.js";

export async function codeActions(
  exchange: Exchange,
  params: Lsp.CodeActionParams,
): Promise<Lsp.CodeAction[]> {
  const file = exchange.file(params.textDocument.uri);
  const { diagnostics: given, only } = params.context;
  const inView = (range: Lsp.Range): Lsp.Range => file?.rangeInView(range) ?? range;
  const diagnostics = given.map((item) => ({ ...item, range: inView(item.range) }));
  const found = await exchange.ask<Lsp.CodeAction[]>({
    ...params,
    range: inView(params.range),
    context: { ...params.context, diagnostics },
  });

  const theirs = (found ?? []).flatMap((action) => {
    const fixesAll = action.kind?.startsWith("source.fixAll") || !action.diagnostics;
    const edit = action.edit && workspaceEdit(exchange, [action.edit], exactly(fixesAll));
    const isFixed = (_: unknown, index: number): boolean =>
      action.diagnostics?.some(
        ({ code, range }) => code === diagnostics[index]?.code && isSame(range, diagnostics[index]?.range),
      ) ?? false;
    return action.edit && !edit
      ? []
      : { ...action, edit, diagnostics: action.diagnostics && given.filter(isFixed) };
  });
  const fixable =
    only?.includes("quickfix") === false ? [] : given.filter(({ code }) => FIXABLE.includes(Number(code)));
  const ours = file ? await Promise.all(fixable.map((item) => ownFixes(exchange, file, item))) : [];
  return [...ours.flat(), ...theirs];
}

function isSame(a: Lsp.Range, b: Lsp.Range | undefined): boolean {
  return a.start.line === b?.start.line && a.start.character === b.start.character;
}

async function ownFixes(
  exchange: Exchange,
  file: Shown,
  diagnostic: Lsp.Diagnostic,
): Promise<Lsp.CodeAction[]> {
  const { source, document } = file;
  if (!document) return [];
  const span = spanIn(source, diagnostic.range);
  const [place, codes] = [{ start: span.start, end: endOf(span) }, [Number(diagnostic.code)]];
  const typed = await exchange.parts.projects.run(file, (results, checked) =>
    typeFixes(results, checked, place, codes),
  );
  return [...markFixes(document, place, codes), ...typed].map(({ description, edits }) => {
    const changes = edits.map(({ start, end, text }) => ({
      range: rangeIn(source, spanBetween(start, end)),
      newText: text,
    }));
    return {
      title: description,
      kind: "quickfix",
      diagnostics: [diagnostic],
      edit: { changes: { [source.uri]: changes } },
    };
  });
}
