import type ts from "typescript";
import { MarkedText } from "../../compilers/marked-text.js";
import { analyze, type Diagnostic, type TransformOptions } from "../../engine/index.js";
import { viewHalfTyped } from "./half-typed.js";
import { endOf } from "./offset-map.js";
import { type Basis, ViewedFile } from "./viewed-file.js";

/** One version of a marked file, which has a view even while it is half typed. */
export class Document extends MarkedText {
  readonly viewed: ViewedFile | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** The latest view there has been, for as long as the file does not parse. */
  readonly #basis: Basis | undefined;

  constructor(text: string, options: TransformOptions, previous: Document | undefined) {
    super(text, options);
    const { view } = this;
    this.diagnostics = this.errors({ noEmit: true });
    const unreadable = this.diagnostics.find(({ code }) => code === "DO1100" || code === "DO1101");
    const earlier = unreadable && previous ? previous.#basis : undefined;
    this.viewed = view
      ? ViewedFile.of({ text, view }, text)
      : unreadable && viewHalfTyped(text, options, unreadable.start, earlier);
    this.#basis = this.viewed?.basis ?? earlier;
  }

  /** Whether a marker in `span` returns from a function that is not all in it. */
  returnsFrom(span: ts.TextSpan): boolean {
    const analysis = this.view?.analysis ?? analyze(this.text, this.options);
    return analysis?.returnsFrom({ start: span.start, end: endOf(span) }) ?? false;
  }
}
