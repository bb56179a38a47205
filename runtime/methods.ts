import type { Literal } from "./literal.js";
import type { KeyOf, Picked } from "./marker.js";
import type { Err, Ok, Result } from "./result.js";
import type { HavingStatus } from "./status.js";
import type { AwaitedResult, ErrorOf, PlainResult, ValueOf } from "./types.js";

/**
 * What every result can do. Each method reads its types from `this`, so all members of a union have
 * the very same signature, and only then does TypeScript call a generic method on a union.
 *
 * Conditions here test for shapes and not for `Ok` or `Err`. Otherwise the results of the ESM and
 * the CommonJS copy would not be assignable to each other.
 */
export interface ResultMethods {
  /**
   * Whether this is a success, and has `status` if one is given.
   *
   * @example
   * if (saved.isOk("created")) announce(saved.value);
   */
  isOk<R>(this: R): this is Extract<R, { ok: true }>;
  isOk<R, S extends string>(this: R, status: S): this is HavingStatus<Extract<R, { ok: true }>, S>;

  /**
   * Whether this is a failure, and has `status` if one is given.
   *
   * @example
   * if (saved.isErr("invalid")) show(saved.error);
   */
  isErr<R>(this: R): this is Extract<R, { ok: false }>;
  isErr<R, S extends string>(this: R, status: S): this is HavingStatus<Extract<R, { ok: false }>, S>;

  /**
   * Gives the value, or returns this failure from the enclosing `// @do` function. With keys it
   * gives a tuple of those properties of the value. With a handler it returns what that makes of the failure.
   *
   * @example
   * const [name, email] = findUser(id).unwrapOrReturn("name", "email");
   */
  unwrapOrReturn<R>(this: R): ValueOf<R>;
  unwrapOrReturn<R>(
    this: R,
    handler: (error: ErrorOf<R>, failure: Extract<R, { ok: false }>) => unknown,
  ): ValueOf<R>;
  unwrapOrReturn<R, Keys extends [KeyOf<ValueOf<R>>, ...KeyOf<ValueOf<R>>[]]>(
    this: R,
    ...keys: Keys
  ): Picked<ValueOf<R>, Keys>;

  /**
   * Gives the value, or throws `AccessError`.
   *
   * @example
   * const config = loadConfig().unwrap();
   */
  unwrap<R>(this: R): ValueOf<R>;

  /**
   * Gives the value, or else `fallback`.
   *
   * @example
   * const port = parsePort(text).valueOr(80);
   */
  valueOr<R, U>(this: R, fallback: U): ValueOf<R> | U;

  /**
   * Gives the value, or else what `fn` makes of the error.
   *
   * @example
   * const page = render(post).valueOrElse((error) => errorPage(error));
   */
  valueOrElse<R, U>(this: R, fn: (error: ErrorOf<R>) => U): ValueOf<R> | U;

  /**
   * Changes a success's value, and keeps its status and meta.
   *
   * @example
   * ok(2).map((n) => n * 2); // Ok(4)
   */
  map<R, U>(
    this: R,
    fn: (value: ValueOf<R>) => U,
  ): R extends { ok: true; status: infer S extends string } ? Ok<U, S> : R;

  /**
   * Changes a failure's error, and keeps its status and meta.
   *
   * @example
   * err("disk").mapErr((cause) => ({ kind: "io", cause }));
   */
  mapErr<R, F extends Literal>(
    this: R,
    fn: (error: ErrorOf<R>) => F,
  ): R extends { ok: false; status: infer S extends string } ? Err<F, S> : R;

  /**
   * After a success, gives the result of `fn`.
   *
   * @example
   * parseId(text).andThen(findUser);
   */
  andThen<R, Next extends AwaitedResult>(
    this: R,
    fn: (value: ValueOf<R>) => Next,
  ): Next | Extract<R, { ok: false }>;

  /**
   * After a success, runs `fn` and keeps this result, unless `fn` returns a failure.
   *
   * @example
   * findUser(id).andTap(checkActive); // the user, or either failure
   */
  andTap<R, Outcome>(
    this: R,
    fn: (
      value: ValueOf<R>,
    ) => Outcome extends PromiseLike<unknown> ? "andTap cannot wait for a promise" : Outcome,
  ): R | (unknown extends Outcome ? never : Extract<Outcome, { ok: false; isErr: unknown }>);

  /**
   * After a failure, gives the result of `fn`.
   *
   * @example
   * readCache(id).orElse(() => readDatabase(id));
   */
  orElse<R, Next extends AwaitedResult>(
    this: R,
    fn: (error: ErrorOf<R>) => Next,
  ): Extract<R, { ok: true }> | Next;

  /**
   * Whether `other` has the same side, the same status and deeply equal data. Meta is ignored.
   *
   * @example
   * ok([1]).equals(ok([1])); // true
   */
  equals(other: Result<unknown, unknown>): boolean;

  /**
   * The plain form, which `JSON.stringify` writes.
   *
   * @example
   * ok(1).toJSON(); // { ok: true, value: 1 }
   */
  toJSON<R>(this: R): PlainResult<ValueOf<R>, ErrorOf<R>>;
}
