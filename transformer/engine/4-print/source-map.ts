import { isWordChar, type SourceText } from "../1-parse/source-text.js";
import { Mappings } from "./mappings.js";
import type { Printed } from "./printer.js";

/** A source map, version 3, as plain data. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** Maps the start of every token that was copied, since an engine may report any of them. */
export function sourceMapOf(source: SourceText, filename: string, printed: Printed): SourceMap {
  const { text, lineStarts } = source;
  const mappings = new Mappings(printed.code);

  for (const { generated, original, length } of printed.segments) {
    let line = source.lineOf(original);
    let lineStart = lineStarts[line] ?? 0;
    let nextLineStart = lineStarts[line + 1] ?? text.length;
    if (length === 0) mappings.add(generated, line, original - lineStart);

    let inWord = false;
    for (let offset = Math.max(original, lineStart); offset < original + length; offset++) {
      if (offset === nextLineStart) {
        lineStart = offset;
        nextLineStart = lineStarts[++line + 1] ?? text.length;
        inWord = false;
      }
      const char = text.charCodeAt(offset);
      const isWord = isWordChar(char);
      if (char > 32 && !(isWord && inWord))
        mappings.add(generated + offset - original, line, offset - lineStart);
      inWord = isWord;
    }
  }
  return {
    version: 3,
    sources: [filename],
    sourcesContent: [text],
    names: [],
    mappings: mappings.toString(),
  };
}
