import type { SectionedSourceMapInput } from "@jridgewell/trace-mapping";
import { mayHoldMarkers, readOptions } from "../../engine/index.js";
import { isDeclaration } from "../../project/file-names.js";
import { forRequire } from "../entry.js";
import { compileError, listDiagnostics } from "../errors.js";
import { lower } from "../lowering.js";
import { chain, followMapComment } from "../source-maps.js";

interface LoaderContext {
  resourcePath: string;
  resourceQuery?: string;
  loaders?: readonly unknown[];
  _module?: { type?: string };
  getOptions(): unknown;
  addDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, content?: string | Uint8Array, map?: unknown, meta?: unknown): void;
}

/**
 * The loader for Turbopack, webpack and Rspack. Its rule picks the files, and it must run before
 * any loader that compiles them.
 *
 * @example
 * const rules = [{ test: /\.tsx?$/, enforce: "pre", loader: "do-result/loader" }];
 */
export default function loader(
  this: LoaderContext,
  content: Uint8Array | string,
  earlierMap?: SectionedSourceMapInput | null,
  meta?: unknown,
): void {
  const options = readOptions(this.getOptions());
  const file = this.resourcePath;
  // The decoder drops a byte-order mark, as the host does for other loaders.
  const source = typeof content === "string" ? content : new TextDecoder().decode(content);
  // Such as `import text from "./example.ts?raw"`, which wants the file as it is.
  const isCopied =
    (this._module?.type?.startsWith("asset") && this.loaders?.length === 1) ||
    /[?&]raw(?:&|$)/.test(this.resourceQuery ?? "");
  if (isCopied || isDeclaration(file) || !mayHoldMarkers(source))
    return this.callback(null, content, earlierMap, meta);

  const { code, map, diagnostics, warnings, sources } = lower({ path: file, source }, options);
  for (const path of sources) this.addDependency(path);
  if (warnings.length > 0)
    this.emitWarning(
      Object.assign(new Error(listDiagnostics(file, warnings, "warning")), { hideStack: true, stack: "" }),
    );
  if (diagnostics.length > 0) {
    return this.callback(Object.assign(compileError(file, source, diagnostics), { hideStack: true }));
  }
  if (!map) return this.callback(null, content, earlierMap, meta);
  const lowered = earlierMap
    ? { code, map: chain(map, earlierMap) }
    : followMapComment(file, source, { code, map });
  // Turbopack finds a map by its `file`. `meta` is left behind, as it may hold a tree of the old text.
  this.callback(null, lowered.code, { ...lowered.map, file });
}

/** Asks for bytes, so that a file that is no text, such as a `.ts` video, passes through whole. */
export const raw = true;

const required = Object.assign(forRequire(loader), { raw });
export { required as "module.exports" };
