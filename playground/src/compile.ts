// The engine, and which lines of its output each marker has become.
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import {
  analyze,
  type Diagnostic,
  type Options,
  SourceText,
  transform,
} from "../../transformer/engine/index.js";

export interface Marker {
  readonly start: number;
  readonly end: number;
  /** In the output, from 1. */
  readonly lines: Set<number>;
}

export interface Compiled {
  readonly code: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The shortest first. */
  readonly markers: readonly Marker[];
}

export function compile(text: string, given: Options): Compiled {
  const options = { ...given, filename: "playground.ts" };
  const { code, map, diagnostics } = transform(text, options);
  if (!map) return { code, diagnostics, markers: [] };

  const markers = (analyze(text, options)?.allMarkers ?? [])
    .map(({ path: { node } }): Marker => ({ start: node.start, end: node.end, lines: new Set() }))
    .sort((a, b) => a.end - a.start - (b.end - b.start));
  const { lineStarts } = new SourceText(text);
  eachMapping(new TraceMap(map), ({ generatedLine, originalLine, originalColumn }) => {
    const offset = (lineStarts[(originalLine ?? 0) - 1] ?? NaN) + (originalColumn ?? NaN);
    for (const { start, end, lines } of markers)
      if (start <= offset && offset < end) lines.add(generatedLine);
  });
  return { code, diagnostics, markers };
}
