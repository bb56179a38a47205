import type { Err, Result } from "better-result" with { "resolution-mode": "import" };
import { untransformed, type Marker } from "../marker.js";
import type { IfPossible } from "./failure.js";

/** The failures of the better-result result `R`, without its success type. */
export type Failure<R> = R extends { status: "error"; error: infer E }
  ? IfPossible<R, E, Err<never, E>>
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
export const unwrapOrReturn: Marker<
  Result<unknown, unknown>,
  { status: "ok"; value: unknown },
  "value"
> = untransformed;
