import type * as Lsp from "vscode-languageserver-protocol";
import { wordForTypeScript } from "../../../compilers/own-diagnostics.js";
import { hasStrictChecks, strictErrors } from "../../../compilers/strict/strict.js";
import type { Problem } from "../../../engine/index.js";
import type { Exchange } from "../exchange.js";
import { rangeIn, type Shown, spanIn } from "../shown.js";

const [ERROR, SUGGESTION] = [1, 4] as const;

/** The server words them as plain text. */
type Diagnostic = Lsp.Diagnostic & { message: string };

export async function diagnostics(
  exchange: Exchange,
  { textDocument }: Lsp.DocumentDiagnosticParams,
): Promise<Lsp.FullDocumentDiagnosticReport> {
  const file = exchange.file(textDocument.uri);
  const report = await exchange.ask<{ items: Diagnostic[] }>({ textDocument });
  const all = (report?.items ?? []).map((item) => ({
    ...item,
    relatedInformation: item.relatedInformation?.flatMap(({ location: inView, message }) =>
      exchange.located(inView).map((location) => ({ location, message })),
    ),
  }));
  if (!file) return { kind: "full", items: all };

  const theirs = [false, true].flatMap((isSuggestion) =>
    translated(
      file,
      all.filter(({ severity }) => (severity === SUGGESTION) === isSuggestion),
    ),
  );
  const { document, settings } = file;
  const told = theirs.map(({ range, code }) => ({
    start: file.source.offsetAt(range.start),
    isSyntactic: Number(code) < 2000,
  }));
  const own = document?.errorsBeside(told, { noEmit: true }) ?? [];
  // They wait until a half-typed file parses again.
  const isStrict = hasStrictChecks(settings.options, document !== undefined) && (!document || document.view);
  const strict = isStrict
    ? await exchange.parts.projects.run(file, (results, checked, options) =>
        strictErrors(results, checked, settings.options, options),
      )
    : [];
  const ours = [...(file.viewed ? settings.problems : []), ...own, ...strict];
  return { kind: "full", items: [...ours.map((problem) => worded(file, problem)), ...theirs] };
}

/** All of one kind at once, since one can replace or silence another. */
function translated(file: Shown, items: readonly Diagnostic[]): Diagnostic[] {
  if (!file.viewed) return [...items];
  const reported = items.map((item) => ({ ...spanIn(file.view, item.range), code: Number(item.code), item }));
  return file.viewed.translate(reported).map(({ diagnostic: { item }, replacement, hint, ...span }) => ({
    ...(replacement
      ? worded(file, replacement)
      : { ...item, message: hint ? `${item.message}\n  hint: ${hint}` : item.message }),
    range: rangeIn(file.source, span),
  }));
}

function worded({ source }: Shown, problem: Problem): Diagnostic {
  const { code, messageText: message, ...span } = wordForTypeScript(problem);
  return { range: rangeIn(source, span), severity: ERROR, code, source: "ts", message };
}
