// Errors of TypeScript's that a hand-written check would not get, and what to write instead.
import type { Analysis } from "../2-analyze/analyze.js";
import { contains } from "../2-analyze/scope.js";
import { HINTS } from "../diagnostics/catalogue.js";
import { declaratorOf } from "./feedback.js";
import type { Placed, Reported } from "./placed.js";

const NO_SUCH_PROPERTY = new Set([2339, 2551]);
const CIRCULAR_VARIABLE = 7022;

export function hintFor({ allMarkers, source }: Analysis, item: Placed<Reported>): string | undefined {
  const { code } = item.diagnostic;
  if (code === CIRCULAR_VARIABLE) {
    const ids = allMarkers.flatMap((marker) => declaratorOf(marker)?.id ?? []);
    return ids.some((id) => contains(id, item)) ? HINTS.annotateVariable : undefined;
  }
  if (!NO_SUCH_PROPERTY.has(code)) return undefined;
  const readsOperand = allMarkers.some(
    ({ operand, library, path }) =>
      operand.end < item.start &&
      contains(path.scope.owner.node, item) &&
      source.text.endsWith(`${source.slice(operand)}.${library.valueField}`, item.end),
  );
  return readsOperand ? HINTS.useTheValue : undefined;
}
