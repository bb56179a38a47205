import type * as better from "better-result";
import { unwrapOrReturn, type Result } from "do-result";
import * as forBetter from "do-result/better-result";
import * as forEffect from "do-result/effect";
import * as forEither from "do-result/fp-ts";
import * as forNeverthrow from "do-result/neverthrow";
import * as forMyth from "do-result/true-myth";
import type * as effect from "effect/Result";
import type * as fp from "fp-ts/lib/Either.js";
import type * as neverthrow from "neverthrow";
import type * as myth from "true-myth/result";
import { a, type, type Any } from "./expect.js";

type Pair = { n: number; s: string };

export namespace Neverthrow {
  const marker = forNeverthrow.unwrapOrReturn;
  declare function failure<R>(result: R): forNeverthrow.Failure<R>;
  declare function decode<T>(): neverthrow.Result<T, "bad">;
  declare const pair: neverthrow.Result<Pair, "a" | "b">;

  type(marker(pair)).is<Pair>();
  type(marker(a<neverthrow.Result<1, "a"> | neverthrow.Result<string, "b">>())).is<1 | string>();
  type(marker("s", "n", pair)).is<[string, number]>();
  type(marker(a<Any>())).is<Any>();
  export const flowed: number = marker(decode());
  type(failure(pair)).is<neverthrow.Err<never, "a" | "b">>();
  type(failure(a<neverthrow.Result<1, never>>())).is<never>();
  type(failure(a<Any>())).is<neverthrow.Err<never, unknown>>();
  export const noLeak: neverthrow.Result<boolean, "a" | "b"> = failure(pair);
  export function generic<T, E>(result: neverthrow.Result<T, E>) {
    type(marker(result)).is<T>();
    type(failure(result)).is<neverthrow.Err<never, E>>();
    return failure(result);
  }
  // @ts-expect-error
  marker(Promise.resolve(pair));
  // @ts-expect-error
  marker(a<Result<1, 2>>());
  // @ts-expect-error
  marker(a<better.Result<1, 2>>());
  // @ts-expect-error
  unwrapOrReturn(pair);
}

export namespace BetterResult {
  const marker = forBetter.unwrapOrReturn;
  declare function failure<R>(result: R): forBetter.Failure<R>;
  declare function decode<T>(): better.Result<T, "bad">;
  declare const pair: better.Result<Pair, "a" | "b">;

  type(marker(pair)).is<Pair>();
  type(marker(a<better.Result<1, "a"> | better.Result<string, "b">>())).is<1 | string>();
  type(marker("s", "n", pair)).is<[string, number]>();
  type(marker(a<Any>())).is<Any>();
  export const flowed: number = marker(decode());
  type(failure(pair)).is<better.Err<never, "a" | "b">>();
  type(failure(a<better.Result<1, never>>())).is<never>();
  type(failure(a<Any>())).is<better.Err<never, unknown>>();
  export const noLeak: better.Result<boolean, "a" | "b"> = failure(pair);
  export function generic<T, E>(result: better.Result<T, E>) {
    type(marker(result)).is<T>();
    type(failure(result)).is<better.Err<never, E>>();
    return failure(result);
  }
  // @ts-expect-error
  marker(Promise.resolve(pair));
  // @ts-expect-error
  marker(a<Result<1, 2>>());
  // @ts-expect-error
  marker(a<neverthrow.Result<1, 2>>());
  // @ts-expect-error
  unwrapOrReturn(pair);
}

export namespace TrueMyth {
  const marker = forMyth.unwrapOrReturn;
  declare function failure<R>(result: R): forMyth.Failure<R>;
  declare function decode<T>(): myth.Result<T, "bad">;
  declare const pair: myth.Result<Pair, "a" | "b">;

