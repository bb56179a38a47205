// The one place that loads oxc-parser. It takes the package's files one by one: under
// `--conditions=browser` the main entry is the WebAssembly build, and under Yarn's Plug'n'Play, Node 20
// cannot `require` an ES module that imports another.
// oxlint-disable-next-line no-restricted-imports -- a browser gets another file in place of this one
import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";

const load = <Module>(file: string): Module => createRequire(import.meta.url)(`oxc-parser/src-js/${file}.js`);

const binding = load<typeof Oxc>("bindings");
const { wrap } = load<{ wrap(json: unknown): Oxc.ParseResult }>("wrap");

export const visitorKeys: typeof Oxc.visitorKeys = load<{ default: typeof Oxc.visitorKeys }>(
  "generated/visit/keys",
).default;

export function parseSync(text: string, options: Oxc.ParserOptions): Oxc.ParseResult {
  return wrap(binding.parseSync("", text, options));
}
