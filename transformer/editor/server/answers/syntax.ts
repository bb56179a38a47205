// Questions of syntax go to a marked file's twin.
import type { DocumentSymbolParams } from "vscode-languageserver-protocol";
import type { Answer, Exchange } from "../exchange.js";

async function askTwin(exchange: Exchange, params: DocumentSymbolParams): Promise<unknown> {
  const file = exchange.file(params.textDocument.uri);
  if (!file?.viewed) return exchange.ask(params);
  const uri = exchange.parts.twins.of(file);
  const found = await exchange.ask({ ...params, textDocument: { uri } });
  // The outline has the file's URI in it, and names a callback for the call that it is passed to.
  return JSON.parse(JSON.stringify(found), (key, value: unknown) =>
    key === "uri"
      ? params.textDocument.uri
      : key === "name"
        ? String(value).replace(/^try\$\(/, "try!(")
        : value,
  );
}

export const syntaxAnswers: Record<string, Answer> = Object.fromEntries(
  [
    "documentSymbol",
    "foldingRange",
    "selectionRange",
    "linkedEditingRange",
    "formatting",
    "rangeFormatting",
    "onTypeFormatting",
  ].map((name) => [`textDocument/${name}`, askTwin]),
);
