// The plugin that Rollup, Rolldown and Vite share. Its types name only what it uses, so that they
// fit every version of each and need none of them installed.
import { codeFrame, MARKER_HINT, mayHoldMarkers, type SourceMap, transform } from "../../engine/index.js";
import { SCRIPT } from "../../project/file-names.js";
import { listDiagnostics } from "../errors.js";
import type { Selection } from "../selection.js";

interface Context {
  error(error: {
    message: string;
    code: string;
    id: string;
    loc: { file: string; line: number; column: number };
    frame: string;
  }): never;
}

export interface RollupPlugin {
  name: string;
  transform: {
    order: "pre";
    filter: { id: RegExp; code: RegExp };
    handler(this: Context, source: string, id: string): { code: string; map: SourceMap } | null;
  };
}

/** `root` is asked for each file, because Vite knows it only after the plugin is made. */
export function rollupPlugin(selection: Selection, root: () => string): RollupPlugin {
  return {
    name: "do-result",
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
        const script = [file, id].find((name) => SCRIPT.test(name));
        if (script === undefined || !selection.selects(file, root())) return null;

        const { code, map, diagnostics } = transform(source, { ...selection.engine, filename: script });
        const [first] = diagnostics;
        if (!first) return map && { code, map: { ...map, sources: [file] } };
        return this.error({
          message: listDiagnostics(file, diagnostics),
          code: first.code,
          id,
          loc: { file, line: first.line, column: first.column - 1 },
          frame: diagnostics.map((diagnostic) => codeFrame(source, diagnostic)).join("\n"),
        });
      },
    },
  };
}
