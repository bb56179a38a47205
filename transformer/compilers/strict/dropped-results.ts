// DO1400: a statement that drops a result, or a promise or an array of results.
import { type Problem, problem } from "../../engine/index.js";
import { ask, askEach, type Asking } from "../types/asking.js";
import { type CheckedFile, type Checker, spanOf, type Type, type TypeNode } from "../types/checker.js";
import type { Results } from "../types/results.js";

/** These give back what their caller still holds, or what it means to throw away. */
const KEEPS_OR_DISCARDS =
  /\.\s*(?:sort|reverse|fill|copyWithin|splice|pop|shift)$|^Object\.(?:assign|freeze|seal|definePropert\w+)$/;

/** `Promise<Result[]>` and `Promise<Result>[]` are this deep. */
const MAX_WRAPPING = 3;

export function* droppedResults(results: Results, file: CheckedFile): Asking<Problem[]> {
  const found = yield* askEach(droppedExpressions(results.checker, file), function* (node) {
    const what = yield* describe(results, yield* ask(results.checker.getTypeAtLocation(node)), MAX_WRAPPING);
    const place = file.view ? file.view.clip(spanOf(file, node)) : spanOf(file, node);
    return what && place ? [problem(place, "droppedResult", { what: `this ${what}` })] : [];
  });
  return found.flat();
}

/** "result" or "promise of a result" or the like, if the type is one that can fail. */
function* describe(results: Results, type: Type, depth: number): Asking<string | undefined> {
  const { checker } = results;
  if (depth === 0 || !results.is(type, "Object", "Union", "Intersection", "Instantiable")) return undefined;
  const { canFail, others } = yield* results.read(type);
  if (canFail) return "result";
  for (const other of others.filter((part) => results.is(part, "Object", "Intersection"))) {
    const awaited = yield* results.awaited(other);
    if (awaited !== other) {
      if (yield* describe(results, awaited, depth - 1)) return "promise of a result";
    } else if (yield* ask(checker.isArrayLikeType(other))) {
      const element = yield* ask(checker.getIndexTypeOfType(other, 1));
      if (element && (yield* describe(results, element, depth - 1))) return "array of results";
    }
  }
  return undefined;
}

function droppedExpressions(checker: Checker, file: CheckedFile): TypeNode[] {
  const dropped: TypeNode[] = [];
  const pending = [file.root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    // What the view has inserted is not the user's.
    if (file.view && node !== file.root && !file.view.clip(spanOf(file, node))) continue;
    if (node.kind === checker.kinds.ExpressionStatement)
      dropped.push(...valuesOf(checker, file, node.expression));
    for (const child of checker.childrenOf(node)) pending.push(child);
  }
  return dropped;
}

/** The parts of a statement's expression whose value goes nowhere. */
function valuesOf(checker: Checker, file: CheckedFile, node: TypeNode | undefined): TypeNode[] {
  const { kinds } = checker;
  const within = (...parts: (TypeNode | undefined)[]): TypeNode[] =>
    parts.flatMap((part) => valuesOf(checker, file, part));
  if (!node) return [];
  switch (node.kind) {
    case kinds.ParenthesizedExpression:
      return within(node.expression);
    case kinds.ConditionalExpression:
      return within(node.whenTrue, node.whenFalse);
    case kinds.BinaryExpression: {
      const operator = node.operatorToken?.kind ?? 0;
      if (operator === kinds.CommaToken) return within(node.left, node.right);
      const isLogical = [
        kinds.AmpersandAmpersandToken,
        kinds.BarBarToken,
        kinds.QuestionQuestionToken,
      ].includes(operator);
      return isLogical ? within(node.right) : [];
    }
    default: {
      const callee = node.kind === kinds.CallExpression && node.expression && spanOf(file, node.expression);
      return callee && KEEPS_OR_DISCARDS.test(file.text.slice(callee.start, callee.end)) ? [] : [node];
    }
  }
}
