import { SourceText } from "../../../1-parse/source-text.js";
import type { Options } from "../../../options.js";
import { MarkedText } from "../../typescript/marked-text.js";
import type { DiskFile } from "./disk.js";

/** One version of a file that has markers or errors of ours. */
export class MarkedFile extends MarkedText {
  readonly path: string;
  readonly source: SourceText;

  constructor(path: string, text: string, options: Options) {
    super(text, { ...options, filename: path });
    this.path = path;
    this.source = new SourceText(text);
  }
}

/** The latest version of each of a project's marked files, so that none is compiled twice. */
export class MarkedFiles {
  readonly #latest = new Map<string, { key: string; file: MarkedFile | undefined }>();

  of(path: string, { hash, markedText }: DiskFile, options: Options): MarkedFile | undefined {
    // With `maxNodeModuleJsDepth`, TypeScript reads packages' JavaScript, which is compiled already.
    if (markedText === undefined || /\/node_modules\/.*\.[cm]?jsx?$/.test(path)) return undefined;
    const key = hash + JSON.stringify(options);
    if (this.#latest.get(path)?.key !== key) {
      const file = new MarkedFile(path, markedText, options);
      this.#latest.set(path, { key, file: file.isPlain ? undefined : file });
    }
    return this.#latest.get(path)?.file;
  }
}
