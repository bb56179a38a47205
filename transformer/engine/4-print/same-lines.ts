// Lays the output out so that the source's text stays on its lines, for a host that loses source maps
// or applies them twice. Only generated line breaks change.
//
//   const n = U(r);  →  const _r1 = r; if (!_r1.ok) return _r1; const n = _r1.value;
import type { Comment } from "oxc-parser";
import type { SourceText } from "../1-parse/source-text.js";
import type { Printed, Segment } from "./printer.js";

const BREAK = /\r?\n[ \t]*/g;

export function onSameLines(source: SourceText, comments: readonly Comment[], printed: Printed): Printed {
  const commentEnds = new Set(comments.filter(({ type }) => type === "Line").map(({ end }) => end));
  const segments: Segment[] = [];
  let [code, line, position] = ["", 0, 0];
  /** Whether what comes next may follow on the same line: no comment is open, and no semicolon is implied. */
  let canJoin = true;
  const write = (text: string): void => {
    code += text;
    line += text.split("\n").length - 1;
  };
  const writeGenerated = (end: number, wanted: number): void => {
    const [first = "", ...rest] = printed.code.slice(position, end).split(BREAK);
    write(first);
    canJoin ||= /\S/.test(first);
    for (const text of rest) {
      write(canJoin && wanted <= line ? " " : source.lineBreak.repeat(Math.max(1, wanted - line)));
      write(text);
      canJoin = true;
    }
  };

  for (const { generated, original, length } of printed.segments) {
    const wanted = source.lineOf(original);
    writeGenerated(generated, wanted);
    // A line that was taken out, such as an import's, stays as an empty one.
    if (
      original === source.lineStarts[wanted] &&
      (code === "" || code.endsWith("\n")) &&
      generated === position
    )
      write(source.lineBreak.repeat(Math.max(0, wanted - line)));
    segments.push({ generated: code.length, original, length });
    position = generated + length;
    if (length === 0) continue;
    write(printed.code.slice(generated, position));
    canJoin = /[;{\n]/.test(printed.code.charAt(position - 1)) && !commentEnds.has(original + length);
  }
  writeGenerated(printed.code.length, 0);
  return { ...printed, code, segments };
}
