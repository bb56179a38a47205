// The function that a failure is returned through. Without it a promise, or another library's
// result, would fail the test for success and leave the function as if it were a failure.
import { isFunction, type Node } from "../1-parse/ast.js";
import type { Analysis } from "../2-analyze/analyze.js";
import { contains, type Path } from "../2-analyze/scope.js";
import { isEverywhere } from "../built-ins.js";
import type { Library } from "../libraries.js";
import { firstFrom } from "../sorted.js";
import { builtIn, type Names } from "./names.js";

/** What runs its callback apart from the file: hoisted above it, or as text in another place. */
const TAKES_IT_AWAY =
  /^(?:(?:jest|vi)\.(?:mock|doMock|hoisted|unstable_mockModule)|.*\.(?:evaluate\w*|\$\$?eval|addInitScript|execute\w*Script))$/s;

export class Guards {
  readonly #analysis: Analysis;
  readonly #fresh: Names;
  readonly #names = new Map<Library, string>();
  readonly #apart = new Map<Node, boolean>();

  constructor(analysis: Analysis, names: Names) {
    this.#analysis = analysis;
    this.#fresh = names;
  }

  /** Whether a function may be run where the rest of its file is not, and so must hold its guards itself. */
  isApart(fn: Path | undefined): boolean {
    if (!fn) return false;
    if (!isFunction(fn.node)) return this.isApart(fn.parent);
    const known =
      this.#apart.get(fn.node) ??
      (this.#isTakenAway(fn) || this.#needsNothing(fn.node) || this.isApart(fn.parent));
    this.#apart.set(fn.node, known);
    return known;
  }

  nameFor(library: Library): string {
    // Scripts share one scope, so each library's guard has a name of its own.
    const stem = library.name === "do-result" ? "failure" : `${library.name.replace("-", "_")}_failure`;
    const name = this.#names.get(library) ?? this.#fresh.fresh(stem);
    this.#names.set(library, name);
    return name;
  }

  /** The statement for a value that is no result. */
  refusal(library: Library, result: string, isAny = false): string {
    // A loader that checks the lowered text has narrowed the value to `never` here.
    const untyped = this.#analysis.survey.hasTypes && !isAny ? `(${result} as any)` : result;
    const expected = library.name === "do-result" ? "a result" : `a result of ${library.name}`;
    // Engines inline the guard, and a longer one would use up what they allow for the user's own calls.
    const got = `${untyped}.then ? "a promise (missing await?)" : typeof ${result}`;
    return `throw new ${builtIn(this.#analysis, "TypeError")}("unwrapOrReturn expected ${expected}, but got " + (${got}));`;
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
    // Type-aware plugins read the lowered text, where an `any` here would become the function's type.
    const head = this.#analysis.survey.hasTypes
      ? [`function ${name}<R>(result: R): R;`, `function ${name}(result: any) {`]
      : [`function ${name}(result) {`];
    return [
      ...head,
      ` if (${library.isFailure.replaceAll("$", "result")}) return result;`,
      ` ${this.refusal(library, "result", true)}`,
      "}",
    ];
  }

  #isTakenAway({ parent }: Path): boolean {
    return (
      parent?.node.type === "CallExpression" &&
      TAKES_IT_AWAY.test(this.#analysis.source.slice(parent.node.callee))
    );
  }

  /** Only then can its text be sent to a worker. */
  #needsNothing(fn: Node): boolean {
    const { allMarkers } = this.#analysis;
    return this.#analysis.referencesIn(fn).every(({ node, scope }) => {
      const binding = scope.resolve(node.name);
      if (binding ? contains(fn, binding.declaration.node) : isEverywhere(node.name)) return true;
      return (
        allMarkers[firstFrom(allMarkers, node.start, ({ name }) => name.start)]?.name.start === node.start
      );
    });
  }
}
