import type { Comment, Program, Span } from "oxc-parser";
import type { FunctionNode, Node } from "../1-parse/ast.js";
import { isTypeScript, parse } from "../1-parse/parse.js";
import type { SourceText } from "../1-parse/source-text.js";
import type { Problem } from "../diagnostics/catalogue.js";
import { libraryNamed } from "../libraries.js";
import type { Settings } from "../options.js";
import { between, firstFrom, startOf } from "../sorted.js";
import { closuresInCaseTests } from "./case-tests.js";
import { type Reference, startOfReference, type Survey } from "./findings.js";
import { findMarkers, type Marker } from "./markers.js";
import { Marks } from "./marks.js";
import { markedFunctionAround, placeMarkers } from "./placement.js";
import { privateNamesInKeys } from "./private-names.js";
import { reactiveProblems, usesSolid } from "./reactive.js";
import { contains, type Path, type Scope } from "./scope.js";
import { survey } from "./survey.js";

/** All that the two views need to know about a file. Throws a Refusal if it cannot be parsed. */
export class Analysis {
  readonly source: SourceText;
  readonly settings: Settings;
  readonly program: Program;
  readonly comments: readonly Comment[];
  readonly survey: Survey;
  readonly marks: Marks;
  /** Every marker, the misplaced ones too. */
  readonly allMarkers: readonly Marker[];
  /** The marked functions that have markers, in the order of the text. */
  readonly functions: readonly Path<FunctionNode>[];
  readonly problems: readonly Problem[];
  /** The imported name whose module decides whose results `try!` and `?` take. */
  readonly literalsFollow: string | undefined;
  /** Whether its JSX is evaluated lazily. */
  readonly isSolid: boolean;
  readonly #markers: ReadonlyMap<Node, Marker>;
  readonly #holders: ReadonlyMap<Node, Scope>;

  constructor(source: SourceText, settings: Settings) {
    const { program, comments } = parse(source.text, settings.filename);
    this.source = source;
    this.settings = settings;
    this.program = program;
    this.comments = comments;
    this.survey = survey(program, isTypeScript(settings.filename));

    const marks = new Marks(source.text, comments);
    const isInMarkedFunction = (path: Path): boolean => markedFunctionAround(path, marks) !== undefined;
    const found = findMarkers(this.survey, libraryNamed(settings.library), isInMarkedFunction);
    const placement = placeMarkers(source, found.markers, marks);
    this.marks = marks;
    this.allMarkers = found.markers;
    this.functions = placement.functions.sort((a, b) => a.node.start - b.node.start);
    this.literalsFollow = found.literalsFollow;
    this.isSolid = usesSolid(this);
    this.#markers = placement.markers;
    this.#holders = placement.holders;
    this.problems = [
      ...found.problems,
      ...placement.problems,
      ...privateNamesInKeys(this.survey, placement.holders),
      ...closuresInCaseTests(this),
      ...(this.isSolid || source.text.includes("$derived")
        ? found.markers.flatMap((marker) => reactiveProblems(marker, this.isSolid))
        : []),
    ];
  }

  markerAt(node: Node): Marker | undefined {
    return this.#markers.get(node);
  }

  /** The markers that return from this function, in the order of the text. */
  markersOf(fn: FunctionNode): Marker[] {
    return between(this.allMarkers, fn.start, fn.end, ({ name }) => name.start).filter(
      ({ path }) => this.#markers.has(path.node) && path.scope.owner.node === fn,
    );
  }

  /** In JavaScript, one of the two comments before a function may do so. */
  declaresReturnType({ node }: Path<FunctionNode>): boolean {
    if (isTypeScript(this.settings.filename)) return Boolean(node.returnType);
    const next = firstFrom(this.comments, node.start, startOf);
    return this.comments
      .slice(Math.max(0, next - 2), next)
      .some(({ value }) => /@(returns?|type)\b/.test(value));
  }

  /** The marked functions in `span`, at any depth. */
  functionsIn(span: Span): Path<FunctionNode>[] {
    return between(this.functions, span.start, span.end, ({ node }) => node.start);
  }

  /** Whether a marker in it can return from the function that it stands in. */
  holdsMarker(node: Node | null | undefined): boolean {
    return node != null && this.#holders.has(node);
  }

  /** Whether a marker in `span` returns from a function that is not all in it. */
  returnsFrom(span: Span): boolean {
    const inside = this.functions.filter(({ node }) => contains(span, node));
    return this.allMarkers.some(
      ({ name }) => contains(span, name) && !inside.some(({ node }) => contains(node, name)),
    );
  }

  /** The scope that a node with a marker in it stands in. */
  scopeOf(holder: Node): Scope {
    const scope = this.#holders.get(holder);
    if (!scope) throw new Error(`do-result bug: this ${holder.type} holds no marker`);
    return scope;
  }

  referenceAt(identifier: Span): Reference | undefined {
    const { references } = this.survey;
    const reference = references[firstFrom(references, identifier.start, startOfReference)];
    return reference?.node.start === identifier.start ? reference : undefined;
  }

  referencesIn(span: Span): Reference[] {
    return between(this.survey.references, span.start, span.end, startOfReference);
  }
}
