// How one function's probes repeat its text.
//
// A marked callback in an operand has probes of its own, which repeat its operands, and so on: each
// level would double the view. So a function that is itself printed in a copy prints such an operand
// once, in its probe, and a variable stands for it elsewhere.
import type { Span } from "oxc-parser";
import type { Node } from "../1-parse/ast.js";
import { isTypeScript } from "../1-parse/parse.js";
import { skipTrivia } from "../1-parse/source-text.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Marker } from "../2-analyze/markers.js";
import { contains } from "../2-analyze/scope.js";
import { type Code, type Edit, edit, outermost, sourceBetween, splice } from "../4-print/code.js";
import { firstFrom, startOf } from "../sorted.js";
import { withOperand } from "./literals.js";
import { Casts } from "./type-functions.js";

export class Copies {
  readonly #analysis: Analysis;
  readonly #isInCopy: boolean;
  /** What stands for each operand or handler that is printed once. */
  readonly #shared = new Map<Node, Edit>();

  /** `variables` names the operand of each marker that has a probe. */
  constructor(analysis: Analysis, variables: ReadonlyMap<Marker, string>, isInCopy: boolean) {
    this.#analysis = analysis;
    this.#isInCopy = isInCopy;
    for (const [marker, variable] of isInCopy ? variables : []) {
      const { operand, handler } = marker;
      if (analysis.functionsIn(operand).length > 0)
        this.#shared.set(operand, withOperand(analysis, marker, variable));
      if (handler && analysis.functionsIn(handler).length > 0)
        this.#shared.set(handler, edit(handler, new Casts(analysis.settings).any));
    }
  }

  isShared(marker: Marker): boolean {
    return this.#shared.has(marker.operand);
  }

  /** What the function's own text needs, besides its probes. */
  get replacements(): Edit[] {
    return outermost([...this.#shared.values()]);
  }

  /** A marker's operand or handler, for its own probe. */
  part(node: Node): Code {
    const own = this.#shared.get(node);
    return this.#copy(
      node,
      [...this.#shared.values()].filter((other) => other !== own),
    );
  }

  /** A condition or an assignment, for how it narrows. In a copy, its marked callbacks are left out. */
  of(node: Node, edits: readonly Edit[] = []): Code {
    const { any } = new Casts(this.#analysis.settings);
    const callbacks = this.#isInCopy ? this.#analysis.functionsIn(node) : [];
    const stubs = callbacks.flatMap(({ node: { body } }) =>
      body ? edit(body, body.type === "BlockStatement" ? ["{ return ", any, "; }"] : any) : [],
    );
    return this.#copy(node, [...edits, ...this.#shared.values(), ...stubs]);
  }

  castBefore(node: Node): Code | undefined {
    const start = startWithCast(this.#analysis, node);
    return start < node.start ? { kind: "copy", code: sourceBetween(start, node.start) } : undefined;
  }

  #copy(span: Span, edits: readonly Edit[]): Code {
    const inside = outermost(edits.filter((candidate) => contains(span, candidate)));
    return {
      kind: "copy",
      code: splice({ start: startWithCast(this.#analysis, span), end: span.end }, inside),
    };
  }
}

/** In JavaScript, the JSDoc comment before an expression or a declaration may give its type. */
export function startWithCast({ comments, settings, source }: Analysis, { start }: Span): number {
  if (isTypeScript(settings.filename)) return start;
  const comment = comments[firstFrom(comments, start, startOf) - 1];
  const isJsDoc = comment?.type === "Block" && comment.value.startsWith("*");
  return isJsDoc && skipTrivia(source.text, comment.end) === start ? comment.start : start;
}
