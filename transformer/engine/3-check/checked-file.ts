import type { Analysis } from "../2-analyze/analyze.js";
import { SelfReferences } from "./self-reference.js";
import { Casts } from "./type-functions.js";

/** What the marked functions of one file share. */
export interface CheckedFile {
  readonly analysis: Analysis;
  readonly selves: SelfReferences;
  readonly casts: Casts;
  /** The view's own names start with this, which the file does not hold. */
  readonly prefix: string;
}

export function checkedFile(analysis: Analysis): CheckedFile {
  let prefix = "$failure";
  while (analysis.source.text.includes(prefix)) prefix += "$";
  return { analysis, selves: new SelfReferences(analysis), casts: new Casts(analysis.settings), prefix };
}
