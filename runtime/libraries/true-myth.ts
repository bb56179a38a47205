// oxlint-disable-next-line typescript/ban-ts-comment
/** @ts-ignore A fork has another name. Declarations keep a comment of this style. */
import type { result } from "true-myth" with { "resolution-mode": "import" };
import { untransformed, type MarkerOf } from "../marker.js";
import type { Installed } from "../shapes.js";
import type { IfPossible } from "../types.js";

/** The failures of the true-myth result `R`, without its success type. */
export type Failure<R> = R extends { isErr: true; error: infer E }
  ? IfPossible<R, E, Installed<result.Err<never, E>, R>>
  : never;

/**
 * Gives the value of a true-myth result, or returns its failure from the enclosing `// @do` function.
 *
 * @example
 * // @do
 * function double(text: string) {
 *   return ok(unwrapOrReturn(parse(text)) * 2);
 * }
 */
export const unwrapOrReturn: MarkerOf<"true-myth"> = untransformed;
