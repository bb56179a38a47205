// The plugin that Rollup, Rolldown and Vite share. Its types name only what it uses, so that they
// fit every version of each and need none of them installed.
import {
  codeFrame,
  type Diagnostic,
  MARKER_HINT,
  mayHoldMarkers,
  type SourceMap,
} from "../../engine/index.js";
import { isImplementation } from "../../project/file-names.js";
import { listDiagnostics } from "../errors.js";
import { lower } from "../lowering.js";
import type { Selection } from "../selection.js";
import { hasDeclarationPlugin } from "./declarations.js";

interface Log {
  message: string;
  code: string;
  id: string;
  loc: { file: string; line: number; column: number };
  frame: string;
}

interface Context {
  error(error: Log): never;
  warn(warning: Log): void;
  addWatchFile(path: string): void;
}

export interface RollupPlugin {
  name: string;
  buildStart(options: { plugins?: unknown }): void;
  transform: {
    order: "pre";
    filter: { id: RegExp; code: RegExp };
    handler(this: Context, source: string, id: string): { code: string; map: SourceMap } | null;
  };
}

/** `root` is asked for each file, because Vite knows it only after the plugin is made. */
export function rollupPlugin(selection: Selection, root: () => string): RollupPlugin {
  let makesDeclarations = false;
  return {
    name: "do-result",
    buildStart({ plugins }) {
      makesDeclarations = hasDeclarationPlugin(plugins);
    },
    transform: {
      // Wherever it is listed, it runs before plugins that parse the text or strip its comments.
      order: "pre",
      // Older hosts ignore the filter, so the handler tests again.
      filter: { id: /\.[cm]?[jt]sx?(?:\?|$)/, code: MARKER_HINT },
      handler(source, id) {
        // A leading NUL marks a module that another plugin made for itself.
        if (id.startsWith("\0") || !mayHoldMarkers(source)) return null;
        const file = id.replace(/\?.*/s, "");
        // A script inside a page has its language at the end: `index.html?html-proxy&index=0.js`.
        const script = [file, id].find((name) => isImplementation(name));
        if (script === undefined || !selection.selects(file, root())) return null;

        const module = { path: file, source, filename: script, makesDeclarations };
        const { code, map, diagnostics, warnings, sources } = lower(module, selection.engine);
        for (const path of sources) this.addWatchFile(path);
        const logOf = (found: readonly Diagnostic[], kind: string): Log[] =>
          found.slice(0, 1).map((first) => ({
            message: listDiagnostics(file, found, kind),
            code: first.code,
            id,
            loc: { file, line: first.line, column: first.column - 1 },
            frame: found.map((diagnostic) => codeFrame(source, diagnostic)).join("\n"),
          }));
        for (const log of logOf(warnings, "warning")) this.warn(log);
        for (const log of logOf(diagnostics, "error")) this.error(log);
        return map && { code, map: { ...map, sources: [file] } };
      },
    },
  };
}
