import { forRequire } from "../entry.js";
import { type PluginOptions, readSelection } from "../selection.js";
import { type EsbuildPlugin, esbuildPlugin } from "./esbuild-plugin.js";

export type { PluginOptions };

/**
 * The plugin for esbuild. List it before other plugins that load scripts.
 *
 * @example
 * await build({ entryPoints: ["src/main.ts"], bundle: true, plugins: [doResult()] });
 */
export default function doResult(options?: PluginOptions): EsbuildPlugin {
  return esbuildPlugin(readSelection(options));
}

const required = forRequire(doResult);
export { required as "module.exports" };
