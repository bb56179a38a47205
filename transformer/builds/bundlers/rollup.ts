import { forRequire } from "../entry.js";
import { type PluginOptions, readSelection } from "../selection.js";
import { type RollupPlugin, rollupPlugin } from "./rollup-plugin.js";

export type { PluginOptions };

/**
 * The plugin for Rollup and Rolldown.
 *
 * @example
 * export default { input: "src/main.ts", plugins: [doResult()] };
 */
export default function doResult(options?: PluginOptions): RollupPlugin {
  return rollupPlugin(readSelection(options));
}

const required = forRequire(doResult);
export { required as "module.exports" };
