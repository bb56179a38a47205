import type ts from "typescript";
import type { Analysis } from "../../../2-analyze/analyze.js";
import { contains } from "../../../2-analyze/scope.js";
import { createCheckView } from "../../../3-check/check-view.js";
import { compile } from "../../../compile.js";
import type { Diagnostic } from "../../../diagnostics/diagnostic.js";
import type { TransformOptions } from "../../../options.js";
import { mayHoldMarkers } from "../../../spellings.js";
import { isDeclaration } from "../../file-names.js";
import { viewHalfTyped } from "./half-typed.js";
import { endOf } from "./offset-map.js";
import { type Basis, ViewedFile } from "./viewed-file.js";

/** What the engine makes of one version of a file that may hold markers. */
export class Document {
  readonly text: string;
  readonly options: TransformOptions;
  readonly viewed: ViewedFile | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** The latest view there has been, for as long as the file does not parse. */
  readonly #basis: Basis | undefined;
  #analysis: Analysis | undefined;

  constructor(text: string, options: TransformOptions, previous: Document | undefined) {
    const { view, diagnostics } = createCheckView(text, options);
    const unreadable = diagnostics.find(({ code }) => code === "DO1100" || code === "DO1101");
    const earlier = unreadable && previous ? previous.#basis : undefined;
    this.text = text;
    this.options = options;
    this.viewed = view
      ? ViewedFile.of({ text, view }, text)
      : unreadable && viewHalfTyped(text, options, unreadable.start, earlier);
    this.#basis = this.viewed?.basis ?? earlier;
    this.diagnostics = diagnostics;
    this.#analysis = view?.analysis;
  }

  /** Whether a marker in `span` returns from a function that is not all in it. */
  returnsFrom(span: ts.TextSpan): boolean {
    this.#analysis ??= compile(this.text, this.options, (analysis) => analysis).view;
    const { allMarkers = [], functions = [] } = this.#analysis ?? {};
    const whole = { start: span.start, end: endOf(span) };
    const inside = functions.filter(({ node }) => contains(whole, node));
    return allMarkers.some(
      ({ name }) => contains(whole, name) && !inside.some(({ node }) => contains(node, name)),
    );
  }
}

/** The latest Document of each file, so that a keystroke redoes only the file that changed. */
export class Documents {
  readonly #byName = new Map<string, Document>();
  readonly #log: (message: string) => void;

  constructor(log: (message: string) => void) {
    this.#log = log;
  }

  /** Nothing if the text cannot hold a marker. */
  of(
    fileName: string,
    text: string,
    optionsOf: (fileName: string) => TransformOptions,
  ): Document | undefined {
    if (fileName.endsWith(".json") || isDeclaration(fileName) || !mayHoldMarkers(text)) {
      this.#byName.delete(fileName);
      return undefined;
    }
    const options = optionsOf(fileName);
    const known = this.#byName.get(fileName);
    const previous = known?.options.library === options.library ? known : undefined;
    if (previous?.text === text) return previous;
    try {
      const document = new Document(text, options, previous);
      this.#byName.set(fileName, document);
      return document;
    } catch (error) {
      // A bug of ours in one file must not take the editor away from the whole project.
      this.#log(
        `do-result: cannot read ${fileName}: ${error instanceof Error ? error.stack : String(error)}`,
      );
      return undefined;
    }
  }

  keepOnly(isKept: (fileName: string) => boolean): void {
    for (const fileName of this.#byName.keys()) if (!isKept(fileName)) this.#byName.delete(fileName);
  }
}
