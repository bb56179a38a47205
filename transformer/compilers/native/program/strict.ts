// Runs the strict checks on TypeScript 7.
import { type Diagnostic, type Options, SourceText } from "../../../engine/index.js";
import { isImplementation } from "../../../project/file-names.js";
import type { MarkedText } from "../../marked-text.js";
import { hasStrictChecks, strictErrors } from "../../strict/strict.js";
import { answerLater } from "../../types/asking.js";
import type { Results } from "../../types/results.js";
import { checkedFileOf, resultsOf } from "./checker.js";
import type { Diagnostic as Told, Program } from "../compiler.js";
import type { Compilation, Scope } from "./compilation.js";
import { ownError } from "./diagnostics.js";

export async function checkStrictly(compilation: Compilation, scope: Scope): Promise<Told[]> {
  const { compiler, program, project, marked, sourceFiles } = compilation;
  const { pluginOptions, options } = project;
  const paths = (scope ?? sourceFiles).filter(
    (path) =>
      isImplementation(path) &&
      !path.includes("/node_modules/") &&
      hasStrictChecks(pluginOptions, marked.has(path)),
  );
  if (paths.length === 0 || options.noCheck) return [];
  const results = resultsOf(await compiler.modules(), program);
  const found = await Promise.all(
    paths.map(async (path) => {
      const file = marked.get(path);
      const { errors, text } = await strictErrorsIn(results, program, path, file, pluginOptions);
      return errors.map((error) => ownError(file ?? { path, source: new SourceText(text) }, error));
    }),
  );
  return found.flat();
}

export async function strictErrorsIn(
  results: Results,
  program: Program,
  path: string,
  marked: MarkedText | undefined,
  options: Options,
): Promise<{ errors: Diagnostic[]; text: string }> {
  const file = marked && !marked.view ? undefined : await checkedFileOf(program, path, marked);
  const errors = file
    ? await answerLater(strictErrors(results, file, options, program.getCompilerOptions()))
    : [];
  return { errors, text: file?.text ?? "" };
}
