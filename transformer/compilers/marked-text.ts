import {
  type CheckView,
  createCheckView,
  type Diagnostic,
  mayHoldLiteralMarkers,
  SourceText,
  transformAnalyzed,
  type TransformOptions,
  type TransformResult,
} from "../engine/index.js";
import type { Rewrite } from "./emitted-maps.js";
import { isSyntaxError } from "./own-diagnostics.js";

/** A diagnostic of TypeScript's, placed in the source. */
export interface Told {
  readonly start: number | undefined;
  /** Whether it comes from the parser. */
  readonly isSyntactic?: boolean;
}

/** What the engine makes of one text. Each part is worked out once, and only if it is asked for. */
export class MarkedText {
  readonly path: string;
  readonly text: string;
  readonly source: SourceText;
  readonly options: TransformOptions;
  readonly view: CheckView | undefined;
  readonly #viewDiagnostics: readonly Diagnostic[];
  #transformed: TransformResult | undefined;

  constructor(text: string, options: TransformOptions) {
    const { view, diagnostics } = createCheckView(text, options);
    this.path = options.filename;
    this.text = text;
    this.source = view?.analysis.source ?? new SourceText(text);
    this.options = options;
    this.view = view;
    this.#viewDiagnostics = diagnostics;
  }

  /** The text only looked as if it held markers. */
  get isPlain(): boolean {
    return !this.view && this.#viewDiagnostics.length === 0;
  }

  /** Our compile errors. Only lowering can tell that the stack is too small for it, so a mere check does not. */
  errors({ noEmit }: { readonly noEmit?: boolean | undefined }): readonly Diagnostic[] {
    return noEmit || this.#viewDiagnostics.length > 0 ? this.#viewDiagnostics : this.#transform().diagnostics;
  }

  /** The same, but for a syntax error that TypeScript has told of in its own words. */
  errorsBeside(theirs: readonly Told[], options: { readonly noEmit?: boolean | undefined }): Diagnostic[] {
    // TypeScript leaves part of the grammar to its checker.
    const isTold = ({ line }: Diagnostic): boolean =>
      theirs.some(({ start = 0, isSyntactic }) => isSyntactic || this.source.lineOf(start) === line - 1);
    return this.errors(options).filter((error) => !(isSyntaxError(error) && isTold(error)));
  }

  /** Whether TypeScript is given `try!(r)` or `r?` as they stand, and so would blame each of them. */
  get isMisread(): boolean {
    if (this.view) return false;
    return mayHoldLiteralMarkers(this.text) || this.#viewDiagnostics.some(({ code }) => code === "DO1101");
  }

  /** Nothing if there are compile errors. */
  get lowered(): Rewrite | undefined {
    if (this.#viewDiagnostics.length > 0) return undefined;
    const { code, map } = this.#transform();
    return map ? { code, map } : undefined;
  }

  get checked(): Rewrite | undefined {
    return this.view && { code: this.view.code, map: this.view.sourceMap() };
  }

  #transform(): TransformResult {
    return (this.#transformed ??= this.view
      ? transformAnalyzed(this.view.analysis)
      : { code: this.text, map: null, diagnostics: [] });
  }
}
