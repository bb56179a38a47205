// Runs the strict checks on TypeScript 7.
import { setImmediate as nextTurn } from "node:timers/promises";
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

/** Trees that are asked for at once come in one message, and a large one is slow to read. */
const TREES_AT_ONCE = 20;

/** Fetches the trees that `checkStrictly` reads, which TypeScript can send while it checks. */
export async function fetchTrees(compilation: Compilation, scope: Scope): Promise<void> {
  const paths = strictPaths(compilation, scope);
  for (let from = 0; from < paths.length; from += TREES_AT_ONCE) {
    // In the same turn, they would wait in one batch with the check.
    await nextTurn();
    await Promise.all(
      paths.slice(from, from + TREES_AT_ONCE).map((path) => compilation.program.getSourceFile(path)),
    );
  }
}

function strictPaths({ project, marked, sourceFiles }: Compilation, scope: Scope): string[] {
  return (project.options.noCheck ? [] : (scope ?? sourceFiles)).filter(
    (path) =>
      isImplementation(path) &&
      !path.includes("/node_modules/") &&
      hasStrictChecks(project.pluginOptions, marked.has(path)),
  );
}

export async function checkStrictly(compilation: Compilation, scope: Scope): Promise<Told[]> {
  const { compiler, program, project, marked } = compilation;
  const paths = strictPaths(compilation, scope);
  if (paths.length === 0) return [];
  const results = resultsOf(await compiler.modules(), program);
  const found = await Promise.all(
    paths.map(async (path) => {
      const file = marked.get(path);
      const { errors, text } = await strictErrorsIn(results, program, path, file, project.pluginOptions);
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
