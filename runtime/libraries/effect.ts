import type { Failure as Failed, Result } from "effect/Result" with { "resolution-mode": "import" };
import { untransformed, type Marker } from "../marker.js";
import type { IfPossible } from "./failure.js";

/** The failures of the Effect result `R`, without its success type. */
export type Failure<R> = R extends { _tag: "Failure"; failure: infer E }
  ? IfPossible<R, E, Failed<never, E>>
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
export const unwrapOrReturn: Marker<
  Result<unknown, unknown>,
  { _tag: "Success"; success: unknown },
  "success"
> = untransformed;
