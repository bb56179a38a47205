// The plugin for esbuild, which Vite 7 and older also need for their dependency scan.
import { readFileSync } from "node:fs";
import { type Diagnostic, mayHoldMarkers } from "../../engine/index.js";
import { SCRIPT } from "../../project/file-names.js";
import { lower } from "../lowering.js";
import { tsupMakesDeclarations } from "./declarations.js";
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
  };
  onLoad(
    options: { filter: RegExp; namespace: string },
    load: (module: { path: string; with?: Record<string, string> }) => Loaded,
  ): void;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: Build): void;
}

export function esbuildPlugin(selection: Selection, root?: () => string): EsbuildPlugin {
  return {
    name: "do-result",
    setup(build) {
      build.onLoad({ filter: SCRIPT, namespace: "file" }, ({ path, with: attributes }) => {
        const { absWorkingDir = process.cwd(), loader: loaders, plugins } = build.initialOptions;
        const loader = loaders?.[path.slice(path.lastIndexOf("."))] ?? "js";
        const isCode = /^[jt]sx?$/.test(loader) && attributes?.type === undefined;
        if (!isCode || !selection.selects(path, root?.() ?? absWorkingDir)) return undefined;

        // esbuild has no filter on content. Giving nothing leaves the file to it or to the next plugin.
        const source = readFileSync(path, "utf8");
        if (!mayHoldMarkers(source)) return undefined;
        const { code, map, diagnostics, warnings, sources } = lower(
          { path, source, makesDeclarations: tsupMakesDeclarations(plugins) },
          selection.engine,
        );
        const worded = (found: readonly Diagnostic[]): Message[] =>
          found.map((each) => messageOf(path, source, each));
        const watchFiles = [path, ...sources];
        if (diagnostics.length > 0) return { errors: worded(diagnostics), watchFiles };
        if (!map) return undefined;
        const contents = withInlineMap(path, source, { code, map });
        return { contents, loader: "default", warnings: worded(warnings), watchFiles };
      });
    },
  };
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
