// Source maps for hosts that do not chain them themselves.
import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import remapping from "@jridgewell/remapping";
import { AnyMap, encodedMap, type SectionedSourceMapInput } from "@jridgewell/trace-mapping";
import type { SourceMap } from "../engine/index.js";

export interface Mapped {
  readonly code: string;
  readonly map: SourceMap;
}

/** A map from the lowered text to the sources of `earlier`, which describes the engine's input. */
export function chain(map: SourceMap, earlier: SectionedSourceMapInput, earlierUrl?: string): SourceMap {
  const trace = new AnyMap(earlier, earlierUrl);
  const resolved = { ...encodedMap(trace), sources: trace.resolvedSources, sourceRoot: "" };
  // The engine's map has one source, and `remapping` fills in every field.
  return { ...remapping([map, resolved], () => null) } as SourceMap;
}

const MAP_COMMENT = /^\/\/[#@] sourceMappingURL=(\S+)\s*$(?![^])/m;

/**
 * A compiler's output names its own map in a last comment. This leads the engine's map through
 * that one, and removes the comment so that no later tool takes it for a map of the lowered text.
 */
export function followMapComment(file: string, source: string, lowered: Mapped): Mapped {
  const [comment, address] = MAP_COMMENT.exec(source) ?? [];
  if (comment === undefined || address === undefined) return lowered;
  const at = lowered.code.lastIndexOf(comment.trimEnd());
  const code = lowered.code.slice(0, at) + lowered.code.slice(at + comment.trimEnd().length);
  try {
    const inline = /^data:[^,]*?(;base64)?,(.*)/.exec(address);
    const url = new URL(inline ? "" : address, pathToFileURL(file));
    const data = decodeURIComponent(inline?.[2] ?? "");
    const json = inline ? Buffer.from(data, inline[1] ? "base64" : "utf8") : readFileSync(url);
    const map = chain(lowered.map, json.toString(), url.href);
    const sources = map.sources.map((name) => (name.startsWith("file:") ? fileURLToPath(name) : name));
    return { code, map: { ...map, sources } };
  } catch {
    // Packages often ship without the maps that they name. The file itself is then the source.
    return { code, map: lowered.map };
  }
}

/** The lowered text of a file on disk, with its map in a comment. */
export function withInlineMap(file: string, source: string, lowered: Mapped): string {
  const { code, map } = followMapComment(file, source, lowered);
  // A source is a URL, in which a path's `#`, `%` or drive letter would mean something else.
  const sources = map.sources.map((name) => (isAbsolute(name) ? pathToFileURL(name).href : name));
  return `${code}\n${inlineMap({ ...map, sources })}`;
}

export const INLINE_MAP: RegExp =
  /\/\/# source[M]appingURL=data:application\/json;(?:charset=utf-8;)?base64,(\S*)\s*$/;

export function inlineMap(map: SourceMap): string {
  // In two pieces, or tools that search this module for the comment would find it.
  return `//# source${"MappingURL"}=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}
