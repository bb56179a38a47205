// TypeScript cannot parse `try!(r)` or `r?`, so they are the one thing that the view replaces.
import type { Analysis } from "../2-analyze/analyze.js";
import type { Marker } from "../2-analyze/markers.js";
import { type Code, type Edit, edit, sourceOf } from "../4-print/code.js";
import { withRole } from "./roles.js";
import { Casts } from "./type-functions.js";

export function asCall(analysis: Analysis, marker: Marker): Edit {
  return isQuestionMark(marker)
    ? withOperand(analysis, marker, sourceOf(marker.operand))
    : edit(marker.name, calleeOf(analysis, marker));
}

/** The edit that gives a marker of any spelling another operand. */
export function withOperand(analysis: Analysis, marker: Marker, operand: Code): Edit {
  return isQuestionMark(marker)
    ? edit(marker.path.node, [calleeOf(analysis, marker), "(", operand, ")"])
    : edit(marker.operand, operand);
}

function isQuestionMark({ literal, name, operand }: Marker): boolean {
  return literal && operand.start < name.start;
}

function calleeOf({ settings, literalsFollow }: Analysis, { library, name }: Marker): Code {
  const marker = new Casts(settings).of(`typeof import("${library.module}").unwrapOrReturn`);
  // The import that picks the library counts as used, or "organize imports" would remove it.
  const use = literalsFollow === undefined ? "" : `void ${literalsFollow}, `;
  const atName = (code: Code): Code => withRole({ kind: "stands for", place: name }, code);
  return [atName("("), use, atName(marker), ")"];
}
