// What the check view needs to know about one marked function, and the probe for each of its markers.
import type * as ES from "oxc-parser";
import { type FunctionNode, type Node, unwrap } from "../1-parse/ast.js";
import { isTypeScript } from "../1-parse/parse.js";
import type { Analysis } from "../2-analyze/analyze.js";
import { holderOf } from "../2-analyze/function-names.js";
import type { Marker } from "../2-analyze/markers.js";
import type { Path } from "../2-analyze/scope.js";
import { type Code, joined } from "../4-print/code.js";
import { problem } from "../diagnostics/catalogue.js";
import type { CheckedFile } from "./checked-file.js";
import { Copies } from "./copies.js";
import { fedBackMarkers } from "./feedback.js";
import { LostFailures } from "./lost-failures.js";
import { VERDICTS, withRole } from "./roles.js";
import { failureOf, forLibrary, internal } from "./type-functions.js";

export class CheckedFunction {
  readonly file: CheckedFile;
  readonly analysis: Analysis;
  readonly path: Path<FunctionNode>;
  readonly returnsValue: boolean;
  /** Where TypeScript reports what is wrong with the function as a whole. */
  readonly head: ES.Span;
  /** In a copy only the function's type counts, so nothing is checked there. */
  readonly isInCopy: boolean;
  /** The variable that holds the operand, for each marker that has a probe. */
  readonly variables = new Map<Marker, string>();
  /** The markers whose value the view takes from that variable. */
  readonly fedBack: ReadonlySet<Marker>;
  readonly copies: Copies;
  readonly lost: LostFailures;
  /** The offsets of the statements that are unreachable if a marker before them cannot succeed. */
  readonly afterStops = new Set<number>();

  constructor(file: CheckedFile, path: Path<FunctionNode>, isInCopy: boolean) {
    const { analysis, selves, prefix } = file;
    const { node } = path;
    this.file = file;
    this.analysis = analysis;
    this.path = path;
    this.isInCopy = isInCopy;
    this.returnsValue = node.body?.type !== "BlockStatement" || analysis.survey.returningValue.has(node);
    this.head = { start: headStart(path), end: node.body?.start ?? node.end };

    for (const marker of analysis.markersOf(node)) {
      const self = selves.of(path, marker);
      // Its own failures are in its type already, and asking for that type here would be circular.
      const isRecursion =
        self && !marker.handler && !node.typeParameters && this.#calls(marker.operand, self);
      if (!isRecursion) this.variables.set(marker, `${prefix}${marker.name.start}`);
    }
    this.fedBack = fedBackMarkers(analysis, [...this.variables.keys()]);
    this.copies = new Copies(analysis, this.variables, isInCopy);
    this.lost = new LostFailures(file, path, [...this.variables.keys()]);
  }

  /** `{ const result = operand, fail = verdict(result, failureOf(result)); if (0) return fail(); }` */
  probe(marker: Marker): Code {
    const result = this.variables.get(marker);
    if (result === undefined) return "";
    const { casts, prefix: fail } = this.file;
    const { library, name, handler } = marker;
    // If these types cannot be found, the failure is `any`, which must not pass unseen.
    const found = (type: string): Code =>
      casts.of(withRole({ kind: "signals", problem: problem(name, "typesNotFound") }, type));

    const copy = ["(", withRole({ kind: "operand", marker }, this.copies.part(marker.operand)), ")"];
    const isFedBack = this.fedBack.has(marker);
    const operand =
      marker.method || isFedBack ? copy : [found(forLibrary("Operand", library)), "(", copy, ")"];
    const failure = [found(failureOf(library, Boolean(this.path.node.returnType))), `(${result})`];
    const verdict = found(forLibrary("Verdict", library, this.#infersVoid() && !handler ? "void" : "never"));
    const signals = (this.isInCopy ? [] : VERDICTS).map((says) =>
      withRole({ kind: "verdict", marker, says }, "0"),
    );
    const failed = [`${fail}(`, joined(signals, ", "), ")"];
    const returned = (value: Code): Code => (handler ? this.#handled(marker, handler, result, value) : value);
    return [
      [`{ ${isFedBack || this.copies.isShared(marker) ? "var" : "const"} ${result} = `, operand, ";\n"],
      [`const ${fail} = `, verdict, `(${result}, `, failure, ", ", casts.any, ");\n"],
      ["if (0) ", withRole({ kind: "stands for", place: name }, "return"), " ", returned(failed), ";\n"],
      this.isInCopy
        ? ""
        : [this.expected(returned(`${fail}()`), name, "marker"), this.lost.atMarker(marker, fail)],
      handler && !this.isInCopy ? this.lost.atReturn(undefined, returned(`${fail}()`)) : "",
      "}\n",
    ];
  }

  /** What the handler makes of the failure. */
  #handled(marker: Marker, handler: ES.Expression, result: string, failure: Code): Code {
    const handle = this.file.casts.of(forLibrary("Handle", marker.library, String(this.path.node.async)));
    const copy = withRole({ kind: "handler", marker }, this.copies.part(handler));
    return [handle, `(${result}, `, failure, ", (", copy, "))"];
  }

  /** With a contextual return type, TypeScript blames the whole function. This finds the culprit. */
  expected(value: Code, place: ES.Span, what: "marker" | "body"): Code {
    const { node } = this.path;
    const holder = holderOf(this.path)?.node;
    if (node.returnType || node.type === "FunctionDeclaration" || holder?.type === "MethodDefinition")
      return "";
    // A variable without a type gives no context.
    if (
      holder?.type === "VariableDeclarator" &&
      this.path.parent?.node === holder &&
      this.#lacksType(holder.id)
    )
      return "";
    const { casts } = this.file;
    const located = withRole(
      { kind: "locates", place, outer: this.head, isMarker: what === "marker" },
      value,
    );
    return casts.inContext([casts.of(internal(node.async ? "ExpectAsync" : "Expect")), "([", located, "])"]);
  }

  #lacksType(id: ES.BindingPattern): boolean {
    return isTypeScript(this.analysis.settings.filename) && !id.typeAnnotation;
  }

  #calls(operand: Node, self: string): boolean {
    let call = unwrap(operand);
    if (call.type === "AwaitExpression") call = unwrap(call.argument);
    return call.type === "CallExpression" && this.analysis.source.slice(call.callee) === self;
  }

  /** Whether it returns `void` without the view, as it should go on doing if no marker can fail. */
  #infersVoid(): boolean {
    const { node } = this.path;
    if (this.returnsValue || node.returnType || node.body?.type !== "BlockStatement") return false;
    const isDeclared =
      node.type === "FunctionDeclaration" || this.path.parent?.node.type === "MethodDefinition";
    return isDeclared || node.body.body.at(-1)?.type !== "ThrowStatement";
  }
}

/** An error about a function stands at the name or key that it is given to, or else in its own head. */
function headStart(fn: Path): number {
  const holder = holderOf(fn);
  switch (holder?.node.type) {
    case "VariableDeclarator":
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
    case "ReturnStatement":
      return holder.node.start;
    case "JSXExpressionContainer":
      return holder.parent?.node.type === "JSXAttribute" ? holder.parent.node.start : fn.node.start;
    default:
      return fn.node.start;
  }
}
