// The modules that come without types.

declare module "@napi-rs/wasm-runtime" {
  export { instantiateNapiModule } from "@emnapi/core";
  export { getDefaultContext } from "@emnapi/runtime";
  export const WASI: new (options: { version: "preview1" }) => import("@emnapi/core").WASIInstance;
  export const emnapiAsyncWorkPlugin: import("@emnapi/core").PluginFactory;
  export const emnapiTSFNPlugin: import("@emnapi/core").PluginFactory;
}

declare module "oxc-parser/src-js/wrap.js" {
  export function wrap(json: unknown): import("oxc-parser").ParseResult;
}

declare module "oxc-parser/src-js/generated/visit/keys.js" {
  export { visitorKeys as default } from "oxc-parser";
}

/** The bundle of worker.ts, which the build puts here as text. */
declare const WORKER_SOURCE: string;
