// Our quick fixes and strict errors, in tsserver's terms.
import type { Span } from "oxc-parser";
import type ts from "typescript";
import { resultsOf } from "../../compilers/classic/checker.js";
import { strictDiagnostics } from "../../compilers/classic/strict.js";
import { FIXABLE, markFixes, typeFixes } from "../../compilers/quick-fixes.js";
import { answerNow } from "../../compilers/types/asking.js";
import { internals, type TypeScript } from "../internals.js";
import { spanBetween } from "../views/offset-map.js";
import type { Workspace } from "../workspace.js";

/** VS Code asks for fixes only for the codes in TypeScript's own list, which no plugin's service sees. */
export function announceQuickFixes(typescript: TypeScript): void {
  const listed = typescript.getSupportedCodeFixes();
  const errorCodes = FIXABLE.filter((code) => !listed.includes(String(code)));
  internals(typescript).codefix.registerCodeFix({ errorCodes, getCodeActions: () => undefined });
}

/** `typed` gives the program over the views. */
export function ownFixes(
  workspace: Workspace,
  typed: () => ts.Program | undefined,
  path: string,
  place: Span,
  codes: readonly number[],
): ts.CodeFixAction[] {
  const document = workspace.current()?.document(path);
  if (!document || !codes.some((code) => FIXABLE.includes(code))) return [];
  const fixes = markFixes(document, place, codes);
  const program = document.view && typed();
  const root = program?.getSourceFile(path);
  if (program && root) {
    const file = { path, root, text: root.text, view: document.view };
    fixes.push(...answerNow(typeFixes(resultsOf(workspace.typescript, program), file, place, codes)));
  }
  return fixes.map(({ name, description, edits }) => {
    const textChanges = edits.map(({ start, end, text }) => ({
      span: spanBetween(start, end),
      newText: text,
    }));
    return { fixName: name, description, changes: [{ fileName: path, textChanges }] };
  });
}

export function strictErrors(
  workspace: Workspace,
  typed: () => ts.Program | undefined,
  path: string,
): ts.Diagnostic[] {
  const revision = workspace.current();
  const document = revision?.document(path);
  // They wait until a half-typed file parses again.
  const program = revision && (!document || document.view) ? typed() : undefined;
  const root = program?.getSourceFile(path);
  if (!program || !root) return [];
  const found = strictDiagnostics(
    workspace.typescript,
    program,
    root,
    document?.view,
    workspace.settings.optionsOf(path),
  );
  return found.map((error) => ({ ...error, file: revision?.program.getSourceFile(path) }));
}
