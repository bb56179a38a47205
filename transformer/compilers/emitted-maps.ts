// The maps that TypeScript emits lead to the text that it was given, one of our views. Here they are
// made to lead on to the source. Every field but `mappings` and `sourcesContent` stays as it is.
import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  type SourceMapSegment,
  TraceMap,
  traceSegment,
} from "@jridgewell/trace-mapping";
import type { Span } from "oxc-parser";
import { type SourceMap, SourceText } from "../engine/index.js";

/** A text that TypeScript compiled in place of a source, and the map from it to that source. */
export interface Rewrite {
  readonly code: string;
  readonly map: SourceMap;
}

/** For one of an emitted map's `sources`, its rewrite. Nothing for a file compiled as it is. */
export type FindRewrite = (source: string, index: number) => Rewrite | undefined;

type EmittedMap = Omit<SourceMap, "sourcesContent"> & { sourcesContent?: (string | null)[] };

const INLINE_MAP = "//# sourceMappingURL=data:application/json;base64,";

/**
 * An emitted file, with its map leading to the sources: a `.js.map` or `.d.ts.map`, or code that
 * ends in an inline map. Any other file comes back as it is.
 */
export function remapOutput(fileName: string, text: string, find: FindRewrite): string {
  if (fileName.endsWith(".map")) return remapJson(text, find);
  const start = text.lastIndexOf("\n") + 1;
  if (!text.startsWith(INLINE_MAP, start)) return text;
  const json = Buffer.from(text.slice(start + INLINE_MAP.length), "base64").toString();
  return text.slice(0, start) + INLINE_MAP + Buffer.from(remapJson(json, find)).toString("base64");
}

function remapJson(json: string, find: FindRewrite): string {
  // TypeScript has just written it.
  const emitted = JSON.parse(json) as EmittedMap;
  const rewrites = emitted.sources.map(find);
  if (!rewrites.some(Boolean)) return json;

  const tracers = rewrites.map((rewrite) => rewrite && tracerOf(rewrite));
  const mappings = decodedMappings(new TraceMap(emitted)).map((line) =>
    line.map((segment): SourceMapSegment => {
      const trace = segment.length === 1 ? undefined : tracers[segment[1]];
      if (!trace || segment.length === 1) return segment;
      const place = trace(segment[2], segment[3]);
      if (!place) return [segment[0]];
      // It was decoded for us alone.
      segment[2] = place.line;
      segment[3] = place.column;
      return segment;
    }),
  );
  return JSON.stringify({
    ...emitted,
    mappings: encodedMappings(presortedDecodedMap({ ...emitted, mappings })),
    sourcesContent: emitted.sourcesContent?.map(
      (content, index) => rewrites[index]?.map.sourcesContent[0] ?? content,
    ),
  });
}

/** Where a span of a rewrite's code is in the source. Nothing if it starts in text of no origin. */
export function sourceSpan(rewrite: Rewrite, span: Span): Span | undefined {
  const [rewritten, source] = [
    new SourceText(rewrite.code),
    new SourceText(rewrite.map.sourcesContent[0] ?? ""),
  ];
  const trace = tracerOf(rewrite);
  const [start, end] = [span.start, span.end].map((offset) => {
    const { line, column } = rewritten.positionOf(offset);
    const place = trace(line, column);
    return place && (source.lineStarts[place.line] ?? 0) + place.column;
  });
  return start === undefined ? undefined : { start, end: Math.max(start, end ?? start) };
}

type Tracer = (line: number, column: number) => { line: number; column: number } | undefined;

function tracerOf({ code, map }: Rewrite): Tracer {
  const traced = new TraceMap(map);
  const [rewritten, source] = [new SourceText(code), new SourceText(map.sourcesContent[0] ?? "")];
  return (line, column) => {
    const found = traceSegment(traced, line, column);
    if (!found || found.length === 1) return undefined;
    const place = { line: found[2], column: found[3] };
    // Our maps hold the starts of tokens, and TypeScript also asks for their ends.
    const past = column - found[0];
    if (
      past > 0 &&
      textAt(rewritten, line, found[0], past) === textAt(source, place.line, place.column, past)
    )
      place.column += past;
    return place;
  };
}

function textAt({ text, lineStarts }: SourceText, line: number, column: number, length: number): string {
  const start = (lineStarts[line] ?? 0) + column;
  return text.slice(start, start + length);
}
