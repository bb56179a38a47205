// TypeScript can work out an edit twice. In the view it knows the failures, but may touch or move
// inserted text. In the real text it cannot do that, but knows no failures and misreads `try!` and `?`.
import type ts from "typescript";
import { endOf, holding } from "../views/offset-map.js";
import type { ViewedFile } from "../views/viewed-file.js";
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
    const textChanges = viewed ? inFile(viewed, file.textChanges, onlyDeletes, policy) : file.textChanges;
    if (!textChanges) return undefined;
    if (textChanges.length > 0) result.push({ ...file, textChanges });
  }
  return result;
}

function inFile(
  viewed: ViewedFile,
  changes: readonly ts.TextChange[],
  onlyDeletes: boolean,
  policy: Policy,
): ts.TextChange[] | undefined {
  const { map } = viewed;
  const real: ts.TextChange[] = [];
  const inProbes: ts.TextChange[] = [];
  for (const change of changes) {
    const { span } = change;
    const exact = map.exactInSource(span);
    if (exact && !leansOnInsertedText(viewed, change)) real.push({ ...change, span: exact });
    else if (!exact && map.coverInSource(span).length === 0) inProbes.push(change);
    else if (onlyDeletes && enclosesInsertedText(viewed, span))
      real.push({ ...change, span: map.coverInSource(span) });
    else return undefined;
  }
  const repeatsRealChange = ({ span }: ts.TextChange): boolean => {
    const original = map.copiedFrom(span);
    return (
      original !== undefined &&
      real.some((other) => other.span.start <= original.start && endOf(original) <= endOf(other.span))
    );
  };
  return policy === "fix all" || inProbes.every(repeatsRealChange) ? real : undefined;
}

function enclosesInsertedText({ map }: ViewedFile, span: ts.TextSpan): boolean {
  return [span.start, endOf(span) - 1].every((start) => map.exactInSource({ start, length: 1 }));
}

/**
 * The view has braces around `if (a) U(r);`, so a statement could be put before it, and parentheses
 * around the operand of `r?`, so any expression could take its place. The real text has neither.
 */
function leansOnInsertedText({ map, code }: ViewedFile, { span, newText }: ts.TextChange): boolean {
  const segment = holding(map.segments, "generated", span.start, endOf(span));
  if (!segment) return true;
  const followsInsertion = span.start === segment.generated && span.start > 0;
  const precedesInsertion = endOf(span) === segment.generated + segment.length && endOf(span) < code.length;
  if (followsInsertion && precedesInsertion) return !/^[\p{ID_Continue}$.]+$/u.test(newText);
  return (followsInsertion || precedesInsertion) && /[\r\n]/.test(newText);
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
