// The branch that a failure takes becomes nothing, if it passes the failure on, or else a handler.
import type * as ES from "oxc-parser";
import type { TextEdit } from "../../compilers/edits/changes.js";
import type { Asking } from "../../compilers/types/asking.js";
import type { Side } from "../../compilers/types/results.js";
import { type Analysis, contains, isWatched, type Node, type Path, unwrap } from "../../engine/index.js";
import { type FailureTest, lastNameOf } from "./failure-tests.js";
import { Left, type TypedFile } from "./rewrite.js";
import { ownNodes, usesName } from "./syntax.js";

export interface Handler {
  /** `(error) => `, before the text that stays. */
  readonly head: string;
  readonly kept: ES.Span;
  readonly tail: string;
  readonly edits: readonly TextEdit[];
  readonly layout: readonly TextEdit[];
}

/** Whether every arm of it returns or throws. */
export function* leaves(typed: TypedFile, node: Node | null | undefined): Asking<boolean> {
  switch (node?.type) {
    case "ReturnStatement":
    case "ThrowStatement":
      return true;
    case "BlockStatement":
      return yield* leaves(typed, node.body.at(-1));
    case "IfStatement":
      return (yield* leaves(typed, node.consequent)) && (yield* leaves(typed, node.alternate));
    case "TryStatement":
      return (
        (yield* leaves(typed, node.block)) && (!node.handler || (yield* leaves(typed, node.handler.body)))
      );
    case "SwitchStatement": {
      const breaks = ownNodes(node).some(({ type }) => type === "BreakStatement");
      return (
        !breaks &&
        node.cases.some(({ test }) => !test) &&
        (yield* leaves(typed, node.cases.at(-1)?.consequent.at(-1)))
      );
    }
    case "ExpressionStatement":
      return (
        node.expression.type === "CallExpression" &&
        typed.results.is(yield* typed.typeOf(node.expression), "Never")
      );
    default:
      return false;
  }
}

/** Whether a `break` or a `continue` in it goes to a statement around it. */
export function jumpsOut(branch: Node): boolean {
  const nodes = ownNodes(branch);
  return nodes.some((jump) => {
    if (jump.type !== "BreakStatement" && jump.type !== "ContinueStatement") return false;
    const isTarget = (node: Node): boolean =>
      jump.label
        ? node.type === "LabeledStatement" && node.label.name === jump.label.name
        : /^(While|DoWhile|For\w*)Statement$/.test(node.type) ||
          (node.type === "SwitchStatement" && jump.type === "BreakStatement");
    return !nodes.some((node) => isTarget(node) && contains(node, jump));
  });
}

/** `return r`, or the same error in a new failure where that loses nothing. */
export function* passesOn(
  typed: TypedFile,
  { onFailure, subject }: FailureTest,
  side: Side,
  isAsync: boolean,
): Asking<boolean> {
  const returned = onlyReturnOf(onFailure);
  const value = returned && unwrap(returned);
  if (value?.type === "Identifier") return value.name === subject.node.name;
  // A new failure of ours would have no status or meta, and be of the class even if this one is plain.
  if (value?.type !== "CallExpression" || value !== returned || side.library.name === "do-result")
    return false;
  const isMaker = (isAsync ? /^(?:err|errAsync|fail|left)$/ : /^(?:err|fail|left)$/).test(
    lastNameOf(value.callee) ?? "",
  );
  const isError =
    value.arguments.map((argument) => typed.text(argument)).join() ===
    `${subject.node.name}.${side.library.errorField}`;
  return isMaker && isError && (yield* typed.callsLibrary(value, side));
}

