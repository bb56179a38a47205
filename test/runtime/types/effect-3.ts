import { unwrapOrReturn, type Failure } from "do-result/fp-ts";
import type { Either, Left } from "effect/Either";
import { a, type } from "./expect.js";

declare function failure<R>(result: R): Failure<R>;
declare function decode<T>(): Either<T, "bad">;

type(unwrapOrReturn(a<Either<number, "a">>())).is<number>();
export const flowed: number = unwrapOrReturn(decode());
type(failure(a<Either<number, "a">>())).is<Left<"a", never>>();
type(failure(a<Either<number, never>>())).is<never>();
export const noLeak: Either<boolean, "a"> = failure(a<Either<number, "a">>());
export function generic<T, E>(result: Either<T, E>) {
  type(failure(result)).is<Left<E, never>>();
  return failure(result);
}
