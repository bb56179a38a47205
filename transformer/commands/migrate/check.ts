// Rewrites one hand-written check.
//
//   const r = step(); if (r.isErr()) return r; const x = r.value;  →  const x = U(step());
//   if (r.isErr()) return respond(r.error); use(r.value);          →  const value = U(r, (error) => respond(error)); use(value);
import type { TextEdit } from "../../compilers/edits/changes.js";
import type { Asking } from "../../compilers/types/asking.js";
import type { Side } from "../../compilers/types/results.js";
import { type Binding, contains, type FunctionNode, type Node, type Path } from "../../engine/index.js";
import { type Handler, handlerFor, isFieldRead, renamed } from "./branch.js";
import { type Arm, lifted } from "./else.js";
import { type FailureTest, lastNameOf } from "./failure-tests.js";
import { Left, type Rewrite, type TypedFile } from "./rewrite.js";
import { commentsIn, siblingsOf, startsAnew, usesName } from "./syntax.js";
import type { ValueNames } from "./value-names.js";

const AROUND_A_STEP = "unwrapOrReturn(, () =>";

interface Alias {
  readonly statement: Node;
  readonly read: Path;
  /** Whether it stands right after the check. */
  readonly isNext: boolean;
  readonly name: string | undefined;
}

interface Step {
  readonly statement: Node;
  readonly init: Node;
}

export class Check {
  /** Where the rewritten text starts. */
  readonly start: number;
  readonly #typed: TypedFile;
  readonly #test: FailureTest;
  readonly #side: Side;
  readonly #fn: Path<FunctionNode>;
  readonly #isPassedOn: boolean;
  readonly #names: ValueNames;
  /** What a success takes, where the `if` has an `else`. */
  readonly #arm: Arm | undefined;
  /** The statements that run after a success. */
  readonly #following: readonly Node[];
  readonly #inBranch: Path[];
  /** The later `r.value`. */
  readonly #reads: Path[];
  /** `const r = step();`, if it stands right before the check and nothing else needs `r`. */
  readonly #step: Step | undefined;
  /** The same, if the marker takes its place. */
  readonly #declaration: Step | undefined;

