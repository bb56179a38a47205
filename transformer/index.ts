export type { SourceMap } from "./4-print/source-map.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export type { Options, TransformOptions } from "./options.js";
export { transform, type TransformResult } from "./transform.js";
