// The strict checks that need types. Every host that has a checker comes here with each file.
import { type Diagnostic, isOn, isTypeScript, locate, type Options, SourceText } from "../../engine/index.js";
import type { Asking } from "../types/asking.js";
import type { CheckedFile } from "../types/checker.js";
import type { Results } from "../types/results.js";
import { droppedResults } from "./dropped-results.js";
import { markedFunctionProblems } from "./marked-functions.js";

const HEADER = /^\uFEFF?(?:#!.*|\s+|\/\/.*|\/\*[^]*?\*\/)*/;

/** Whether there is anything to look for in a file, which can be told before its tree is at hand. */
export function hasStrictChecks(options: Options, isMarked: boolean): boolean {
  return isOn(options, "mustUse") || (isMarked && isOn(options, "resultReturns"));
}

export function* strictErrors(
  results: Results,
  file: CheckedFile,
  options: Options,
  { checkJs }: { readonly checkJs?: unknown },
): Asking<Diagnostic[]> {
  const [header = ""] = HEADER.exec(file.text) ?? [];
  const pragma = [...header.matchAll(/\/\/\/?\s*@ts-(no)?check\b/g)].at(-1);
  if (pragma ? pragma[1] : !isTypeScript(file.path) && !checkJs) return [];
  const problems = [
    ...(isOn(options, "mustUse") ? yield* droppedResults(results, file) : []),
    ...(yield* markedFunctionProblems(results, file, options)),
  ];
  return problems.length === 0
    ? []
    : locate(file.view?.analysis.source ?? new SourceText(file.text), problems);
}
