// The engine's door: all that the other rooms may use of it.
export { skipTrivia, SourceText } from "./1-parse/source-text.js";
export type { Analysis } from "./2-analyze/analyze.js";
export { type CheckView, createCheckView } from "./3-check/check-view.js";
export type { Reported } from "./3-check/placed.js";
export type { Translated } from "./3-check/translate.js";
export type { Segment } from "./4-print/printer.js";
export type { SourceMap } from "./4-print/source-map.js";
export { analyze } from "./compile.js";
export { NOWHERE, type Problem } from "./diagnostics/catalogue.js";
export { codeFrame, type Diagnostic, formatDiagnostics } from "./diagnostics/diagnostic.js";
export { LIBRARIES } from "./libraries.js";
export { missingMark } from "./missing-mark.js";
export {
  badOption,
  optionProblems,
  type Options,
  optionsError,
  readOptions,
  type TransformOptions,
} from "./options.js";
export { firstFrom } from "./sorted.js";
export { MARKER_HINT, mayHoldLiteralMarkers, mayHoldMarkers } from "./spellings.js";
export { transform, transformAnalyzed, type TransformResult } from "./transform.js";
