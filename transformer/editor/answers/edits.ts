// TypeScript can work out an edit twice. In the view it knows the failures, but may touch or move
// inserted text. In the real text it cannot do that, but knows no failures and misreads `try!` and `?`.
import type ts from "typescript";
import { editsInSource } from "../views/edits.js";
import { endOf } from "../views/offset-map.js";
import type { Context } from "./context.js";

export interface Edit {
  readonly changes: readonly ts.FileTextChanges[];
}

/**
 * - "exact is enough": the real text is asked only if the view's edit does not carry over.
 * - "compare": it is always asked, and wins if only the layout differs, which probes disturb.
 * - "fix all": the same, for an edit that also mends errors in probes, which is of no interest.
 */
type Policy = "exact is enough" | "compare" | "fix all";

/** The edit for the real text, or nothing if neither way gives one that is sure to be right. */
export function bestEdit<T extends Edit>(
  context: Context,
  fileName: string,
  typed: T,
  askPlain: () => T | undefined,
  policy: Policy,
): T | undefined {
  const { revision } = context;
  if (!typed.changes.some((file) => revision.viewed(file.fileName))) return typed;
  const changes = changesInSource(context, typed.changes, policy);
  const exact = changes && { ...typed, changes };
  if (revision.hasLiterals(fileName) || (exact && policy === "exact is enough")) return exact;

  const plain = askPlain();
  if (!plain || plain.changes.some((file) => revision.hasLiterals(file.fileName))) return exact;
  return exact && outcome(context, exact) !== outcome(context, plain) ? exact : plain;
}

function changesInSource(
  { revision }: Context,
  files: readonly ts.FileTextChanges[],
  policy: Policy,
): ts.FileTextChanges[] | undefined {
  const onlyDeletes = files.every((file) => file.textChanges.every(({ newText }) => newText === ""));
  const result: ts.FileTextChanges[] = [];
  for (const file of files) {
    const viewed = revision.viewed(file.fileName);
    const textChanges = viewed
      ? editsInSource(viewed, file.textChanges, { onlyDeletes, fixesAll: policy === "fix all" })
      : file.textChanges;
    if (!textChanges) return undefined;
    if (textChanges.length > 0) result.push({ ...file, textChanges });
  }
  return result;
}

/** The files after the edit, without their white space. */
function outcome({ revision }: Context, { changes }: Edit): string {
  const files = changes.map(({ fileName, textChanges }) => {
    const text = revision.program.getSourceFile(fileName)?.text ?? "";
    let [result, position] = [fileName, 0];
    for (const { span, newText } of textChanges.toSorted((a, b) => a.span.start - b.span.start)) {
      result += text.slice(position, span.start) + newText;
      position = endOf(span);
    }
    return (result + text.slice(position)).replace(/\s+/g, "");
  });
  return files.sort().join("\n");
}
