// What the check view needs to know about one marked function, and the text for each of its markers.
import type * as ES from "oxc-parser";
import { type FunctionNode, type Node, unwrap } from "../1-parse/ast.js";
import { isTypeScript } from "../1-parse/parse.js";
import type { Analysis } from "../2-analyze/analyze.js";
import { describeFunction, holderOf } from "../2-analyze/function-names.js";
import type { Marker } from "../2-analyze/markers.js";
import type { Path } from "../2-analyze/scope.js";
import { type Code, sourceOf } from "../4-print/code.js";
import { problem } from "../diagnostics/catalogue.js";
import { withRole } from "./roles.js";
import type { SelfReferences } from "./self-reference.js";
import { expectation, failureOf, unlessAny, unlessForeign, valueOfType } from "./type-functions.js";

export function copyOf(span: ES.Span): Code {
  return { kind: "copy", code: sourceOf(span) };
}

export class CheckedFunction {
  readonly analysis: Analysis;
  readonly path: Path<FunctionNode>;
  readonly returnsValue: boolean;
  /** Where TypeScript reports what is wrong with the function as a whole. */
  readonly head: ES.Span;
  readonly #selves: SelfReferences;
  readonly #failure: string;

  /** `failure` is a name that the file does not use. */
  constructor(analysis: Analysis, path: Path<FunctionNode>, selves: SelfReferences, failure: string) {
    const { node } = path;
    this.analysis = analysis;
    this.path = path;
    this.returnsValue = node.body?.type !== "BlockStatement" || analysis.survey.returningValue.has(node);
    this.head = { start: headStart(path), end: node.body?.start ?? node.end };
    this.#selves = selves;
    this.#failure = failure;
  }

  /** `{ const failure = failureOf(operand); if (0) return failure; }`, and the checks on it. */
  probe(marker: Marker): Code {
    const { node } = this.path;
    const self = this.#selves.of(this.path, marker);
    // Its own failures are in its type already, and asking for that type here would be circular.
    if (self && !node.typeParameters && this.#calls(marker.operand, self)) return "";

    const failure = this.#failure;
    const atMarker = (code: Code): Code => withRole({ kind: "stands for", place: marker.name }, code);
    const type = failureOf(marker.library, {
      none: this.#infersVoid() ? "void" : "never",
      unknown: node.returnType ? "any" : "unknown",
    });
    // If these types cannot be found, the failure is `any`, which must not pass unseen.
    const callee = this.#typed(atMarker(type));

    let returned = atMarker(`return ${failure}`);
    if (node.returnType && !this.returnsValue) {
      // A `return` of its own would hide that the function lacks one.
      returned = [node.async ? "(async ()" : "(()", copyOf(node.returnType), " => { ", returned, " })"];
    }
    const checks = [
      this.expected(failure, marker.name),
      self ? this.#notLost(self, marker) : "",
      marker.isLibraryAssumed ? this.#notForeign(marker) : "",
    ];
    return [
      `{ const ${failure} = `,
      callee,
      "((",
      copyOf(marker.operand),
      "));\nif (0) ",
      returned,
      ";\n",
      checks,
      "}\n",
    ];
  }

  /** With a contextual return type, TypeScript blames the whole function. This finds the culprit. */
  expected(value: Code, place: ES.Span): Code {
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
    const located = withRole(
      { kind: "locates", place, outer: this.head, isMarker: value === this.#failure },
      value,
    );
    return ["if (0) return ", this.#typed(expectation(node.async)), "([", located, "]);\n"];
  }

  #lacksType(id: ES.BindingPattern): boolean {
    return isTypeScript(this.analysis.settings.filename) && !id.typeAnnotation;
  }

  #notLost(self: string, marker: Marker): Code {
    const lost = problem(marker.name, "failureLostInAny", {
      name: describeFunction(this.analysis.source, this.path),
    });
    return [
      this.#typed(unlessAny(this.path.node.async)),
      `(${self})(0)(`,
      withRole({ kind: "signals", problem: lost }, this.#failure),
      ");\n",
    ];
  }

  /** A re-export has the types of its own library, which need not be the one that it is compiled for. */
  #notForeign({ name, library, operand }: Marker): Code {
    const foreign = problem(name, "foreignResult", { library: library.name });
    const probe = withRole({ kind: "signals", problem: foreign }, "0");
    return [this.#typed(unlessForeign(library)), "((", copyOf(operand), "))(", probe, ");\n"];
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

  #typed(type: Code): Code {
    return valueOfType(type, isTypeScript(this.analysis.settings.filename));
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
