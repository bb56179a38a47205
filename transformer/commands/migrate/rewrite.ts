// What the finders of `migrate` give, and what they ask.
import type { Span } from "oxc-parser";
import { packageOf } from "../../compilers/annotate/specifiers.js";
import type { Change, TextEdit } from "../../compilers/edits/changes.js";
import { ask, type Asking } from "../../compilers/types/asking.js";
import { type CheckedFile, expressionAt, type Type } from "../../compilers/types/checker.js";
import type { Results, Side } from "../../compilers/types/results.js";
import type { Analysis, FunctionNode, Library, Path } from "../../engine/index.js";
import type { Proposal } from "../verify.js";
import { Layout } from "./layout.js";
import { MarkerNames } from "./marker-names.js";

export interface Rewrite extends Change {
  /** The function that needs a mark afterwards. */
  readonly marks?: Path<FunctionNode> | undefined;
  /** Edits of indentation, which give way to any other. */
  readonly layout?: readonly TextEdit[];
}

export interface Site extends Proposal<Rewrite> {
  readonly kind: "passed on" | "handled" | "generator" | "recovered";
  /** Where to report it. */
  readonly at: Span;
  /** The function whose type must stay as it is. */
  readonly within: Path<FunctionNode> | undefined;
  /** Why it has no way. */
  readonly reason?: string;
}

/** Thrown by a finder, to leave a site as it is. */
export class Left extends Error {}

/** `TypeFormatFlags.UseFullyQualifiedType`. */
const WITH_PATHS = 64;

/** One file with its types. */
export class TypedFile {
  readonly results: Results;
  readonly file: CheckedFile;
  readonly analysis: Analysis;
  readonly markers: MarkerNames;
  readonly layout: Layout;

  constructor(results: Results, file: CheckedFile, analysis: Analysis, width: number) {
    this.results = results;
    this.file = file;
    this.analysis = analysis;
    this.markers = new MarkerNames(analysis);
    this.layout = new Layout(analysis, width);
  }

  *typeOf(expression: Span): Asking<Type> {
    const { checker } = this.results;
    return yield* ask(checker.getTypeAtLocation(expressionAt(checker, this.file, expression)));
  }

  /** One side of the type, if all of it is a result of one library. */
  *resultIn(type: Type): Asking<Side | undefined> {
    const { sides, others } = yield* this.results.read(type);
    const [side] = sides;
    return others.length === 0 && sides.every(({ library }) => library === side?.library) ? side : undefined;
  }

  /** The package that declares the function which a call goes to. */
  *packageCalled(call: Span): Asking<string | undefined> {
    const { checker } = this.results;
    const node = expressionAt(checker, this.file, call);
    const signature =
      node.kind === checker.kinds.CallExpression ? yield* ask(checker.getResolvedSignature(node)) : undefined;
    const path = signature && checker.fileOf(signature);
    return path?.includes("/node_modules/") ? packageOf(path)?.name : undefined;
  }

  /** Whether a call goes to the package that this side comes from, and so to no namesake in the project. */
  *callsLibrary(call: Span, { type }: Side): Asking<boolean> {
    const printed = yield* ask(this.results.checker.typeToString(type, undefined, WITH_PATHS));
    const called = yield* this.packageCalled(call);
    return called !== undefined && called === packageOf(/^import\("([^"]+)"/.exec(printed)?.[1] ?? "")?.name;
  }

  *isPromise(expression: Span): Asking<boolean> {
    const type = yield* this.typeOf(expression);
    return this.results.is(type, "Any") || (yield* this.results.awaited(type)) !== type;
  }

  text(span: Span): string {
    return this.analysis.source.slice(span);
  }

  /** How to call a library's marker here, and the import that it needs. */
  marker(library: Library, at: Path): { name: string; imports: Change["imports"] } {
    const { name, imports } = this.markers.of(library);
    const binding = at.scope.resolve(name.replace(/\..*/, ""));
    if (binding && !binding.kind.endsWith("import")) throw new Left(`\`${name}\` is a name of its own here`);
    return { name, imports };
  }
}
