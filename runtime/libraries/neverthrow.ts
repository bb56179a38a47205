import type { Err, Result } from "neverthrow";
import { untransformed, type Marker } from "../marker.js";
import type { IfPossible } from "./failure.js";

/** The failures of the neverthrow result `R`, without its success type. */
export type Failure<R> = R extends { error: infer E } ? IfPossible<R, E, Err<never, E>> : never;

/**
 * Gives the value of a neverthrow result, or returns its failure from the enclosing `// @do` function.
 *
 * @example
 * // @do
 * function double(text: string) {
 *   return ok(unwrapOrReturn(parse(text)) * 2);
 * }
 */
export const unwrapOrReturn: Marker<Result<unknown, unknown>, { value: unknown }, "value"> = untransformed;
