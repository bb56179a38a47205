// The one place that loads oxc-parser. It takes the package's files one by one: under
// `--conditions=browser` the main entry is the WebAssembly build, and under Yarn's Plug'n'Play, Node 20
// cannot `require` an ES module that imports another.
// oxlint-disable-next-line no-restricted-imports -- a browser gets another file in place of this one
import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";

type Parse = (filename: string, text: string, options: Oxc.ParserOptions) => Oxc.ParseResult;

const load = <Module>(file: string): Module => createRequire(import.meta.url)(`oxc-parser/src-js/${file}.js`);

const binding = load<typeof Oxc>("bindings");
const { wrap } = load<{ wrap(json: unknown): Oxc.ParseResult }>("wrap");

export const visitorKeys: typeof Oxc.visitorKeys = load<{ default: typeof Oxc.visitorKeys }>(
  "generated/visit/keys",
).default;

/** Raw transfer is ten times as fast as JSON, but its reader takes as long to load as this much text to parse. */
const WORTH_RAW_TRANSFER = 20_000;

let parsed = 0;
let parseRaw: Parse | false | undefined;

export function parseSync(text: string, options: Oxc.ParserOptions): Oxc.ParseResult {
  parsed += text.length;
  if (parsed > WORTH_RAW_TRANSFER && parseRaw !== false) {
    try {
      parseRaw ??=
        binding.rawTransferSupported() && load<{ parseSyncRaw: Parse }>("raw-transfer/eager").parseSyncRaw;
      if (parseRaw) return parseRaw("", text, options);
    } catch {
      // It could not reserve its gigabytes of addresses, or its reader, which recurses, ran out of stack.
      parseRaw = false;
    }
  }
  return wrap(binding.parseSync("", text, options));
}
