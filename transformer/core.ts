// do-result/core: the public part of the engine.
export { transform } from "./engine/index.js";
export type { Diagnostic, Options, SourceMap, TransformOptions, TransformResult } from "./engine/index.js";
