import type ts from "typescript";
import { isSyntaxError, withHint, wordForTypeScript } from "../../compilers/own-diagnostics.js";
import type { Workspace } from "../workspace.js";
import type { Answers, Context } from "./context.js";

export const diagnosticAnswers: Answers = {
  getSemanticDiagnostics: (context, fileName) =>
    translated(context, fileName, context.typed.getSemanticDiagnostics(fileName)),
  getSuggestionDiagnostics: (context, fileName) =>
    translated(context, fileName, context.typed.getSuggestionDiagnostics(fileName)),
};

function translated<T extends ts.Diagnostic>(context: Context, fileName: string, all: readonly T[]): T[] {
  const file = context.revision.program.getSourceFile(fileName);
  const viewed = context.revision.viewed(fileName);
  const related = (diagnostic: T): T => ({
    ...diagnostic,
    relatedInformation: diagnostic.relatedInformation?.flatMap(
      (item) => relatedInSource(context, item) ?? [],
    ),
  });
  if (!viewed) return all.map(related);

  const placed = all.map((diagnostic) => {
    const { code, start = 0, length = 0 } = diagnostic;
    return { code, start, length, whole: diagnostic };
  });
  return viewed.translate(placed).map(({ diagnostic: { whole }, start, length, replacement, hint }) => ({
    ...related(whole),
    messageText: withHint(whole.messageText, hint),
    ...(replacement && { ...wordForTypeScript(replacement), relatedInformation: undefined }),
    file,
    start,
    length,
  }));
}

/** tsserver counts the lines of related information in its `file`, so that must be the real one. */
function relatedInSource(
  context: Context,
  item: ts.DiagnosticRelatedInformation,
): ts.DiagnosticRelatedInformation | undefined {
  const { file, start = 0, length = 0 } = item;
  if (!file || !context.revision.viewed(file.fileName)) return item;
  const span = context.inSource(file.fileName, { start, length });
  return span && { ...item, ...span, file: context.revision.program.getSourceFile(file.fileName) };
}

/** Our compile errors in a file, but for syntax errors that TypeScript has told of in its own words. */
export function ownDiagnostics(
  workspace: Workspace,
  fileName: string,
  semantic: readonly ts.Diagnostic[],
  syntactic: () => readonly ts.Diagnostic[],
): ts.Diagnostic[] {
  const revision = workspace.current();
  const file = revision?.program.getSourceFile(fileName);
  const document = revision?.document(fileName);
  if (!file || !document) return [];

  const doesNotParse = document.diagnostics.some(isSyntaxError) && syntactic().length > 0;
  const told = doesNotParse ? [{ start: 0, isSyntactic: true }] : semantic;
  const own = document.errorsBeside(told, { noEmit: true });
  // Few people have the tsconfig open, and a wrong option may be why the types here are wrong.
  const options = document.viewed ? optionDiagnostics(workspace, file) : [];
  return [...options, ...own.map((item) => ({ ...wordForTypeScript(item), file }))];
}

/** What is wrong with our options: at the start of `file`, or else at our entry in the tsconfig. */
export function optionDiagnostics({ project, settings }: Workspace, file?: ts.SourceFile): ts.Diagnostic[] {
  // tsserver keeps the parsed tsconfig there, which the published type allows without naming.
  const config = project.getCompilerOptions().configFile as ts.TsConfigSourceFile | undefined;
  const entry = file ? undefined : /"do-result\/editor"/.exec(config?.text ?? "");
  return settings.problems.map((problem) => ({
    ...wordForTypeScript(problem),
    file: file ?? config,
    start: entry?.index ?? 0,
    length: entry?.[0].length ?? 0,
  }));
}
