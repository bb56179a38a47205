// oxlint-disable-next-line typescript/ban-ts-comment
/** @ts-ignore A fork has another name. Declarations keep a comment of this style. */
import type { Err } from "better-result" with { "resolution-mode": "import" };
import { untransformed, type MarkerOf } from "../marker.js";
import type { Installed } from "../shapes.js";
import type { IfPossible } from "../types.js";

/** The failures of the better-result result `R`, without its success type. */
export type Failure<R> = R extends { status: "error"; error: infer E }
  ? IfPossible<R, E, Installed<Err<never, E>, R>>
  : never;

/**
 * Gives the value of a better-result result, or returns its failure from the enclosing `// @do` function.
 *
 * @example
 * // @do
 * function double(text: string) {
 *   return Result.ok(unwrapOrReturn(parse(text)) * 2);
 * }
 */
export const unwrapOrReturn: MarkerOf<"better-result"> = untransformed;
