import type { Span } from "oxc-parser";
import type { Code } from "../4-print/code.js";
import type { Problem } from "../diagnostics/catalogue.js";

/** What an error in a stretch of inserted text means. Elsewhere in inserted text it means nothing. */
export type Role =
  /** It is the user's error, at `place`. */
  | { readonly kind: "stands for"; readonly place: Span }
  /** It tells that the error which TypeScript reports in `outer`, if any, belongs at `place`. */
  | { readonly kind: "locates"; readonly place: Span; readonly outer: Span; readonly isMarker: boolean }
  /** It tells that we have this problem to report. */
  | { readonly kind: "signals"; readonly problem: Problem };

export function withRole(role: Role, code: Code): Code {
  return { kind: "region", tag: role, code };
}
