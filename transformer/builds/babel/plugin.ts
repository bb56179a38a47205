import { mayHoldMarkers, type Options, readOptions } from "../../engine/index.js";
import { isDeclaration } from "../../project/file-names.js";
import { forRequire } from "../entry.js";
import { listDiagnostics } from "../errors.js";
import { lower } from "../lowering.js";
import { Origins } from "./origins.js";
import { relocateError, relocateTree } from "./relocate.js";

export type { Options };

interface Api {
  assertVersion(range: string): void;
  caller(read: (caller: { name?: string } | undefined) => boolean): unknown;
}

interface ParserOptions {
  sourceFileName?: string;
  sourceFilename?: string;
  plugins?: readonly (string | readonly [string, unknown])[];
}

interface BabelPlugin {
  name: string;
  visitor: Record<string, never>;
  manipulateOptions?(options: { plugins?: readonly { key?: string }[] }): void;
  parserOverride?(
    source: string,
    options: ParserOptions,
    parse: (code: string, options: ParserOptions) => object,
  ): object | undefined;
}

/** Set on one file's parser options. Babel allows one tree, but a preset may list the plugin again. */
const TAKEN = Symbol.for("do-result/babel");

/**
 * The plugin for Babel 7 and 8. It takes the parser's place, so its order among plugins and
 * presets does not matter.
 *
 * @example
 * export default { plugins: ["do-result/babel"], presets: ["@babel/preset-typescript"] };
 */
export default function doResult(api: Api, options?: Options): BabelPlugin {
  api.assertVersion("^7.0.0-0 || ^8.0.0-0");
  const engine = readOptions(options);
  const idle = { name: "do-result", visitor: {} };
  // ESLint's parser reads the same Babel config, and must see the code as it was written.
  if (api.caller((caller) => caller?.name === "@babel/eslint-parser")) return idle;

  let isSolid = false;
  return {
    ...idle,
    manipulateOptions({ plugins = [] }) {
      isSolid = plugins.some(({ key }) => key === "JSX DOM Expressions");
    },
    parserOverride(source, parserOptions, parse) {
      const file = parserOptions.sourceFilename ?? parserOptions.sourceFileName ?? "unknown";
      if (TAKEN in parserOptions || !mayHoldMarkers(source) || isDeclaration(file)) return undefined;
      const filename = withSyntax(file, parserOptions);
      const { code, map, diagnostics } = lower(
        { path: file, source, filename },
        { ...(isSolid && { jsxImportSource: "solid-js" }), ...engine },
      );
      const [first] = diagnostics;
      if (first) {
        // Babel puts the file's name in front, and draws a code frame at `loc`.
        const message = listDiagnostics(file, diagnostics).slice(`${file}:`.length);
        const loc = { line: first.line, column: first.column - 1, index: first.start };
        throw Object.assign(new SyntaxError(message), { loc, pos: first.start });
      }
      if (!map) return undefined;

      Object.defineProperty(parserOptions, TAKEN, {});
      const origins = new Origins(source, code, map);
      try {
        return relocateTree(parse(code, parserOptions), origins);
      } catch (error) {
        throw relocateError(error, origins);
      }
    },
  };
}

/**
 * A name whose extension tells the engine which syntax Babel is set to read. The file's own can
 * mislead: after ts-loader or ts-jest, `a.ts` holds JavaScript, perhaps with JSX.
 */
function withSyntax(file: string, { plugins = [] }: ParserOptions): string {
  const names = plugins.map((plugin) => (typeof plugin === "string" ? plugin : plugin[0]));
  if (!names.includes("typescript")) return /\.[cm]?jsx?$/.test(file) ? file : `${file}.js`;
  if (names.includes("jsx")) return `${file}.tsx`;
  return /\.[cm]?ts$/.test(file) ? file : `${file}.ts`;
}

const required = forRequire(doResult);
export { required as "module.exports" };
