// Rewrites a generator's statements, so that they mean the same in a marked function.
//
//   const x = yield* step();  →  const x = U(await step());
import type * as ES from "oxc-parser";
import { type Change, insertion, type TextEdit } from "../../compilers/edits/changes.js";
import { ask, type Asking } from "../../compilers/types/asking.js";
import type { Type } from "../../compilers/types/checker.js";
import type { Side } from "../../compilers/types/results.js";
import {
  childrenOf,
  contains,
  isTight,
  isUsing,
  type Node,
  type Path,
  watchesReturns,
} from "../../engine/index.js";
import { leaves } from "./branch.js";
import { lastNameOf } from "./failure-tests.js";
import { Left, type TypedFile } from "./rewrite.js";
import { commentsIn, ownNodes } from "./syntax.js";

export class GeneratorBody {
  readonly #typed: TypedFile;
  readonly #call: Path<ES.CallExpression>;
  readonly #side: Side;
  readonly #isAsync: boolean;
  readonly #body: ES.FunctionBody;
  readonly #nodes: readonly Node[];

  constructor(
    typed: TypedFile,
    call: Path<ES.CallExpression>,
    side: Side,
    body: ES.FunctionBody,
    isAsync: boolean,
  ) {
    this.#typed = typed;
    this.#call = call;
    this.#side = side;
    this.#isAsync = isAsync;
    this.#body = body;
    this.#nodes = ownNodes(body);
  }

