// The engine's door: all that the other rooms may use of it.
export {
  childrenOf,
  type FunctionNode,
  isFunction,
  isTight,
  isUsing,
  keyName,
  type Node,
  unwrap,
  withoutParentheses,
} from "./1-parse/ast.js";
export { parseSync, visitorKeys } from "./1-parse/oxc.js";
export { isTypeScript } from "./1-parse/parse.js";
export { skipTrivia, SourceText } from "./1-parse/source-text.js";
export type { Analysis } from "./2-analyze/analyze.js";
export { isWatched, watchesReturns } from "./2-analyze/returns.js";
export { deafCallerOf } from "./2-analyze/callbacks.js";
export { undeclaredExportProblems, undeclaredExports } from "./2-analyze/exports.js";
export { describeFunction, holderOf, placeOfFunction } from "./2-analyze/function-names.js";
export type { Marker } from "./2-analyze/markers.js";
export { hasOverloads } from "./2-analyze/marks.js";
export { ancestorsOf, type Binding, contains, functionAround, type Path } from "./2-analyze/scope.js";
export { type CheckView, createCheckView } from "./3-check/check-view.js";
export type { Reported } from "./3-check/placed.js";
export type { Translated } from "./3-check/translate.js";
export type { Segment } from "./4-print/printer.js";
export type { SourceMap } from "./4-print/source-map.js";
export { analyze, read } from "./compile.js";
export { NOWHERE, type Problem, problem } from "./diagnostics/catalogue.js";
export { codeFrame, type Diagnostic, formatDiagnostics, locate } from "./diagnostics/diagnostic.js";
export { LIBRARIES, type Library, libraryOfModule } from "./libraries.js";
export { markFor, missingMark } from "./missing-mark.js";
export {
  badOption,
  isOn,
  optionProblems,
  type Options,
  optionsError,
  readOptions,
  type TransformOptions,
} from "./options.js";
export { firstFrom } from "./sorted.js";
export { MARKER_HINT, mayHoldLiteralMarkers, mayHoldMarkers } from "./spellings.js";
export { transform, transformAnalyzed, type TransformResult } from "./transform.js";
