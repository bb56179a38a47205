// oxlint-disable-next-line typescript/ban-ts-comment
/** @ts-ignore A fork has another name. Declarations keep a comment of this style. */
import type { Err } from "neverthrow";
import { untransformed, type MarkerOf } from "../marker.js";
import type { Installed } from "../shapes.js";
import type { IfPossible } from "../types.js";

/** What `yield*` on a failure gives is that failure with no success type, in a fork's own class too. */
type Failed<R, E> = unknown extends R
  ? Installed<Err<never, E>, { readonly error: E }>
  : R extends { safeUnwrap(): Iterator<infer Yielded, unknown, never> }
    ? Yielded
    : R extends Iterable<infer Yielded>
      ? Yielded
      : Installed<Err<never, E>, R>;

/** The failures of the neverthrow result `R`, without its success type. */
export type Failure<R> = R extends { error: infer E } ? IfPossible<R, E, Failed<R, E>> : never;

/**
 * Gives the value of a neverthrow result, or returns its failure from the enclosing `// @do` function.
 *
 * @example
 * // @do
 * function double(text: string) {
 *   return ok(unwrapOrReturn(parse(text)) * 2);
 * }
 */
export const unwrapOrReturn: MarkerOf<"neverthrow"> = untransformed;