  constructor(
    typed: TypedFile,
    test: FailureTest,
    side: Side,
    fn: Path<FunctionNode>,
    isPassedOn: boolean,
    names: ValueNames,
  ) {
    const { statement, subject, onFailure, onSuccess } = test;
    const binding = subject.scope.resolve(subject.node.name);
    if (!binding) throw new Left("the result is no variable of this file");
    const uses = typed.analysis
      .referencesIn(binding.scope.node)
      .filter(({ node, scope }) => node.name === binding.name && scope.resolve(node.name) === binding);
    const siblings = siblingsOf(statement);
    const index = siblings.indexOf(statement.node);
    this.#arm = onSuccess ? lifted(typed.analysis, statement, onSuccess, fn.node) : undefined;
    this.#following = [...(this.#arm?.statements ?? []), ...siblings.slice(index + 1)];
    const later = uses.filter(({ node }) => this.#following.some((each) => contains(each, node)));
    this.#typed = typed;
    this.#test = test;
    this.#side = side;
    this.#fn = fn;
    this.#isPassedOn = isPassedOn;
    this.#names = names;
    this.#inBranch = uses.filter(({ node }) => contains(onFailure, node));
    this.#reads = later.flatMap(({ parent }) =>
      parent && isFieldRead(parent, side.library.valueField) ? parent : [],
    );
    if (this.#reads.length < later.length) throw new Left("the result is used again");
    if (isReassigned(binding) && later.length + this.#inBranch.length > 1)
      throw new Left("the result's variable is reassigned");
    if (this.#reads.some((read) => isInHoisted(read, statement.node.start)))
      throw new Left("the result is used in a function that may run before the check");

    const isAlone = uses.length === 1 + later.length + this.#inBranch.length && !isReassigned(binding);
    this.#step = isAlone ? declarationOf(binding, siblings[index - 1], side) : undefined;
    // Beside a handler, a long step would be indented and take more lines than the `if` did.
    const isShort =
      this.#step && typed.layout.fits(typed.text(this.#step.statement) + AROUND_A_STEP, statement.node.start);
    this.#declaration = isPassedOn || isShort ? this.#step : undefined;
    this.start = (this.#declaration?.statement ?? statement.node).start;
  }

  *ways(): Asking<Rewrite[]> {
    const handler = this.#isPassedOn
      ? undefined
      : yield* handlerFor(this.#typed, this.#test, this.#side, this.#inBranch, this.#fn.node.async);
    const alias = this.#alias();
    return [...(alias ? [this.#rewrite(handler, alias)] : []), this.#rewrite(handler, undefined)];
  }

  /** The statement that takes `r.value` as it is, and can take the marker itself. */
  #alias(): Alias | undefined {
    const { analysis } = this.#typed;
    const [read, ...others] = this.#reads;
    const statement = read && this.#following.find((each) => contains(each, read.node));
    if (!read || !statement || analysis.comments.some((comment) => contains(statement, comment)))
      return undefined;
    const isNext = this.#following[0] === statement;
    const own = { start: this.start, end: statement.start };
    const alias = { statement, read, isNext, name: undefined };
    if (statement.type === "ReturnStatement")
      return isNext && statement.argument === read.node ? alias : undefined;
    if (statement.type === "ExpressionStatement") {
      const { expression } = statement;
      const isPlain =
        expression.type === "AssignmentExpression" &&
        expression.operator === "=" &&
        expression.left.type === "Identifier";
      return isNext && isPlain && expression.right === read.node && others.length === 0 ? alias : undefined;
    }
    const [declarator, ...more] =
      statement.type === "VariableDeclaration" && statement.kind !== "var" ? statement.declarations : [];
    if (declarator?.init !== read.node || more.length > 0 || analysis.referencesIn(declarator.id).length > 0)
      return undefined;
    const name = declarator.id.type === "Identifier" ? declarator.id.name : undefined;
    const isConstant = "kind" in statement && statement.kind === "const" && !declarator.id.typeAnnotation;
    const reaches = ({ scope }: Path): boolean =>
      name !== undefined && scope.resolve(name)?.declaration.node === declarator;
    // Of a later statement, only a name can move up: a pattern would read its properties too early.
    if (name === undefined ? !isNext : usesName(analysis, own, name)) return undefined;
    return others.length === 0 || (isConstant && others.every(reaches)) ? { ...alias, name } : undefined;
  }

  #rewrite(handler: Handler | undefined, alias: Alias | undefined): Rewrite {
    const typed = this.#typed;
    const { statement, subject } = this.#test;
    const { node } = statement;
    const marker = typed.marker(this.#side.library, statement);
    const name = alias
      ? alias.name
      : this.#reads.length > 0
        ? this.#names.of(subject.node.name, this.#fn.node, this.#declaration !== undefined)
        : undefined;
    const target = alias
      ? typed.text({ start: alias.statement.start, end: alias.read.node.start })
      : name
        ? `const ${name} = `
        : "";
    const operand = this.#declaration?.init ?? subject.node;
    const { source } = typed.analysis;
    const kept = this.#arm?.kept;
    const end = alias?.isNext ? alias.statement.end : (kept?.start ?? node.end);
    const rest = { start: kept?.end ?? node.end, end: node.end };
    const indent = source.indentAt(node.start);
    const moved = alias && !alias.isNext ? [this.#without(alias.statement)] : [];

    // The operand and the handler stay where they are, and the text around them is replaced.
    const opening = { start: this.start, end: operand.start };
    const joint = { start: operand.end, end: handler?.kept.start ?? operand.end };
    const closing = { start: handler?.kept.end ?? operand.end, end };
    const comments = commentsIn(typed.analysis, [opening, joint, closing, rest], node);
    const needsBraces =
      comments !== "" &&
      siblingsOf(statement).length === 1 &&
      statement.parent?.node.type !== "BlockStatement";
    const ending =
      (this.#usesSemicolons(end) ? ";" : "") + (end === kept?.start ? source.lineBreak + indent : "");
    const edits: TextEdit[] = [
      { ...opening, text: `${needsBraces ? "{ " : ""}${comments}${target}${marker.name}(` },
      ...typed.layout.joined(operand, ""),
      ...(handler ? [{ ...joint, text: `, ${handler.head}` }, ...handler.edits] : []),
      { ...closing, text: `${handler?.tail ?? ""})${ending}${needsBraces ? " }" : ""}` },
      ...(rest.start < rest.end ? [{ ...rest, text: "" }] : []),
      ...moved,
      ...(this.#step && !this.#declaration ? typed.layout.closedUp(this.#step.statement, node) : []),
      ...this.#reads.flatMap((read) =>
        read === alias?.read || name === undefined ? [] : renamed(typed, read, name),
      ),
    ];
    const layout = [
      ...(handler?.layout ?? []),
      ...(kept ? typed.layout.dedent(kept, source.indentAt(kept.start), indent) : []),
    ];
    return { edits, layout, imports: marker.imports, marks: this.#fn };
  }

  /** What is left must not run into the statement before it, in code without semicolons. */
  #without(statement: Node): TextEdit {
    const { source } = this.#typed.analysis;
    const start = source.beforeSpace(statement.start);
    return startsAnew(this.#typed.analysis, statement.end)
      ? { start, end: statement.end, text: "" }
      : { start: statement.start, end: statement.end, text: ";" };
  }

  /** A statement that follows on the same line, or that starts with a bracket, needs one in any style. */
  #usesSemicolons(end: number): boolean {
    const { source, program } = this.#typed.analysis;
    const model =
      this.#declaration?.statement ?? program.body.find(({ type }) => type === "ImportDeclaration");
    return (
      !model ||
      source.text[model.end - 1] === ";" ||
      !(end === this.#arm?.kept.start
        ? /\w/.test(source.text.charAt(end))
        : startsAnew(this.#typed.analysis, end))
    );
  }
}

function isReassigned({ writes, writtenElsewhere, kind }: Binding): boolean {
  return kind === "import" || writtenElsewhere || writes.length > 0;
}

function isInHoisted(read: Path, from: number): boolean {
  for (let path = read.parent; path && path.node.start >= from; path = path.parent)
    if (path.node.type === "FunctionDeclaration") return true;
  return false;
}

/** One that takes another result's value is left to that result's own check. */
function declarationOf(
  { declaration: { node, parent } }: Binding,
  previous: Node | undefined,
  { library }: Side,
): Step | undefined {
  const statement = parent?.node;
  if (
    node.type !== "VariableDeclarator" ||
    statement?.type !== "VariableDeclaration" ||
    statement !== previous
  )
    return undefined;
  const { id, init } = node;
  const isValue =
    init?.type === "MemberExpression" &&
    init.object.type === "Identifier" &&
    lastNameOf(init) === library.valueField;
  const isPlain =
    id.type === "Identifier" &&
    !id.typeAnnotation &&
    statement.declarations.length === 1 &&
    /^(?:const|let)$/.test(statement.kind);
  return init && isPlain && !isValue ? { statement, init } : undefined;
}
