// do-result/eslint
import { VERSION } from "../../project/version.js";
import { compileRule } from "./compile-rule.js";
import { parseForESLint } from "./parser.js";

interface Plugin {
  meta: { name: string; version: string };
  // ESLint's own types for these differ from version to version, and need not be installed.
  // oxlint-disable-next-line typescript/no-explicit-any
  rules: { compile: any };
  // oxlint-disable-next-line typescript/no-explicit-any
  configs: { recommended: Record<string, any> };
}

/**
 * A plugin for ESLint's flat config, whose rule also loads in oxlint.
 *
 * @example
 * export default [...tseslint.configs.strictTypeChecked, doResult.configs.recommended];
 */
const plugin: Plugin = {
  meta: { name: "do-result", version: VERSION },
  rules: { compile: compileRule },
  configs: { recommended: {} },
};

plugin.configs.recommended = {
  name: "do-result/recommended",
  files: ["**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}"],
  plugins: { "do-result": plugin },
  languageOptions: { parser: { meta: { name: "do-result/eslint", version: VERSION }, parseForESLint } },
  rules: { "do-result/compile": "error" },
};

export { plugin as default, plugin as "module.exports" };
