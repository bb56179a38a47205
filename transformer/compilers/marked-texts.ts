import { mayHoldMarkers, type Options, type TransformOptions } from "../engine/index.js";
import type { MarkedText } from "./marked-text.js";

/** `earlier` is the file's last version, if it had the same options. */
type Kind<Text> = new (text: string, options: TransformOptions, earlier: Text | undefined) => Text;

/** The latest version of each marked file, so that an edit redoes only the file that changed. */
export class MarkedTexts<Text extends MarkedText = MarkedText> {
  readonly #kind: Kind<Text>;
  /** It also remembers the texts that turned out to be plain. */
  readonly #latest = new Map<string, Text>();

  constructor(kind: Kind<Text>) {
    this.#kind = kind;
  }

  /** Nothing if the file has neither markers nor errors of ours. */
  of(filename: string, text: string, given: Options): Text | undefined {
    if (!mayHoldMarkers(text)) {
      this.#latest.delete(filename);
      return undefined;
    }
    const options = { ...given, filename };
    const known = this.#latest.get(filename);
    const earlier = JSON.stringify(known?.options) === JSON.stringify(options) ? known : undefined;
    const latest = earlier?.text === text ? earlier : new this.#kind(text, options, earlier);
    this.#latest.set(filename, latest);
    return latest.isPlain ? undefined : latest;
  }

  keepOnly(isKept: (filename: string) => boolean): void {
    for (const filename of this.#latest.keys()) if (!isKept(filename)) this.#latest.delete(filename);
  }
}
