import { assertFunction, isThenable } from "./arguments.js";
import type { Literal } from "./literal.js";
import { err, ok, type Err, type Ok } from "./result.js";

type Promised<T> = Extract<T, PromiseLike<unknown>>;

/** Matches only a function that is known to return a promise at least sometimes. `any` is not. */
type MayPromise<T> = unknown extends T ? never : [Promised<T>] extends [never] ? never : unknown;

type Attempted<T, E> = [T] extends [PromiseLike<unknown>]
  ? Promise<Ok<Awaited<T>, "ok"> | Err<E, "err">>
  : | Ok<Exclude<T, PromiseLike<unknown>>, "ok">
    | Err<E, "err">
    | Promise<Ok<Awaited<Promised<T>>, "ok"> | Err<E, "err">>;

/**
 * Calls `fn` and turns what it throws into a failure, through `onThrow` if that is given. If `fn`
 * returns a promise, so does `attempt`, and a rejection counts as a throw.
 *
 * @example
 * attempt(() => JSON.parse(text), () => "bad_json");
 * await attempt(async () => readFile(path));
 */
export function attempt<T>(fn: (() => T) & MayPromise<T>): Attempted<T, unknown>;
export function attempt<T, E extends Literal>(
  fn: (() => T) & MayPromise<T>,
  onThrow: (thrown: unknown) => E,
): Attempted<T, E>;
export function attempt<T>(fn: () => T): Ok<T, "ok"> | Err<unknown, "err">;
export function attempt<T, E extends Literal>(
  fn: () => T,
  onThrow: (thrown: unknown) => E,
): Ok<T, "ok"> | Err<E, "err">;
export function attempt(fn: unknown, onThrow: unknown = (thrown: unknown) => thrown): unknown {
  // Checked first, or the caller's mistake would come back as an ordinary failure.
  assertFunction(fn, "attempt: the first argument");
  assertFunction(onThrow, "attempt: onThrow");
  const fail = (thrown: unknown): Err<unknown> => err(onThrow(thrown));
  try {
    const value = fn();
    return isThenable(value) ? Promise.resolve(value).then(ok, fail) : ok(value);
  } catch (thrown) {
    return fail(thrown);
  }
}