/** `uses` are those of the result in the branch. */
export function* handlerFor(
  typed: TypedFile,
  { statement, subject, onFailure: branch }: FailureTest,
  side: Side,
  uses: readonly Path[],
  isAsync: boolean,
): Asking<Handler> {
  const { analysis } = typed;
  const { source } = analysis;
  const nodes = ownNodes(branch);
  if (branch === statement.node.alternate) throw new Left("it handles the failure in its `else`");
  if (analysis.returnsFrom(branch)) throw new Left("its branch has a marker of its own");
  if (nodes.some((node) => node.type === "VariableDeclaration" && node.kind === "var"))
    throw new Left("its branch declares a `var`");
  for (const node of isAsync && isWatched(statement) ? nodes : []) {
    if (node.type === "ReturnStatement" && node.argument && (yield* typed.isPromise(node.argument)))
      throw new Left(
        "its branch returns a promise without `await`, which a handler would wait for inside the `try` or loop",
      );
  }

  const reads = uses.flatMap(({ parent }) =>
    parent && isFieldRead(parent, side.library.errorField) ? parent.node : [],
  );
  const named = namedAtOnce(analysis, branch, reads);
  const error =
    named?.name ??
    ["error", "cause", "reason", "failure"].find(
      (name) => !usesName(analysis, branch, name) && name !== subject.node.name,
    );
  const needsResult = error === undefined || reads.length < uses.length;
  const hasError = error !== undefined && reads.length > 0;
  const parameters = needsResult ? [hasError ? error : "_", subject.node.name] : hasError ? [error] : [];
  const awaits = nodes.some(
    (node) =>
      node.type === "AwaitExpression" ||
      ("await" in node && node.await) ||
      ("kind" in node && node.kind === "await using"),
  );
  const head = `${awaits ? "async " : ""}(${parameters.join(", ")}) => `;
  const renames = hasError
    ? uses.flatMap(({ parent }) =>
        parent && reads.includes(parent.node) ? renamed(typed, parent, error) : [],
      )
    : [];
  const edits = named ? [named.removal] : renames;

  const returned = onlyReturnOf(branch);
  const hasComments = analysis.comments.some(
    (comment) => contains(branch, comment) && !(returned && contains(returned, comment)),
  );
  if (returned && !hasComments) {
    const isBare =
      !/^(?:Object|Sequence)Expression$/.test(returned.type) && !typed.text(returned).startsWith("{");
    const layout = typed.layout.dedent(
      returned,
      source.indentAt(returned.start),
      source.indentAt(statement.node.start),
    );
    return {
      head: isBare ? head : `${head}(`,
      kept: returned,
      tail: isBare ? "" : ")",
      edits: [...edits, ...typed.layout.joined(returned, "", edits)],
      layout,
    };
  }
  const isBlock = branch.type === "BlockStatement";
  return { head: isBlock ? head : `${head}{ `, kept: branch, tail: isBlock ? "" : " }", edits, layout: [] };
}

/** A branch that starts with `const why = r.error`, and reads it nowhere else, has named the handler's parameter. */
function namedAtOnce(
  { comments }: Analysis,
  branch: ES.Statement,
  reads: readonly Node[],
): { name: string; removal: TextEdit } | undefined {
  const [first, next] = branch.type === "BlockStatement" ? branch.body : [];
  if (first?.type !== "VariableDeclaration" || first.kind !== "const" || !next) return undefined;
  const [declarator, ...others] = first.declarations;
  if (declarator?.id.type !== "Identifier" || declarator.id.typeAnnotation || others.length > 0)
    return undefined;
  const removal = { start: first.start, end: next.start, text: "" };
  return reads.length === 1 &&
    declarator.init === reads[0] &&
    !comments.some((each) => contains(removal, each))
    ? { name: declarator.id.name, removal }
    : undefined;
}

function onlyReturnOf(branch: ES.Statement): ES.Expression | undefined {
  const [only, ...rest] = branch.type === "BlockStatement" ? branch.body : [branch];
  return only?.type === "ReturnStatement" && rest.length === 0 ? (only.argument ?? undefined) : undefined;
}

/** Whether it reads this field, and neither writes it nor calls it, which would pass the result as `this`. */
export function isFieldRead({ node, parent }: Path, field: string): boolean {
  if (node.type !== "MemberExpression" || node.computed || lastNameOf(node) !== field) return false;
  const around = parent?.node;
  switch (around?.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForOfStatement":
    case "ForInStatement":
      return around.left !== node;
    case "CallExpression":
      return around.callee !== node;
    case "UnaryExpression":
      return around.operator !== "delete";
    case "Property":
      return parent?.parent?.node.type !== "ObjectPattern";
    default:
      return !/^(?:UpdateExpression|ArrayPattern|RestElement|TaggedTemplateExpression)$/.test(
        around?.type ?? "",
      );
  }
}

/** `{ user: r.value }` becomes `{ user }`. */
export function renamed(typed: TypedFile, { node, parent }: Path, name: string): TextEdit {
  const property = parent?.node;
  const isShorthand =
    property?.type === "Property" && typed.text({ start: property.start, end: node.start }) === `${name}: `;
  return {
    start: isShorthand && property.value === node ? property.start : node.start,
    end: node.end,
    text: name,
  };
}
