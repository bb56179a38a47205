// do-result/plain: results that are bare objects, for wherever a class instance is refused.
import { all as allWithMethods } from "./collections.js";
import type { Literal } from "./literal.js";
import { type MarkerOf, untransformed } from "./marker.js";
import type { AwaitedResult, ValueOf } from "./types.js";

export { partition } from "./collections.js";
export { match } from "./match.js";
export type { ErrorOf, ValueOf } from "./types.js";

/** A success. */
export type Ok<T> = { readonly ok: true; readonly value: T };

/** A failure. */
export type Err<E> = { readonly ok: false; readonly error: E };

/** A success with a `T` or a failure with an `E`. */
export type Result<T, E> = Ok<T> | Err<E>;

/**
 * Makes a success.
 *
 * @example
 * ok(1); // { ok: true, value: 1 }
 */
export function ok(): Ok<void>;
export function ok<T>(value: T): Ok<T>;
export function ok(value?: unknown): Ok<unknown> {
  return { ok: true, value };
}

/**
 * Makes a failure. Literals in `error` keep their types.
 *
 * @example
 * err("empty"); // { ok: false, error: "empty" }
 */
export function err<E extends Literal>(error: E): Err<E> {
  return { ok: false, error };
}

/**
 * Gives the values of a tuple, an iterable or a record of results, or else the first failure.
 *
 * @example
 * all([ok(1), ok("a")]); // { ok: true, value: [1, "a"] }
 */
export function all<R extends readonly AwaitedResult[] | []>(
  results: R,
): Ok<{ -readonly [K in keyof R]: ValueOf<R[K]> }> | Extract<R[number], { ok: false }>;
export function all<R extends AwaitedResult>(
  results: Iterable<R>,
): Ok<ValueOf<R>[]> | Extract<R, { ok: false }>;
export function all<R extends object & { [K in keyof R]: AwaitedResult }>(
  results: R,
): Ok<{ -readonly [K in keyof R]: ValueOf<R[K]> }> | Extract<R[keyof R], { ok: false }>;
export function all(results: unknown): AwaitedResult {
  // It checks its argument itself.
  const outcome = allWithMethods(results as AwaitedResult[]);
  return outcome.ok ? ok(outcome.value) : outcome;
}

/**
 * Gives the value of a result, or returns its failure from the enclosing `// @do` function.
 *
 * @example
 * // @do
 * function double(text: string) {
 *   return ok(unwrapOrReturn(parse(text)) * 2);
 * }
 */
export const unwrapOrReturn: MarkerOf<"do-result"> = untransformed;
