// The plugin for esbuild, which Vite 7 and older also need for their dependency scan.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, mayHoldMarkers } from "../../engine/index.js";
import { SCRIPT } from "../../project/file-names.js";
import { markerIn, nothingIncluded } from "../got-through.js";
import { inLanguage, lower, type Lowered } from "../lowering.js";
import { tsupMakesDeclarations } from "./neighbours.js";
import type { Selection } from "../selection.js";
import { withInlineMap } from "../source-maps.js";

interface Message {
  text: string;
  location: { file: string; line: number; column: number; length: number; lineText: string };
  notes: { text: string }[];
}

type Loaded =
  | { contents: string; loader: "default"; warnings: Message[]; watchFiles: string[] }
  | { errors: Message[]; watchFiles: string[] }
  | undefined;

interface Build {
  initialOptions: {
    absWorkingDir?: string | undefined;
    loader?: Record<string, string> | undefined;
    plugins?: { name: string }[] | undefined;
    metafile?: boolean | undefined;
    logLevel?: string | undefined;
  };
  esbuild: { formatMessages(messages: { text: string }[], options: { kind: "warning" }): Promise<string[]> };
  onLoad(
    options: { filter: RegExp; namespace: string },
    load: (module: { path: string; with?: Record<string, string> }) => Loaded,
  ): void;
  onEnd(end: (result: Ended) => Promise<{ errors: Message[]; warnings: { text: string }[] }>): void;
}

interface Ended {
  metafile?: { inputs: Record<string, { with?: Record<string, string> }> } | undefined;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: Build): void;
}

/** With `root`, it serves Vite's dependency scan, which is no whole build. */
export function esbuildPlugin(selection: Selection, root?: () => string): EsbuildPlugin {
  return {
    name: "do-result",
    setup(build) {
      const options = build.initialOptions;
      const cwd = (): string => options.absWorkingDir ?? process.cwd();
      const filenameOf = (path: string): string | undefined =>
        inLanguage(
          path,
          Object.entries(options.loader ?? {}).find(([extension]) => path.endsWith(extension))?.[1],
        );
      const extensions = Object.keys(options.loader ?? {}).filter((extension) =>
        filenameOf(`file${extension}`),
      );
      const filter = new RegExp(
        [SCRIPT.source, ...extensions.map((extension) => `${extension.replace(/\W/g, "\\$&")}$`)].join("|"),
      );
      const seen = new Set<string>();

      build.onLoad({ filter, namespace: "file" }, ({ path, with: attributes }) => {
        const filename = attributes?.type === undefined ? filenameOf(path) : undefined;
        if (filename === undefined || !selection.selects(path, root?.() ?? cwd())) return undefined;
        seen.add(path);
        // esbuild has no filter on content. Giving nothing leaves the file to it or to the next plugin.
        const source = readFileSync(path, "utf8");
        if (!mayHoldMarkers(source)) return undefined;
        const makesDeclarations = tsupMakesDeclarations(options.plugins);
        return loaded(path, source, lower({ path, source, filename, makesDeclarations }, selection.engine));
      });
      if (root) return;

      // Only the metafile lists the files that another plugin has taken.
      const wantsMetafile = options.metafile;
      options.metafile = true;
      build.onEnd(async (result) => {
        const inputs = Object.entries(result.metafile?.inputs ?? {}).flatMap(([name, input]) =>
          input.with?.type ? [] : resolve(cwd(), name),
        );
        if (!wantsMetafile) result.metafile = undefined;
        const isSelected = (path: string): boolean => selection.selects(path, cwd());
        const unseen = inputs.filter(
          (path) => !seen.has(path) && (isSelected(path) || !/[\\/]node_modules[\\/]/.test(path)),
        );
        const found = unseen.flatMap((path) => markerOnDisk(path, filenameOf(path), isSelected(path)));
        // A file that we were told to leave may be another plugin's to compile.
        const isSure = ({ location }: Message): boolean =>
          isSelected(location.file) || options.plugins?.length === 1;
        const isVain = selection.hasInclude && inputs.length > 0 && !inputs.some(isSelected);
        const warnings = [
          ...found.filter((each) => !isSure(each)),
          ...(isVain ? [{ text: nothingIncluded() }] : []),
        ];
        // esbuild has printed its own by now, and only adds these to the result.
        if (options.logLevel !== "silent" && options.logLevel !== "error")
          for (const text of await build.esbuild.formatMessages(warnings, { kind: "warning" }))
            console.warn(text);
        return { errors: found.filter(isSure), warnings };
      });
    },
  };
}

function loaded(
  path: string,
  source: string,
  { code, map, diagnostics, warnings, sources }: Lowered,
): Loaded {
  const worded = (found: readonly Diagnostic[]): Message[] =>
    found.map((each) => messageOf(path, source, each));
  const watchFiles = [path, ...sources];
  if (diagnostics.length > 0) return { errors: worded(diagnostics), watchFiles };
  if (!map) return undefined;
  return {
    contents: withInlineMap(path, source, { code, map }),
    loader: "default",
    warnings: worded(warnings),
    watchFiles,
  };
}

function markerOnDisk(path: string, filename: string | undefined, isSelected: boolean): Message[] {
  if (filename === undefined || !existsSync(path)) return [];
  const source = readFileSync(path, "utf8");
  const found = markerIn(filename, source, isSelected);
  return found ? [messageOf(path, source, found)] : [];
}

function messageOf(file: string, source: string, diagnostic: Diagnostic): Message {
  const { code, message, hint, start, end, line, column } = diagnostic;
  const before = source.slice(start - column + 1, start);
  const [rest = ""] = source.slice(start).split(/[\r\n\u2028\u2029]/, 1);
  // esbuild counts in bytes, from 0.
  const place = { column: Buffer.byteLength(before), length: Buffer.byteLength(rest.slice(0, end - start)) };
  return {
    text: `${code}: ${message}`,
    location: { file, line, ...place, lineText: before + rest },
    notes: [{ text: `hint: ${hint}` }],
  };
}
