import { forRequire } from "../entry.js";
import { type BunPlugin, bunPlugin } from "./bun-plugin.js";
import { createCompiler } from "../register/compiler.js";
import type { PluginOptions } from "../selection.js";

export type { PluginOptions };

/**
 * The plugin for `Bun.build`. To run and to test, preload `do-result/register`.
 *
 * @example
 * await Bun.build({ entrypoints: ["src/main.ts"], outdir: "dist", plugins: [doResult()] });
 */
export default function doResult(options: PluginOptions = {}): BunPlugin {
  return bunPlugin(createCompiler(options));
}

const required = forRequire(doResult);
export { required as "module.exports" };
