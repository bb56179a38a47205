// Questions of syntax go to the project's own service, unless the file has a `try!` or `?`.
import type ts from "typescript";
import { MaskedService } from "../services/masked-service.js";
import { endOf } from "../views/offset-map.js";
import type { ViewedFile } from "../views/viewed-file.js";
import type { Workspace } from "../workspace.js";

/** "Non-null assertions can only be used in TypeScript files." */
const ASSERTION_IN_JAVASCRIPT = 8013;

type Question<Args extends unknown[], Answer> = (fileName: string, ...args: Args) => Answer;

export function syntaxAnswers(workspace: Workspace): Partial<ts.LanguageService> {
  const { typescript, project, plain } = workspace;
  let masked: MaskedService | undefined;

  function ask<Args extends unknown[], Answer>(
    pick: (service: ts.LanguageService) => Question<Args, Answer>,
    unmask?: (answer: Answer, viewed: ViewedFile) => Answer,
  ): Question<Args, Answer> {
    return (fileName, ...args) => {
      const viewed = workspace.viewedAlone(fileName);
      if (!viewed?.literals.length) return pick(plain).call(plain, fileName, ...args);
      masked ??= new MaskedService(typescript, project);
      const answer = pick(masked.for(fileName, viewed))(fileName, ...args);
      return unmask ? unmask(answer, viewed) : answer;
    };
  }

  return {
    getSyntacticDiagnostics: ask((service) => service.getSyntacticDiagnostics, withoutErrorsOfMasks),
    getNavigationTree: ask((service) => service.getNavigationTree, withRealLabels),
    getNavigationBarItems: ask(
      (service) => service.getNavigationBarItems,
      (items, viewed) => items.map((item) => withRealLabels(item, viewed)),
    ),
    getFormattingEditsForDocument: ask((service) => service.getFormattingEditsForDocument),
    getFormattingEditsForRange: ask((service) => service.getFormattingEditsForRange),
    getFormattingEditsAfterKeystroke: ask((service) => service.getFormattingEditsAfterKeystroke),
    getOutliningSpans: ask((service) => service.getOutliningSpans),
    getSmartSelectionRange: ask((service) => service.getSmartSelectionRange),
    getBraceMatchingAtPosition: ask((service) => service.getBraceMatchingAtPosition),
    getIndentationAtPosition: ask((service) => service.getIndentationAtPosition),
    getDocCommentTemplateAtPosition: ask((service) => service.getDocCommentTemplateAtPosition),
    getBreakpointStatementAtPosition: ask((service) => service.getBreakpointStatementAtPosition),
    getJsxClosingTagAtPosition: ask((service) => service.getJsxClosingTagAtPosition),
    getLinkedEditingRangeAtPosition: ask((service) => service.getLinkedEditingRangeAtPosition),
    getEncodedSyntacticClassifications: ask((service) => service.getEncodedSyntacticClassifications),
  };
}

function withoutErrorsOfMasks(
  diagnostics: ts.DiagnosticWithLocation[],
  { literals }: ViewedFile,
): ts.DiagnosticWithLocation[] {
  const [starts, ends] = [new Set(literals.map(({ start }) => start)), new Set(literals.map(endOf))];
  // A `!` may not start a line, as a `?` may.
  return diagnostics.filter((item) =>
    item.code === ASSERTION_IN_JAVASCRIPT ? !ends.has(endOf(item)) : !starts.has(item.start),
  );
}

/** The outline names a callback for the call that it is passed to. */
function withRealLabels<Item extends { text: string; childItems?: Item[] }>(
  item: Item,
  viewed: ViewedFile,
): Item {
  if (viewed.text.includes("try$")) return item;
  const childItems = item.childItems?.map((child) => withRealLabels(child, viewed));
  return { ...item, text: item.text.replace("try$", "try!"), childItems };
}
