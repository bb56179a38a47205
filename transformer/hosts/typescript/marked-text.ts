import { type CheckView, createCheckView } from "../../3-check/check-view.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { TransformOptions } from "../../options.js";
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

  /** Our compile errors. Lowering can find one that the check view does not. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#viewDiagnostics.length > 0 ? this.#viewDiagnostics : this.#transform().diagnostics;
  }

  /** Nothing if there are compile errors. */
  get lowered(): Rewrite | undefined {
    if (this.diagnostics.length > 0) return undefined;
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