  *change(): Asking<Change> {
    const marker = this.#typed.marker(this.#side.library, this.#call);
    const steps = this.#nodes.filter((node) => node.type === "YieldExpression");
    yield* this.#checkMeaning(steps);
    const edits = [...(yield* this.#successes()), ...(yield* this.#awaitedReturns())];
    for (const step of steps) edits.push(...(yield* this.#step(step, marker.name)));
    return { edits, imports: steps.length > 0 ? marker.imports : [] };
  }

  *#checkMeaning(steps: readonly ES.YieldExpression[]): Asking<void> {
    const typed = this.#typed;
    const { checker } = typed.results;
    if (usesOwnThis(this.#body)) throw new Left("it uses the generator's own `this` or `arguments`");
    if (steps.some((step) => !step.delegate)) throw new Left("it has a `yield` without a star");
    if (this.#side.library.name === "better-result") {
      // It closes its generator, so nothing was skipped.
      if (this.#nodes.some(({ type }) => type === "ThrowStatement"))
        throw new Left("it throws, which `Result.gen` turns into a `Panic`");
      return;
    }
    const skipped = new Left(
      "a failure skips its `finally`, `using` or the closing of an iterator, which a marker would run",
    );
    for (const node of this.#nodes.filter((outer) => steps.some((step) => contains(outer, step)))) {
      if (node.type === "TryStatement" && node.finalizer) throw skipped;
      if (node.type === "BlockStatement" && node.body.some(isUsing)) throw skipped;
      if (node.type === "ArrayPattern") throw skipped;
      if (node.type !== "ForOfStatement" || !steps.some((step) => contains(node.body, step))) continue;
      const type = yield* typed.typeOf(node.right);
      const isBuiltIn = /^(?:(?:Readonly)?(?:Map|Set)<|(?:Array|Map|Set)Iterator<|string$)/.test(
        yield* ask(checker.typeToString(type)),
      );
      if (node.await || !(isBuiltIn || (yield* ask(checker.isArrayLikeType(type))))) throw skipped;
    }
  }

  /** `yield* step()`, without what only made the step fit for a generator. */
  *#step(step: ES.YieldExpression, marker: string): Asking<TextEdit[]> {
    const typed = this.#typed;
    let operand: Node = step.argument ?? step;
    if (operand.type === "CallExpression" && operand.callee.type === "MemberExpression") {
      const name = lastNameOf(operand.callee);
      if (name === "safeUnwrap") operand = operand.callee.object;
      else if (name === "await" && operand.arguments[0]) operand = operand.arguments[0];
    }
    const type = yield* typed.typeOf(operand);
    const awaited = yield* typed.results.awaited(type);
    if ((yield* typed.resultIn(awaited))?.library !== this.#side.library)
      throw new Left("it yields to something that is no result");
    const [opening, closing] = [
      { start: step.start, end: operand.start },
      { start: operand.end, end: step.end },
    ];
    if (commentsIn(typed.analysis, [opening, closing], step) !== "")
      throw new Left("a comment stands inside a `yield*`");
    const [before, after] = awaited === type ? ["", ""] : awaiting(operand);
    // The parentheses that a `yield*` needs inside an expression go with it.
    const wrapper = this.#nodes.find(
      (node) =>
        node.type === "ParenthesizedExpression" && node.start === step.start - 1 && node.end === step.end + 1,
    );
    const isNeeded =
      wrapper && /(?:[\w$]|\bnew\s+)$/.test(typed.text({ start: this.#body.start, end: wrapper.start }));
    const waits = this.#isAsync && (yield* this.#holdsPromise(awaited));
    const whole = wrapper && !isNeeded && !waits ? wrapper : step;
    return [
      { ...opening, start: whole.start, text: `${waits ? "await " : ""}${marker}(${before}` },
      ...typed.layout.joined(operand, before),
      { ...closing, end: whole.end, text: `${after})` },
    ];
  }

  /** In an async generator, `yield*` also waits for a success's value. */
  *#holdsPromise(result: Type): Asking<boolean> {
    const { results } = this.#typed;
    for (const { isFailure, data } of (yield* results.read(result)).sides)
      if (!isFailure && (yield* results.awaited(data)) !== data) return true;
    return false;
  }

  /** An async generator waits for what it returns before it leaves a `try`, and an async function does not. */
  *#awaitedReturns(): Asking<TextEdit[]> {
    const watchers = this.#isAsync ? this.#nodes.filter(watchesReturns) : [];
    const edits: TextEdit[] = [];
    for (const node of this.#nodes) {
      const value = node.type === "ReturnStatement" ? node.argument : null;
      if (!value || !watchers.some((each) => contains(each, node)) || !(yield* this.#typed.isPromise(value)))
        continue;
      const [before, after] = awaiting(value);
      edits.push(insertion(value.start, before), insertion(value.end, after));
    }
    return edits;
  }

  /** Effect's driver wraps what its generator returns. */
  *#successes(): Asking<TextEdit[]> {
    const { source } = this.#typed.analysis;
    const { name } = this.#side.library;
    const { callee } = this.#call.node;
    if (name !== "effect" && name !== "fp-ts") return [];
    if (callee.type !== "MemberExpression")
      throw new Left("`gen` is imported by itself, so there is no name for a success");
    const succeed = `${source.slice(callee.object)}.${name === "effect" ? "succeed" : "right"}`;
    const edits = this.#nodes.flatMap((node) => {
      if (node.type !== "ReturnStatement") return [];
      if (!node.argument) return [insertion(node.start + "return".length, ` ${succeed}(undefined)`)];
      const [open, close] = node.argument.type === "SequenceExpression" ? ["((", "))"] : ["(", ")"];
      return [insertion(node.argument.start, succeed + open), insertion(node.argument.end, close)];
    });
    const last = this.#body.body.at(-1);
    if (last && !(yield* leaves(this.#typed, last)))
      edits.push(
        insertion(
          last.end,
          `${source.text[last.end - 1] === ";" ? "" : ";"}${source.lineBreak}${source.indentAt(last.start)}return ${succeed}(undefined);`,
        ),
      );
    return edits;
  }
}

function awaiting(value: Node): [before: string, after: string] {
  return isTight(value) ? ["await ", ""] : ["await (", ")"];
}

function usesOwnThis(node: Node): boolean {
  if (node.type === "ThisExpression" || (node.type === "Identifier" && node.name === "arguments"))
    return true;
  return (
    !/^(?:Function(?:Expression|Declaration)|ClassBody)$/.test(node.type) &&
    childrenOf(node).some(usesOwnThis)
  );
}
