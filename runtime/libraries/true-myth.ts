import type { result } from "true-myth" with { "resolution-mode": "import" };
import { untransformed, type Marker } from "../marker.js";
import type { IfPossible } from "./failure.js";

/** The failures of the true-myth result `R`, without its success type. */
export type Failure<R> = R extends { isErr: true; error: infer E }
  ? IfPossible<R, E, result.Err<never, E>>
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
export const unwrapOrReturn: Marker<
  result.Result<unknown, unknown>,
  { isOk: true; value: unknown },
  "value"
> = untransformed;
