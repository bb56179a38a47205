// The function that a failure is returned through. Without it a promise, or another library's
// result, would fail the test for success and leave the function as if it were a failure.
import type { Analysis } from "../2-analyze/analyze.js";
import type { Library } from "../libraries.js";
import { builtIn, type Names } from "./names.js";

export class Guards {
  readonly #analysis: Analysis;
  readonly #names = new Map<Library, string>();

  constructor(analysis: Analysis, names: Names) {
    this.#analysis = analysis;
    if (!analysis.settings.guard) return;
    for (const { library } of analysis.allMarkers) {
      // Scripts share one scope, so each library's guard has a name of its own.
      const stem = library.name === "do-result" ? "failure" : `${library.name.replace("-", "_")}_failure`;
      if (!this.#names.has(library)) this.#names.set(library, names.fresh(stem));
    }
  }

  nameFor(library: Library): string | undefined {
    return this.#names.get(library);
  }

  /** The text to add at the end of the file. */
  declarations(): string {
    const { text, lineBreak, indentUnit } = this.#analysis.source;
    const lines = [...this.#names].flatMap(([library, name]) => ["", ...this.#declaration(library, name)]);
    if (lines.length === 0) return "";
    const body = lines.map(
      (line) => line.replace(/^ +/, (depth) => indentUnit.repeat(depth.length)) + lineBreak,
    );
    return (text.endsWith("\n") ? "" : lineBreak) + body.join("");
  }

  /** One leading space is one level of indentation. */
  #declaration(library: Library, name: string): string[] {
    const expected = library.name === "do-result" ? "a result" : `a result of ${library.name}`;
    // Engines inline the guard, and a longer one would use up what they allow for the user's own calls.
    const got = 'result.then ? "a promise (missing await?)" : typeof result';
    // Type-aware plugins read the lowered text, where an `any` here would become the function's type.
    const head = this.#analysis.survey.hasTypes
      ? [`function ${name}<R>(result: R): R;`, `function ${name}(result: any) {`]
      : [`function ${name}(result) {`];
    return [
      ...head,
      ` if (${library.isFailure.replaceAll("$", "result")}) return result;`,
      ` throw new ${builtIn(this.#analysis, "TypeError")}("unwrapOrReturn expected ${expected}, but got " + (${got}));`,
      "}",
    ];
  }
}
