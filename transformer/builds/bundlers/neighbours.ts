// What the other plugins of a build tell about it.
import { readdirSync, readFileSync } from "node:fs";

/** Such as `vite:dts`, `unplugin-dts` and `rolldown-plugin-dts:generate`. */
const DECLARATION_PLUGIN = /(?:^|[:-])dts(?::|$)/;

export function hasPlugin(plugins: unknown, name: RegExp): boolean {
  return [plugins]
    .flat(Infinity)
    .some(
      (plugin) => typeof plugin === "object" && plugin && "name" in plugin && name.test(String(plugin.name)),
    );
}

/** They would make declarations from the source as it is written. */
export function hasDeclarationPlugin(plugins: unknown): boolean {
  return hasPlugin(plugins, DECLARATION_PLUGIN);
}

/** tsup shows a plugin none of its options, so they are looked for where it finds them. */
export function tsupMakesDeclarations(plugins: unknown): boolean {
  if (!hasPlugin(plugins, /^modify-options$/)) return false;
  const configs = readdirSync(".").filter((name) => name.startsWith("tsup.config."));
  return (
    process.argv.some((arg) => /^--(?:experimental-)?dts\b/.test(arg)) ||
    configs.some((name) => /dts["']?\s*:(?!\s*false)/i.test(readFileSync(name, "utf8")))
  );
}
