// Rewrites neverthrow's `safeTry`, and `Result.gen` of Effect and better-result.
//
//   function f() { return safeTry(function* () { const x = yield* step(); … }); }  →  function f() { const x = U(step()); … }
//
// Where the body cannot become the function's own, it becomes a marked arrow.
import type * as ES from "oxc-parser";
import { annotationsFor } from "../../compilers/annotate/return-type.js";
import { type Change, insertion, type TextEdit } from "../../compilers/edits/changes.js";
import { importsOf } from "../../compilers/edits/imports.js";
import type { Asking } from "../../compilers/types/asking.js";
import type { Side } from "../../compilers/types/results.js";
import { functionAround, type FunctionNode, isTypeScript, markFor, type Path } from "../../engine/index.js";
import { lastNameOf } from "./failure-tests.js";
import { GeneratorBody } from "./generator-body.js";
import { Left, type Rewrite, type Site, type TypedFile } from "./rewrite.js";
import { commentsIn, insideOf, usesName } from "./syntax.js";

export function* generatorsIn(typed: TypedFile): Asking<Site[]> {
  const sites: Site[] = [];
  const claims = new Map<string, string>();
  for (const call of driverCalls(typed)) {
    const type = yield* typed.typeOf(call.node);
    const side = yield* typed.resultIn(yield* typed.results.awaited(type));
    if (!side || !(yield* typed.callsLibrary(call.node, side))) continue;
    const within = functionAround(call);
    const { node } = call;
    const common = {
      path: typed.file.path,
      analysis: typed.analysis,
      kind: "generator",
      at: node,
      within,
      place: node,
      scope: within?.node ?? node,
    } as const;
    try {
      sites.push({ ...common, ways: yield* new Generator(typed, call, side).ways(claims) });
    } catch (error) {
      if (!(error instanceof Left)) throw error;
      sites.push({ ...common, ways: [], reason: error.message });
    }
  }
  return sites;
}

function driverCalls({ analysis }: TypedFile): Path<ES.CallExpression>[] {
  return analysis.survey.references.flatMap((use) => {
    const callee = use.parent?.node.type === "MemberExpression" ? use.parent : use;
    const { node, parent, scope } = callee.parent ?? use;
    const isDriver =
      node.type === "CallExpression" &&
      node.callee === callee.node &&
      /^(?:safeTry|gen)$/.test(lastNameOf(callee.node) ?? "");
    return isDriver ? [{ node, parent, scope }] : [];
  });
}

class Generator {
  readonly #typed: TypedFile;
  readonly #call: Path<ES.CallExpression>;
  readonly #side: Side;
  readonly #fn: ES.Function;
  readonly #body: ES.FunctionBody;

  constructor(typed: TypedFile, call: Path<ES.CallExpression>, side: Side) {
    const [fn, ...rest] = call.node.arguments;
    if (
      fn?.type !== "FunctionExpression" ||
      !fn.generator ||
      !fn.body ||
      fn.params.length + rest.length > 0 ||
      fn.id
    )
      throw new Left("it is not given just a plain generator, written in place");
    this.#typed = typed;
    this.#call = call;
    this.#side = side;
    this.#fn = fn;
    this.#body = fn.body;
  }