  type(marker(pair)).is<Pair>();
  type(marker(a<myth.Result<1, "a"> | myth.Result<string, "b">>())).is<1 | string>();
  type(marker("s", "n", pair)).is<[string, number]>();
  type(marker(a<Any>())).is<Any>();
  export const flowed: number = marker(decode());
  type(failure(pair)).is<myth.Err<never, "a" | "b">>();
  type(failure(a<myth.Result<1, never>>())).is<never>();
  type(failure(a<Any>())).is<myth.Err<never, unknown>>();
  export const noLeak: myth.Result<boolean, "a" | "b"> = failure(pair);
  export function generic<T, E>(result: myth.Result<T, E>) {
    type(marker(result)).is<T>();
    type(failure(result)).is<myth.Err<never, E>>();
    return failure(result);
  }
  // @ts-expect-error
  marker(Promise.resolve(pair));
  // @ts-expect-error
  marker(a<Result<1, 2>>());
  // @ts-expect-error
  marker(a<neverthrow.Result<1, 2>>());
  // @ts-expect-error
  unwrapOrReturn(pair);
}

export namespace Effect {
  const marker = forEffect.unwrapOrReturn;
  declare function failure<R>(result: R): forEffect.Failure<R>;
  declare function decode<T>(): effect.Result<T, "bad">;
  declare const pair: effect.Result<Pair, "a" | "b">;

  type(marker(pair)).is<Pair>();
  type(marker(a<effect.Result<1, "a"> | effect.Result<string, "b">>())).is<1 | string>();
  type(marker("s", "n", pair)).is<[string, number]>();
  type(marker(a<Any>())).is<Any>();
  export const flowed: number = marker(decode());
  type(failure(pair)).is<effect.Failure<never, "a" | "b">>();
  type(failure(a<effect.Result<1, never>>())).is<never>();
  type(failure(a<Any>())).is<effect.Failure<never, unknown>>();
  export const noLeak: effect.Result<boolean, "a" | "b"> = failure(pair);
  export function generic<T, E>(result: effect.Result<T, E>) {
    type(marker(result)).is<T>();
    type(failure(result)).is<effect.Failure<never, E>>();
    return failure(result);
  }
  // @ts-expect-error
  marker(Promise.resolve(pair));
  // @ts-expect-error
  marker(a<Result<1, 2>>());
  // @ts-expect-error
  marker(a<fp.Either<1, 2>>());
  // @ts-expect-error
  unwrapOrReturn(pair);
}

export namespace FpTs {
  const marker = forEither.unwrapOrReturn;
  declare function failure<R>(result: R): forEither.Failure<R>;
  declare function decode<T>(): fp.Either<"bad", T>;
  declare const pair: fp.Either<"a" | "b", Pair>;

  type(marker(pair)).is<Pair>();
  type(marker(a<fp.Either<"a", 1> | fp.Either<"b", string>>())).is<1 | string>();
  type(marker("s", "n", pair)).is<[string, number]>();
  type(marker(a<Any>())).is<Any>();
  export const flowed: number = marker(decode());
  type(failure(pair)).is<fp.Left<"a" | "b">>();
  type(failure(a<fp.Either<never, 1>>())).is<never>();
  type(failure(a<Any>())).is<{ readonly _tag: "Left"; readonly left: unknown }>();
  export const noLeak: fp.Either<"a" | "b", boolean> = failure(pair);
  export function generic<T, E>(result: fp.Either<E, T>) {
    type(marker(result)).is<T>();
    type(failure(result)).is<fp.Left<E>>();
    return failure(result);
  }
  // @ts-expect-error
  marker(Promise.resolve(pair));
  // @ts-expect-error
  marker(a<Result<1, 2>>());
  // @ts-expect-error
  marker(a<effect.Result<1, 2>>());
  // @ts-expect-error
  unwrapOrReturn(pair);
}

type(forNeverthrow.unwrapOrReturn(await a<neverthrow.ResultAsync<1, "a">>())).is<1>();
// @ts-expect-error
forNeverthrow.unwrapOrReturn(a<neverthrow.ResultAsync<1, "a">>());
type(a<forNeverthrow.Failure<neverthrow.Ok<1, "a">>>()).is<never>();
