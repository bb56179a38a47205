// Tells whether a build makes declarations. Its tools would make them from the source as it is written.
import { readdirSync, readFileSync } from "node:fs";

/** Such as `vite:dts`, `unplugin-dts` and `rolldown-plugin-dts:generate`. */
const DECLARATION_PLUGIN = /(?:^|[:-])dts(?::|$)/;

function namesOf(plugins: unknown): string[] {
  return [plugins]
    .flat(Infinity)
    .map((plugin) => (typeof plugin === "object" && plugin && "name" in plugin ? String(plugin.name) : ""));
}

export function hasDeclarationPlugin(plugins: unknown): boolean {
  return namesOf(plugins).some((name) => DECLARATION_PLUGIN.test(name));
}

/** tsup shows a plugin none of its options, so they are looked for where it finds them. */
export function tsupMakesDeclarations(plugins: unknown): boolean {
  if (!namesOf(plugins).includes("modify-options")) return false;
  const configs = readdirSync(".").filter((name) => name.startsWith("tsup.config."));
  return (
    process.argv.some((arg) => /^--(?:experimental-)?dts\b/.test(arg)) ||
    configs.some((name) => /dts["']?\s*:(?!\s*false)/i.test(readFileSync(name, "utf8")))
  );
}
