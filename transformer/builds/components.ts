// The scripts inside a Vue, Svelte or Astro component, each lowered as a file of its own.
import { decodedMappings, encodedMappings, presortedDecodedMap, TraceMap } from "@jridgewell/trace-mapping";
import MagicString from "magic-string";
import {
  type Diagnostic,
  locate,
  mayHoldMarkers,
  type Options,
  problem,
  type SourceMap,
  SourceText,
} from "../engine/index.js";
import { lower, type Lowered, type Module } from "./lowering.js";
import { chain } from "./source-maps.js";

const SCRIPT_OR_COMMENT = /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)([^]*?)<\/script\s*>/g;
const VUE_EXPRESSION = /\{\{[^}]*|\s(?:[:@]|v-)[^\s=]*="[^"]*/g;
const FRONTMATTER = /^(\s*---)([^]*?\n)---/g;

export function lowerComponent(module: Module, own: Options): Lowered {
  const { path, source } = module;
  const isAstro = path.endsWith(".astro");
  let whole: Lowered = {
    code: source,
    map: null,
    diagnostics: inTemplate(module),
    warnings: [],
    sources: [],
  };
  const blocks = [...source.matchAll(isAstro ? FRONTMATTER : SCRIPT_OR_COMMENT)];
  // The last comes first, so that the others stay where they are.
  for (const { index, 1: tag = "", 2: script = "" } of blocks.reverse()) {
    if (!mayHoldMarkers(script)) continue;
    const start = index + tag.length;
    const language = isAstro ? "ts" : (/\blang=["']?(tsx?|jsx)\b/.exec(tag)?.[1] ?? "js");
    // Blanks in place of what comes before it keep the script's lines and columns.
    const padded = source.slice(0, start).replace(/[^\r\n]/g, " ") + script;
    // Svelte's plugin applies our map twice, and in a build Vue's drops it.
    const { code, map, diagnostics, sources } = lower(
      { path, source: padded, filename: `${path}.${language}`, keepsLines: true },
      { ...own, declaredExports: false },
    );
    whole = { ...whole, sources, diagnostics: [...diagnostics, ...whole.diagnostics] };
    if (!map) continue;
    const text = new MagicString(whole.code).update(start, start + script.length, code.slice(start));
    const next = withScriptMap(text, path, map, padded.slice(0, start).split("\n").length - 1);
    whole = { ...whole, code: text.toString(), map: whole.map ? chain(next, whole.map) : next };
  }
  return whole;
}

/** A template is compiled by its framework alone, so a marker in one of its expressions would be left. */
function inTemplate({ path, source }: Module): Diagnostic[] {
  const blank = (text: string): string => " ".repeat(text.length);
  const template = source.replace(FRONTMATTER, blank).replace(SCRIPT_OR_COMMENT, blank);
  const expressions = template.matchAll(path.endsWith(".vue") ? VUE_EXPRESSION : /\{[^}]*/g);
  const problems = [...expressions].flatMap(({ 0: text, index }) => {
    const call = /\bunwrapOrReturn(?=\s*\()/.exec(text);
    const start = index + (call?.index ?? 0);
    return call ? problem({ start, end: start + call[0].length }, "gotThrough", { isSelected: true }) : [];
  });
  return locate(new SourceText(source), problems);
}

/** The map of `text`, with the lines of the script's own from `firstLine` on. */
function withScriptMap(text: MagicString, path: string, script: SourceMap, firstLine: number): SourceMap {
  const own = decodedMappings(new TraceMap(script));
  const mappings = text
    .generateDecodedMap({ hires: "boundary" })
    .mappings.map((line, index) => (index >= firstLine && own[index]?.length ? own[index] : line));
  const map = { ...script, sources: [path], sourcesContent: [text.original] };
  return { ...map, mappings: encodedMappings(presortedDecodedMap({ ...map, mappings })) };
}
