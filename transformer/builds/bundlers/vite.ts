import { VERSION } from "../../project/version.js";
import { forRequire } from "../entry.js";
import { type PluginOptions, readSelection } from "../selection.js";
import { type EsbuildPlugin, esbuildPlugin } from "./esbuild-plugin.js";
import { type RollupPlugin, rollupPlugin } from "./rollup-plugin.js";

export type { PluginOptions };

interface VitePlugin extends RollupPlugin {
  enforce: "pre";
  config(): object;
  configEnvironment(name: string): object | undefined;
  configResolved(config: { root: string; command: string }): void;
}

type Optimizer =
  { rolldownOptions: { plugins: RollupPlugin[] } } | { esbuildOptions: { plugins: EsbuildPlugin[] } };

/**
 * The plugin for Vite and Vitest.
 *
 * @example
 * export default defineConfig({ plugins: [doResult()] });
 */
export default function doResult(options?: PluginOptions): VitePlugin {
  const selection = readSelection(options);
  let root = process.cwd();
  let isBuild = false;
  const plugin = (isWhole = (): boolean => false): RollupPlugin =>
    rollupPlugin(selection, { root: () => root, isWhole });
  // The hash of the dependency cache covers the names of plugins, and not their options.
  const name = `do-result ${VERSION} ${JSON.stringify(options ?? {}, (_, value: unknown) => (value instanceof RegExp ? String(value) : value))}`;

  // The dependency scan parses the project's files without its plugins, and would stop at `x?`.
  // It runs on Rolldown from Vite 8, and on esbuild before.
  const optimizer = (context: unknown): Optimizer =>
    // Before Vite 7 these hooks have no `this`.
    (context as { meta?: { rolldownVersion?: string } } | undefined)?.meta?.rolldownVersion
      ? { rolldownOptions: { plugins: [{ ...plugin(), name }] } }
      : { esbuildOptions: { plugins: [{ ...esbuildPlugin(selection, () => root), name }] } };

  return {
    ...plugin(() => isBuild),
    enforce: "pre",
    config() {
      // A build bundles each worker apart, with plugins of its own.
      return { optimizeDeps: optimizer(this), worker: { plugins: () => [{ ...plugin(), enforce: "pre" }] } };
    },
    configEnvironment(name) {
      // Only the client inherits `optimizeDeps` from the top level.
      return name === "client" ? undefined : { optimizeDeps: optimizer(this) };
    },
    configResolved(config) {
      root = config.root;
      isBuild = config.command === "build";
    },
  };
}

const required = forRequire(doResult);
export { required as "module.exports" };
