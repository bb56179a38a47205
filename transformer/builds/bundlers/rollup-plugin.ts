// The plugin that Rollup, Rolldown and Vite share. Its types name only what it uses, so that they
// fit every version of each and need none of them installed.
import { join, resolve } from "node:path";
import {
  codeFrame,
  type Diagnostic,
  MARKER_HINT,
  mayHoldMarkers,
  type Options,
  type SourceMap,
} from "../../engine/index.js";
import { COMPONENT, SCRIPT } from "../../project/file-names.js";
import { PACKAGE_FOLDER } from "../../project/version.js";
import { listDiagnostics } from "../errors.js";
import { markerIn, nothingIncluded } from "../got-through.js";
import { inLanguage, lower, type Lowered } from "../lowering.js";
import type { Selection } from "../selection.js";
import { hasDeclarationPlugin, hasPlugin } from "./neighbours.js";

interface Log {
  message: string;
  code?: string;
  id?: string;
  loc?: { file: string; line: number; column: number };
  frame?: string;
}

interface Context {
  error(error: Log): never;
  warn(warning: Log): void;
}

interface TransformContext extends Context {
  addWatchFile(path: string): void;
  getModuleInfo(id: string): object | null;
}

interface EndContext extends Context {
  getModuleIds(): Iterable<string>;
  getModuleInfo(id: string): { code?: string | null } | null;
}

type Output = { code: string; map: SourceMap } | null;

export interface RollupPlugin {
  name: string;
  buildStart(options: { plugins?: unknown; cwd?: string }): void;
  transform: {
    order: "pre";
    filter: { code: RegExp };
    handler(this: TransformContext, source: string, id: string, meta?: object): Output | Promise<Output>;
  };
  buildEnd(this: EndContext, error?: Error): void;
}

export interface Setting {
  /** Asked for each file, because Vite knows it only after the plugin is made. Default: the host's `cwd`. */
  root?(): string;
  /** Whether the host keeps a whole graph that ends with the build, and so can be looked over. */
  isWhole?(): boolean;
}

export function rollupPlugin(selection: Selection, setting: Setting = {}): RollupPlugin {
  let [cwd, makesDeclarations, own]: [string, boolean, Options] = [process.cwd(), false, selection.engine];
  const isSelected = (id: string): boolean => selection.selects(fileOf(id), setting.root?.() ?? cwd);
  /** The modules that may hold markers and that we left alone, and whether each is known to. */
  const suspects = new Map<string, boolean>();
  return {
    name: "do-result",
    buildStart({ plugins, cwd: given = "." }) {
      [cwd, makesDeclarations] = [resolve(given), hasDeclarationPlugin(plugins)];
      own = { ...(hasPlugin(plugins, /^solid$/) && { jsxImportSource: "solid-js" }), ...selection.engine };
    },
    transform: {
      // Wherever it is listed, it runs before plugins that parse the text or strip its comments.
      order: "pre",
      // Older hosts ignore the filter, so the handler tests again.
      filter: { code: MARKER_HINT },
      handler(source, id, meta = {}) {
        suspects.delete(id);
        // A leading NUL marks a module that another plugin made for itself.
        if (id.startsWith("\0") || !mayHoldMarkers(source) || isOurRuntime(id)) return null;
        const path = fileOf(id);
        const language = "moduleType" in meta ? String(meta.moduleType) : undefined;
        if (language === undefined && isText(this, id)) return null;
        const isComponent = COMPONENT.test(id);
        // A script inside a page has its language at the end: `index.html?html-proxy&index=0.js`.
        const script = [path, id].find((name) => SCRIPT.test(name));
        // Rolldown takes an extension that it does not know for JavaScript.
        const filename = inLanguage(script ?? path, language === "js" ? undefined : language);
        if ((filename === undefined && !isComponent) || !isSelected(id)) {
          if (filename !== undefined || script === undefined)
            suspects.set(id, filename !== undefined && markerIn(filename, source, false) !== undefined);
          return null;
        }
        const module = { path, source, filename, makesDeclarations };
        const finish = (lowered: Lowered): Output => reported(this, id, source, lowered);
        return isComponent
          ? import("../components.js").then(({ lowerComponent }) => finish(lowerComponent(module, own)))
          : finish(lower(module, own));
      },
    },
    buildEnd(error) {
      if (error || setting.isWhole?.() === false) return;
      const ids = selection.hasInclude || suspects.size > 0 ? [...this.getModuleIds()] : [];
      if (selection.hasInclude && !ids.some(isSelected)) this.warn({ message: nothingIncluded() });
      for (const id of ids.filter((each) => suspects.has(each))) {
        const code = this.getModuleInfo(id)?.code ?? "";
        const found = markerIn("output.tsx", code, isSelected(id), suspects.get(id));
        if (found) this.error(logOf(id, code, [found], "error"));
      }
    },
  };
}

/** It names the marker, and is in every build. */
function isOurRuntime(id: string): boolean {
  return resolve(id).startsWith(join(PACKAGE_FOLDER, "dist/runtime/"));
}

function fileOf(id: string): string {
  return id.replace(/\?.*/s, "");
}

/** `import text from "./example.ts" with { type: "text" }`. Vite's dev server has no attributes to show. */
function isText(context: TransformContext, id: string): boolean {
  const info = context.getModuleInfo(id);
  const attributes: unknown = info && "attributes" in info ? info.attributes : undefined;
  return typeof attributes === "object" && attributes !== null && "type" in attributes;
}

function reported(
  context: TransformContext,
  id: string,
  source: string,
  { code, map, diagnostics, warnings, sources }: Lowered,
): Output {
  for (const path of sources) context.addWatchFile(path);
  if (warnings.length > 0) context.warn(logOf(id, source, warnings, "warning"));
  if (diagnostics.length > 0) context.error(logOf(id, source, diagnostics, "error"));
  return map && { code, map: { ...map, sources: [fileOf(id)] } };
}

function logOf(id: string, source: string, found: readonly Diagnostic[], kind: string): Log {
  const [file, { code = "", line = 1, column = 1 } = {}] = [fileOf(id), found[0]];
  const frame = found.map((diagnostic) => codeFrame(source, diagnostic)).join("\n");
  return {
    message: listDiagnostics(file, found, kind),
    code,
    id,
    loc: { file, line, column: column - 1 },
    frame,
  };
}
