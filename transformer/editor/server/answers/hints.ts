// What the editor shows on and around the text.
import type * as Lsp from "vscode-languageserver-protocol";
import { withShortResults } from "../../views/short-results.js";
import type { Answer, Exchange } from "../exchange.js";
import type { Shown } from "../shown.js";

const PARAMETER_HINT = 2;

export const hintAnswers: Record<string, Answer> = {
  async "textDocument/hover"(exchange, params: Lsp.HoverParams) {
    const hover = await exchange.askAt<{ contents: Lsp.MarkupContent; range?: Lsp.Range }>(params);
    if (!hover) return null;
    // In Markdown the type is the first block of code, and the user's documentation follows.
    const value = hover.contents.value.replace(/^```[^]*?^```|^[^]*/m, withShortResults);
    const range = hover.range && exchange.inSource(params.textDocument.uri, hover.range);
    return { ...hover, contents: { ...hover.contents, value }, range };
  },

  "textDocument/signatureHelp": (exchange, params: Lsp.SignatureHelpParams) => exchange.askAt(params),

  async "textDocument/inlayHint"(exchange, params: Lsp.InlayHintParams) {
    const file = exchange.file(params.textDocument.uri);
    const hints = await exchange.ask<Lsp.InlayHint[]>({
      ...params,
      range: file?.rangeInView(params.range) ?? params.range,
    });
    return hints?.flatMap(({ textEdits, ...hint }) => {
      const caret = { start: hint.position, end: hint.position };
      const place = file ? file.inSource(caret, "exactInSource") : caret;
      if (
        !place ||
        (hint.kind === PARAMETER_HINT && file?.viewed?.isLiteralArgument(file.view.offsetAt(hint.position)))
      )
        return [];
      const label =
        typeof hint.label === "string"
          ? hint.label
          : hint.label.map((part) => ({
              ...part,
              location: part.location && exchange.located(part.location)[0],
            }));
      return { ...hint, position: place.start, label, textEdits: file?.viewed ? undefined : textEdits };
    });
  },

  "textDocument/semanticTokens/full": semanticTokens,
  "textDocument/semanticTokens/range": semanticTokens,
};

async function semanticTokens(
  exchange: Exchange,
  params: Lsp.SemanticTokensParams & { range?: Lsp.Range },
): Promise<Lsp.SemanticTokens | null> {
  const file = exchange.file(params.textDocument.uri);
  if (!file?.viewed) return exchange.ask(params);
  const tokens = await exchange.ask<Lsp.SemanticTokens>({
    ...params,
    range: params.range && file.rangeInView(params.range),
  });
  return tokens && { data: tokensInSource(file, tokens.data) };
}

/** Five numbers a token, of which the first two are its distance from the one before. */
function tokensInSource(file: Shown, data: readonly number[]): number[] {
  const result: number[] = [];
  let [inView, last] = [
    { line: 0, character: 0 },
    { line: 0, character: 0 },
  ];
  for (let index = 0; index < data.length; index += 5) {
    const [lines = 0, characters = 0, length = 0, ...kind] = data.slice(index, index + 5);
    inView = { line: inView.line + lines, character: characters + (lines === 0 ? inView.character : 0) };
    const end = { ...inView, character: inView.character + length };
    const start = file.inSource({ start: inView, end }, "exactInSource")?.start;
    if (!start) continue;
    result.push(
      start.line - last.line,
      start.character - (start.line === last.line ? last.character : 0),
      length,
      ...kind,
    );
    last = start;
  }
  return result;
}
