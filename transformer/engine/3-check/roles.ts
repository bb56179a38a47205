import type { Span } from "oxc-parser";
import type { Marker } from "../2-analyze/markers.js";
import type { Code } from "../4-print/code.js";
import type { Problem } from "../diagnostics/catalogue.js";

/** What a probe can find out about an operand, in the order of the arguments that tell it. */
export const VERDICTS = ["untyped", "promise", "foreign", "no result", "cannot fail"] as const;

/** What an error in a stretch of inserted text means. Elsewhere in inserted text it means nothing. */
export type Role =
  /** It is the user's error, at `place`. */
  | { readonly kind: "stands for"; readonly place: Span }
  /** It tells that the error which TypeScript reports in `outer`, if any, belongs at `place`. */
  | { readonly kind: "locates"; readonly place: Span; readonly outer: Span; readonly isMarker: boolean }
  /** It tells that we have this problem to report. */
  | { readonly kind: "signals"; readonly problem: Problem }
  /** It is an error in the copy of this part of the marker. */
  | { readonly kind: "operand" | "handler"; readonly marker: Marker }
  /** It tells this of the marker's operand. */
  | { readonly kind: "verdict"; readonly marker: Marker; readonly says: (typeof VERDICTS)[number] }
  /** It tells that the function of these markers returns an `any`, and whether a caller sees that type. */
  | { readonly kind: "returns any"; readonly lost: readonly Lost[]; readonly isSeen: boolean };

/** What to report if this marker's failure is swallowed. */
export interface Lost {
  readonly marker: Marker;
  readonly problem: Problem;
}

export function withRole(role: Role, code: Code): Code {
  return { kind: "region", tag: role, code };
}
