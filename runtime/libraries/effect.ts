// oxlint-disable-next-line typescript/ban-ts-comment
/** @ts-ignore A fork has another name. Declarations keep a comment of this style. */
import type { Failure as Failed } from "effect/Result" with { "resolution-mode": "import" };
import { untransformed, type MarkerOf } from "../marker.js";
import type { Installed } from "../shapes.js";
import type { IfPossible } from "../types.js";

/** The failures of the Effect result `R`, without its success type. */
export type Failure<R> = R extends { _tag: "Failure"; failure: infer E }
  ? IfPossible<R, E, Installed<Failed<never, E>, R>>
  : never;

/**
 * Gives the value of an Effect result, or returns its failure from the enclosing `// @do` function.
 *
 * @example
 * // @do
 * function double(text: string) {
 *   return Result.succeed(unwrapOrReturn(parse(text)) * 2);
 * }
 */
export const unwrapOrReturn: MarkerOf<"effect"> = untransformed;
