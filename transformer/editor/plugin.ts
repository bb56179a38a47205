// The tsserver plugin.
//
// The project's own language service keeps the real text, so tsserver and other plugins, which read
// its program directly, never meet a view. Questions that depend on types go to a second service,
// whose program has the check views in place of the marked files and shares all the others.
import type ts from "typescript";
import { announceQuickFixes } from "./answers/own-fixes.js";
import type { TypeScript } from "./internals.js";
import { route } from "./router.js";

/** Set on a project that has the plugin. */
const INSTALLED = Symbol.for("do-result/editor");

/**
 * The plugin's factory, which tsserver calls.
 *
 * @example
 * // tsconfig.json
 * { "compilerOptions": { "plugins": [{ "name": "do-result/editor" }] } }
 */
function plugin({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  return {
    create(info) {
      // After a change to the tsconfig, tsserver applies each plugin again, on top of the last time.
      if (INSTALLED in info.project) return info.languageService;
      Object.defineProperty(info.project, INSTALLED, { value: true });
      announceQuickFixes(typescript);
      return route(typescript, info);
    },
  };
}

// tsserver loads a plugin with `require`, and wants the function itself.
export { plugin as default, plugin as "module.exports" };
