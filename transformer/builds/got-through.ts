// A marker that no plugin compiled throws only when it runs. Where a host shows us one, the build fails.
import { analyze, type Diagnostic, locate, NOWHERE, problem } from "../engine/index.js";

/**
 * The first marker of a text that is sure to be one: it is in a marked function, or imported from
 * do-result. With `isKnown`, any will do, since the file is known to have had some.
 */
export function markerIn(
  filename: string,
  text: string,
  isSelected: boolean,
  isKnown = false,
): Diagnostic | undefined {
  const analysis = analyze(text, { filename });
  const marker = analysis?.allMarkers.find(
    ({ path, isLibraryAssumed, method }) =>
      isKnown || analysis.markerAt(path.node) || !(isLibraryAssumed || method),
  );
  return (
    analysis && marker && locate(analysis.source, [problem(marker.name, "gotThrough", { isSelected })])[0]
  );
}

export function nothingIncluded(): string {
  const { code, message, hint } = problem(NOWHERE, "nothingIncluded");
  return `${code}: ${message}\n  hint: ${hint}`;
}
