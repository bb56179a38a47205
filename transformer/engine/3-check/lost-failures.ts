// One `any` among a function's returns swallows the rest of its inferred type, failures included.
// A function that can name itself is asked for its type. Of any other, each `return` is looked at.
import type * as ES from "oxc-parser";
import { type FunctionNode, isFunction, unwrap } from "../1-parse/ast.js";
import { describeFunction } from "../2-analyze/function-names.js";
import type { Marker } from "../2-analyze/markers.js";
import type { Path } from "../2-analyze/scope.js";
import type { Code } from "../4-print/code.js";
import { problem } from "../diagnostics/catalogue.js";
import type { CheckedFile } from "./checked-file.js";
import { type Lost, withRole } from "./roles.js";
import { internal } from "./type-functions.js";

const NEVER_ANY = /^(Literal|TemplateLiteral|(Array|Object|Class|Unary|(Arrow)?Function)Expression|JSX\w+)$/;

export class LostFailures {
  readonly #file: CheckedFile;
  readonly #fn: Path<FunctionNode>;
  /** For the markers at which the function has no name. */
  readonly #nameless: readonly Lost[];

  constructor(file: CheckedFile, fn: Path<FunctionNode>, markers: readonly Marker[]) {
    this.#file = file;
    this.#fn = fn;
    const nameless = !file.analysis.declaresReturnType(fn)
      ? markers.filter((marker) => this.#returnsValue(marker) && !file.selves.of(fn, marker))
      : [];
    this.#nameless = nameless.map((marker) => this.#lost(marker));
  }

  get watchesReturns(): boolean {
    return this.#nameless.length > 0;
  }

  /** `fail` is the probe's function that gives the failure. */
  atMarker(marker: Marker, fail: string): Code {
    const { analysis, casts, selves } = this.#file;
    if (analysis.declaresReturnType(this.#fn) || !this.#returnsValue(marker)) return "";
    const signal = (code: Code): Code =>
      withRole({ kind: "signals", problem: this.#lost(marker).problem }, code);
    const self = selves.of(this.#fn, marker);
    // `fail` itself is `any` if the function's type depends on itself.
    if (!self) return [casts.of(internal("NotAny")), `(${fail})(`, signal("0, 0"), ");\n"];
    const unlessAny = casts.of(internal(this.#fn.node.async ? "UnlessAnyAsync" : "UnlessAny"));
    return [unlessAny, `(${self})(0)(`, signal(`${fail}()`), ");\n"];
  }

  /** `copy` repeats `returned`, or without that, calls a handler. */
  atReturn(returned: ES.Expression | undefined, copy: Code): Code {
    if (!this.watchesReturns || (returned && this.#isTyped(returned))) return "";
    const { casts } = this.#file;
    const signal = (isSeen: boolean): Code =>
      withRole({ kind: "returns any", lost: this.#nameless, isSeen }, "0");
    const value = [this.#fn.node.async ? "await (" : "(", copy, ")"];
    return casts.inContext([
      casts.of(internal("NotAny")),
      "(",
      value,
      ")(",
      signal(true),
      ", ",
      signal(false),
      ")",
    ]);
  }

  /** A handler that only throws or logs leaves nothing to lose. */
  #returnsValue({ handler }: Marker): boolean {
    const inner = handler && unwrap(handler);
    return (
      !inner ||
      !isFunction(inner) ||
      inner.body?.type !== "BlockStatement" ||
      this.#file.analysis.survey.returningValue.has(inner)
    );
  }

  /** Spares the checker the copy of a literal, and of the usual `ok(…)`. */
  #isTyped(returned: ES.Expression): boolean {
    if (returned.type !== "CallExpression") return NEVER_ANY.test(returned.type);
    const { callee } = returned;
    const name = callee.type === "Identifier" && /^(ok|err)$/.test(callee.name) ? callee.name : "";
    return this.#file.analysis.referenceAt(callee)?.scope.resolve(name)?.kind === "import";
  }

  #lost(marker: Marker): Lost {
    const name = describeFunction(this.#file.analysis.source, this.#fn);
    return { marker, problem: problem(marker.name, "failureLostInAny", { name }) };
  }
}
