import { fileURLToPath } from "node:url";
import { SCRIPT } from "../../project/file-names.js";
import { forRequire } from "../entry.js";
import { type PluginOptions, readSelection } from "../selection.js";

export type { PluginOptions };

interface WebpackPlugin {
  name: string;
  apply(compiler: { context: string; options: { module: { rules: unknown[] } } }): void;
}

/**
 * The plugin for webpack and Rspack. It puts `do-result/loader` before every other loader.
 *
 * @example
 * export default { entry: "./src/main.ts", plugins: [doResult()] };
 */
export default function doResult(options?: PluginOptions): WebpackPlugin {
  const { engine, selects } = readSelection(options);
  const loader = fileURLToPath(new URL("loader.js", import.meta.url));
  return {
    name: "do-result",
    apply(compiler) {
      // Of the "pre" rules, the last runs first.
      compiler.options.module.rules.push({
        enforce: "pre",
        test: SCRIPT,
        include: (file: string) => selects(file, compiler.context),
        // The ident is part of a module's identity, so a cache never outlives the options.
        use: [{ loader, options: engine, ident: `do-result-${Object.entries(engine).join("-")}` }],
      });
    },
  };
}

const required = forRequire(doResult);
export { required as "module.exports" };
