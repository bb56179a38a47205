import { assertFunction, describe } from "./arguments.js";
import { deepEqual } from "./equality.js";
import { hasSide, isResult } from "./identity.js";
import { err, ok, type Result } from "./result.js";
import { showResult } from "./show.js";
import type { IsSingle, WithoutStatus, WithStatus } from "./status.js";
import type { AwaitedResult, ErrorOf, Meta, ValueOf } from "./types.js";

/**
 * Thrown when no clause of a `match` fits its `result`. A failure's error is the `cause`.
 *
 * @example
 * match(err(4)).ok(String).run(); // NoMatchError: No clause matches Err(4)
 */
export class NoMatchError extends Error {
  override name = "NoMatchError";
  declare readonly result: Result<unknown, unknown>;

  constructor(result: Result<unknown, unknown>) {
    super(`No clause matches ${showResult(result)}`, result.ok ? {} : { cause: result.error });
    this.result = result;
  }
}

type Handler<R, Out> = (data: ValueOf<R> | ErrorOf<R>, result: R) => Out;

/** Any string, with the statuses of `R` offered as completions. */
type StatusHint<R> = (R extends { status: infer S } ? S : never) | (string & {});

/** The members of `R` whose meta can match `Pattern`. Only a sequence's failure has a typed `key`. */
type WithMeta<R, Pattern> = [R, Pattern] extends [unknown, { key: infer Wanted }]
  ? R extends { meta: { key: infer Own } }
    ? [Own & Wanted] extends [never]
      ? never
      : R
    : R
  : R;

/** The members of `R` whose meta can fail to match `Pattern`. */
type WithoutMeta<R, Pattern> = [Pattern, keyof Pattern] extends [{ key: infer Wanted }, "key"]
  ? IsSingle<Wanted> extends true
    ? Exclude<R, { meta: { key: Wanted } }>
    : R
  : R;

/** Adds a clause for one side. `Left` is what no earlier clause is sure to take. */
type Clause<IsOk, Left, Out> = {
  <U>(handler: Handler<Extract<Left, { ok: IsOk }>, U>): Matcher<Exclude<Left, { ok: IsOk }>, Out | U>;
  <S extends StatusHint<Extract<Left, { ok: IsOk }>>, U>(
    status: S,
    handler: Handler<WithStatus<Extract<Left, { ok: IsOk }>, S>, U>,
  ): Matcher<Exclude<Left, { ok: IsOk }> | WithoutStatus<Extract<Left, { ok: IsOk }>, S>, Out | U>;
  <const Pattern extends Meta, U>(
    meta: Pattern,
    handler: Handler<WithMeta<Extract<Left, { ok: IsOk }>, Pattern>, U>,
  ): Matcher<Exclude<Left, { ok: IsOk }> | WithoutMeta<Extract<Left, { ok: IsOk }>, Pattern>, Out | U>;
};

/** Cannot be called, so that the type error names the results that have no clause. */
type Unhandled<R> = { readonly unhandled: R };

/** A `match` under way. `Left` is the results that may still need a clause, and `Out` what the handlers return. */
export interface Matcher<Left, Out> {
  /** Adds a clause for every success, or for those with a status or with some meta. */
  readonly ok: Clause<true, Left, Out>;
  /** Adds a clause for every failure, or for those with a status or with some meta. */
  readonly err: Clause<false, Left, Out>;
  /** Runs the first clause that fits, or throws `NoMatchError`. */
  run(): Out;
  /** Like `run`, but a type error unless every side and status has a clause. */
  readonly exhaustive: [Left] extends [{ ok: false; error: never }] ? () => Out : Unhandled<Left>;
}

type AnyResult = Result<unknown, unknown>;
type AnyHandler = (data: unknown, result: unknown) => unknown;

function fits(result: AnyResult, pattern: unknown, clause: string): boolean {
  if (typeof pattern === "string") return result.status === pattern;
  if (typeof pattern !== "object" || pattern === null || Array.isArray(pattern)) {
    throw new TypeError(
      `${clause}: the pattern must be a status or an object of meta, but is ${describe(pattern)}`,
    );
  }
  return Object.entries(pattern).every(
    ([key, wanted]) => Object.hasOwn(result.meta, key) && deepEqual(result.meta[key], wanted),
  );
}

/** A matcher that remembers the first handler that fits. */
class Matching {
  readonly #result: AnyResult;
  /** What handlers get, which may be the plain form. */
  readonly #given: unknown;
  readonly #chosen: AnyHandler | undefined;

  constructor(result: AnyResult, given: unknown, chosen?: AnyHandler) {
    this.#given = given;
    this.#result = result;
    this.#chosen = chosen;
  }
  ok(...args: unknown[]): Matching {
    return this.#add(true, "match().ok", args);
  }
  err(...args: unknown[]): Matching {
    return this.#add(false, "match().err", args);
  }
  run(): unknown {
    const [result, handler] = [this.#result, this.#chosen];
    if (!handler) throw new NoMatchError(result);
    return handler(result.ok ? result.value : result.error, this.#given);
  }
  exhaustive(): unknown {
    return this.run();
  }

  // A clause is checked even when it cannot be chosen, so that a mistake shows on every path.
  #add(side: boolean, clause: string, args: unknown[]): Matching {
    const handler = args.at(-1);
    assertFunction(handler, `${clause}: the handler`);
    const fitsPattern = args.length === 1 || fits(this.#result, args[0], clause);
    return !this.#chosen && this.#result.ok === side && fitsPattern
      ? new Matching(this.#result, this.#given, handler)
      : this;
  }
}

/**
 * Starts a list of clauses, of which `run()` or `exhaustive()` runs the first that fits.
 *
 * @example
 * match(saved)
 *   .ok("created", () => 201)
 *   .ok(() => 200)
 *   .err(() => 422)
 *   .exhaustive();
 */
export function match<R extends AnyResult>(result: R): Matcher<unknown extends R ? AnyResult : R, never>;
export function match<R extends AwaitedResult>(result: R): Matcher<R, never>;
export function match(result: unknown): unknown {
  if (isResult(result)) return new Matching(result, result);
  if (!hasSide(result)) throw new TypeError(`match: expected a result, but got ${describe(result)}`);
  return new Matching(result.ok ? ok(result.value, result) : err(result.error, result), result);
}
