import { SourceText } from "../../../1-parse/source-text.js";
import { type CheckView, createCheckView } from "../../../3-check/check-view.js";
import type { Diagnostic } from "../../../diagnostics/diagnostic.js";
import type { Options, TransformOptions } from "../../../options.js";
import { transform, type TransformResult } from "../../../transform.js";
import type { DiskFile } from "./disk.js";

/** One version of a file that may hold markers, with its two views. */
export class MarkedFile {
  readonly path: string;
  readonly source: SourceText;
  readonly view: CheckView | undefined;
  readonly #options: TransformOptions;
  readonly #viewErrors: readonly Diagnostic[];
  #lowered: TransformResult | undefined;

  constructor(path: string, text: string, options: Options) {
    this.path = path;
    this.source = new SourceText(text);
    this.#options = { ...options, filename: path };
    const { view, diagnostics } = createCheckView(text, this.#options);
    this.view = view;
    this.#viewErrors = diagnostics;
  }

  get lowered(): TransformResult {
    return (this.#lowered ??= transform(this.source.text, this.#options));
  }

  /** Our compile errors. A few show only in lowering, and `--noEmit` must report those too. */
  get errors(): readonly Diagnostic[] {
    return this.view && this.#viewErrors.length === 0 ? this.lowered.diagnostics : this.#viewErrors;
  }
}

/** The latest version of each of a project's marked files, so that none is compiled twice. */
export class MarkedFiles {
  readonly #latest = new Map<string, { key: string; file: MarkedFile }>();

  of(path: string, { hash, markedText }: DiskFile, options: Options): MarkedFile | undefined {
    // With `maxNodeModuleJsDepth`, TypeScript reads packages' JavaScript, which is compiled already.
    if (markedText === undefined || /\/node_modules\/.*\.[cm]?jsx?$/.test(path)) return undefined;
    const key = hash + JSON.stringify(options);
    const latest = this.#latest.get(path);
    if (latest?.key === key) return latest.file;
    const file = new MarkedFile(path, markedText, options);
    this.#latest.set(path, { key, file });
    return file;
  }
}