  *ways(claims: Map<string, string>): Asking<Rewrite[]> {
    const { edits, imports } = yield* new GeneratorBody(
      this.#typed,
      this.#call,
      this.#side,
      this.#body,
      this.#fn.async,
    ).change();
    const frames = [...(yield* this.#asOwnBody(claims)), ...this.#asArrow()];
    return frames.map((frame) => ({
      ...frame,
      edits: [...edits, ...frame.edits],
      imports: [...imports, ...frame.imports],
    }));
  }

  /** Where the function around it ends by returning the call. Its type is written out, or it would become a union. */
  *#asOwnBody(claims: Map<string, string>): Asking<Rewrite[]> {
    const { analysis, results, file } = this.#typed;
    const { source } = analysis;
    const outer = functionAround(this.#call);
    const statement = this.#call.parent?.node;
    const body = outer?.node.body;
    const isLast =
      statement?.type === "ReturnStatement" &&
      body?.type === "BlockStatement" &&
      body.body.at(-1) === statement;
    if (!outer || !(isLast || body === this.#call.node) || outer.node.generator || !this.#fitsInto(outer))
      return [];

    const [opening, closing] = [
      { start: (isLast ? statement : this.#call.node).start, end: this.#body.start },
      { start: this.#body.end, end: (isLast ? statement : this.#call.node).end },
    ];
    if (commentsIn(analysis, [opening, closing], outer.node) !== "") return [];
    const inside = insideOf(analysis, this.#body);
    const endsInComment = analysis.comments.some(({ end, type }) => type === "Line" && end === inside.end);
    if (isLast && (inside.start >= inside.end || (endsInComment && !source.startsLine(body.end - 1))))
      return [];
    const edits: TextEdit[] = isLast
      ? [
          { start: opening.start, end: inside.start, text: "" },
          { start: inside.end, end: closing.end, text: "" },
        ]
      : [
          { start: source.beforeSpace(opening.start), end: opening.end, text: " " },
          { ...closing, text: "" },
        ];
    const depth = isLast
      ? [source.indentAt(inside.start), source.indentAt(opening.start)]
      : [source.indentAt(opening.start), source.indentAt(outer.node.start)];
    const layout = this.#typed.layout.dedent(isLast ? inside : this.#body, depth[0] ?? "", depth[1] ?? "");

    const isDeclared = analysis.declaresReturnType(outer) || !isTypeScript(file.path);
    const annotations = isDeclared
      ? undefined
      : yield* annotationsFor(results, file, analysis, outer, claims);
    const types: readonly Change[] = !annotations
      ? [{ edits: [], imports: [] }]
      : "ways" in annotations
        ? annotations.ways.slice(0, 1)
        : [];
    // `resultAsync` keeps the type without spelling it out.
    const isTooLong = ({ edits: declaring }: Change): boolean =>
      this.#fn.async &&
      this.#side.library.name === "neverthrow" &&
      declaring.some(({ text }) => text.length > 60);
    return types
      .filter((type) => !isTooLong(type))
      .map(({ edits: declaring, imports }) => ({
        edits: [...declaring, ...edits],
        imports,
        layout,
        marks: outer,
      }));
  }

  /** A sync function that gives a `ResultAsync` has to go on giving one. */
  #fitsInto(outer: Path<FunctionNode>): boolean {
    const { analysis } = this.#typed;
    const member = outer.parent?.node;
    if (
      (this.#fn.async && !outer.node.async) ||
      (member && "kind" in member && /^(?:constructor|set)$/.test(member.kind))
    )
      return false;
    const own = [...(analysis.survey.scopes.get(this.#fn)?.bindings?.keys() ?? [])];
    const before = { start: outer.node.start, end: this.#fn.start };
    const hasDirective = this.#body.body.some((node) => "directive" in node && node.directive);
    return (
      !hasDirective &&
      !own.some(
        (name) =>
          analysis.survey.scopes.get(outer.node)?.bindings?.has(name) || usesName(analysis, before, name),
      )
    );
  }

  #asArrow(): Rewrite[] {
    const { analysis } = this.#typed;
    const { node } = this.#call;
    const [opening, closing] = [
      { start: node.start, end: this.#body.start },
      { start: this.#body.end, end: node.end },
    ];
    if (commentsIn(analysis, [opening, closing], node) !== "") return [];
    const mark = markFor(analysis, { ...this.#call, node: this.#fn, parent: this.#call });
    const isAbove = mark !== undefined && mark.offset <= node.start;
    const arrow = `${isAbove ? "" : "/* @do */ "}${this.#fn.async ? "async " : ""}() => `;
    const around = (before: string, after: string, imports: Change["imports"] = []): Rewrite => ({
      edits: [
        ...(isAbove ? [insertion(mark.offset, mark.text)] : []),
        { ...opening, text: before + arrow },
        { ...closing, text: after },
      ],
      imports,
    });
    const isStatement = this.#call.parent?.node.type === "ExpressionStatement";
    if (!this.#fn.async || this.#side.library.name !== "neverthrow")
      return [around(isStatement ? "void (" : "(", ")()")];

    const imported = (name: string): ES.ImportDeclaration | undefined =>
      importsOf(analysis).find(({ specifiers }) => specifiers.some(({ local }) => local.name === name));
    const needs = (name: string, module: string): Change["imports"] =>
      imported(name) ? [] : [{ module, name, isType: false }];
    const module = imported(this.#typed.text(node.callee))?.source.value ?? "neverthrow";
    // The second serves a fork, whose class our helper does not know.
    return [
      ...(module === "neverthrow"
        ? [around("resultAsync(", ")", needs("resultAsync", "do-result/result-async"))]
        : []),
      around(
        "ResultAsync.fromSafePromise((",
        ")()).andThen((result) => result)",
        needs("ResultAsync", module),
      ),
    ];
  }
}
