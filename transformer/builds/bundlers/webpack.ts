import { fileURLToPath } from "node:url";
import { SCRIPT } from "../../project/file-names.js";
import { forRequire } from "../entry.js";
import { listDiagnostics } from "../errors.js";
import { markerIn, nothingIncluded } from "../got-through.js";
import { type PluginOptions, readSelection, type Selection } from "../selection.js";

export type { PluginOptions };

interface WebpackPlugin {
  name: string;
  apply(compiler: Compiler): void;
}

interface Compiler {
  context: string;
  options: { module: { rules: unknown[] } };
  hooks: { thisCompilation: Hook<Compilation> };
}

interface Compilation {
  errors: { push(error: Error): unknown };
  warnings: { push(warning: Error): unknown };
  hooks: { finishModules: Hook<Iterable<Module>> };
}

interface Module {
  type: string;
  nameForCondition(): string | null | undefined;
  originalSource(): { source(): unknown } | null;
}

interface Hook<T> {
  tap(name: string, use: (value: T) => void): void;
}

/**
 * The plugin for webpack and Rspack. It puts `do-result/loader` before every other loader.
 *
 * @example
 * export default { entry: "./src/main.ts", plugins: [doResult()] };
 */
export default function doResult(options?: PluginOptions): WebpackPlugin {
  const selection = readSelection(options);
  const { engine, selects } = selection;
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
      compiler.hooks.thisCompilation.tap("do-result", (compilation) =>
        compilation.hooks.finishModules.tap("do-result", (modules) =>
          lookOver(compilation, [...modules], selection, compiler.context),
        ),
      );
    },
  };
}

/** Reports an `include` that matches nothing, and the project's own files that were left with their markers. */
function lookOver(
  compilation: Compilation,
  modules: readonly Module[],
  { hasInclude, selects }: Selection,
  root: string,
): void {
  const bare = (message: string): Error => Object.assign(new Error(message), { hideStack: true, stack: "" });
  const files = modules.flatMap((module) => {
    const path = module.type.startsWith("javascript") ? module.nameForCondition() : undefined;
    return path ? [{ module, path, isSelected: SCRIPT.test(path) && selects(path, root) }] : [];
  });
  if (hasInclude && !files.some(({ isSelected }) => isSelected))
    compilation.warnings.push(bare(`do-result ${nothingIncluded()}`));
  for (const { module, path } of files.filter(
    (file) => !file.isSelected && !/[\\/]node_modules[\\/]/.test(file.path),
  )) {
    const found = markerIn("output.tsx", String(module.originalSource()?.source()), selects(path, root));
    if (found) compilation.errors.push(bare(listDiagnostics(path, [found])));
  }
}

const required = forRequire(doResult);
export { required as "module.exports" };
