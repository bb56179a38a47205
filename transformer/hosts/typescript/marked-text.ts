import { type CheckView, createCheckView } from "../../3-check/check-view.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { TransformOptions } from "../../options.js";
import { mayHoldLiteralMarkers } from "../../spellings.js";
import { transformAnalyzed, type TransformResult } from "../../transform.js";
import type { Rewrite } from "./emitted-maps.js";

/** What the engine makes of one text. Each part is worked out once, and only if it is asked for. */
export class MarkedText {
  readonly text: string;
  readonly view: CheckView | undefined;
  readonly #viewDiagnostics: readonly Diagnostic[];
  #transformed: TransformResult | undefined;

  constructor(text: string, options: TransformOptions) {
    const { view, diagnostics } = createCheckView(text, options);
    this.text = text;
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
