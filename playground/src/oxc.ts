// Takes the place of the engine's 1-parse/oxc.ts: the same parser, as WebAssembly without threads.
import {
  emnapiAsyncWorkPlugin,
  emnapiTSFNPlugin,
  getDefaultContext,
  instantiateNapiModule,
  WASI,
} from "@napi-rs/wasm-runtime";
import type * as Oxc from "oxc-parser";
import { wrap } from "oxc-parser/src-js/wrap.js";

export { default as visitorKeys } from "oxc-parser/src-js/generated/visit/keys.js";

const bytes = await (await fetch(new URL("parser.wasm", import.meta.url))).arrayBuffer();
const memory = new WebAssembly.Memory({ initial: 1024, maximum: 16_384 });

const { napiModule } = await instantiateNapiModule(bytes, {
  context: getDefaultContext(),
  wasi: new WASI({ version: "preview1" }),
  plugins: [emnapiAsyncWorkPlugin, emnapiTSFNPlugin],
  overwriteImports: (imports) => ({
    ...imports,
    env: { ...imports.env, ...imports.napi, ...imports.emnapi, memory },
  }),
  beforeInit({ instance: { exports } }) {
    for (const [name, register] of Object.entries(exports))
      if (name.startsWith("__napi_register__") && typeof register === "function") register();
  },
});

export function parseSync(text: string, options: Oxc.ParserOptions): Oxc.ParseResult {
  return wrap(napiModule.exports.parseSync("", text, options));
}
