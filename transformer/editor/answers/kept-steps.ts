// TypeScript takes a variable's initializer for harmless, and deletes it with the unused variable.
//
//   const user = unwrapOrReturn(find(id));  →  unwrapOrReturn(find(id));
import type ts from "typescript";
import { ancestorsOf, contains, type Node } from "../../engine/index.js";
import type { Document } from "../views/document.js";
import { endOf, spanBetween } from "../views/offset-map.js";
import type { Context } from "./context.js";
import type { Edit } from "./edits.js";

/** The edit, without the deletion of any step that may return from its function. */
export function keepingSteps<T extends Edit>({ revision }: Context, edit: T): T {
  const changes = edit.changes.flatMap((file) => {
    const document = revision.document(file.fileName);
    const textChanges = file.textChanges.flatMap((change) =>
      change.newText === "" && document?.returnsFrom(change.span) ? nameAlone(document, change.span) : change,
    );
    return textChanges.length > 0 ? { ...file, textChanges } : [];
  });
  return { ...edit, changes };
}

/** Nothing where what is left would be no statement of its own. */
function nameAlone({ view, source }: Document, span: ts.TextSpan): ts.TextChange[] {
  const deleted = { start: span.start, end: endOf(span) };
  const marker = view?.analysis.allMarkers.find(({ path }) => contains(deleted, path.node));
  const statement: Node | undefined =
    marker && ancestorsOf(marker.path).findLast(({ node }) => contains(deleted, node))?.node;
  const [declarator, ...others] = statement?.type === "VariableDeclaration" ? statement.declarations : [];
  const init = declarator?.init;
  if (!statement || !init || others.length > 0) return [];
  if (!/^(?!function\b|class\b|async\b)[\p{ID_Start}$_]/u.test(source.slice(init))) return [];
  return [{ span: spanBetween(statement.start, init.start), newText: "" }];
}
