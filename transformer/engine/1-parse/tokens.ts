// Just enough of a tokenizer for the estimate in nesting.ts. Each function skips one kind of token.
import { isWordChar } from "./source-text.js";

const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const REGEX = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,500}\]){1,2000}\//y;
const LONG_DOTTED_NAME = /\s+[^\s.]+(?:\s*\.\s*[\w$]+){1000}/y;

export function endOfWord(text: string, start: number): number {
  let end = start + 1;
  while (isWordChar(text.charCodeAt(end))) end++;
  return end;
}

/** One that is never closed takes the rest of the text. */
export function endOfComment(text: string, start: number): number {
  return endOfMatch(COMMENT, text, start) ?? text.length;
}

export function endOfRegex(text: string, start: number): number | undefined {
  return endOfMatch(REGEX, text, start);
}

/** Whether a name of a thousand parts follows, as after `namespace`, where each part nests. */
export function hasLongDottedName(text: string, start: number): boolean {
  return endOfMatch(LONG_DOTTED_NAME, text, start) !== undefined;
}

/**
 * From inside a string or template, the offset after its closing quote or its next `${`. Nothing if
 * there is none, as after an apostrophe in JSX text.
 */
export function endOfQuoted(text: string, start: number, quote: string): number | undefined {
  for (let position = start; position < text.length; position++) {
    const char = text[position];
    if (char === "\\") position += text.startsWith("\r\n", position + 1) ? 2 : 1;
    else if (char === quote) return position + 1;
    else if (quote !== "`" && char === "\n") return undefined;
    else if (quote === "`" && char === "$" && text[position + 1] === "{") return position + 2;
  }
  return undefined;
}

function endOfMatch(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
