import type { Err, Ok } from "../result.js";
import type { Meta } from "../types.js";

/** The failure of a sequence: `error` has one key, which is also `meta.key`. */
export interface KeyedErr<E, Status extends string = string> extends Err<E, Status> {
  readonly meta: Meta & { readonly key: keyof E };
}

/** One key for both outcomes of a step, or one for each. */
export type StepKey = string | readonly [onSuccess: string, onFailure: string];

type SuccessKey<Key> = Key extends readonly [infer K, unknown] ? K : Key;
type FailureKey<Key> = Key extends readonly [unknown, infer K] ? K : Key;
type StepValue<Outcome> = Outcome extends Ok<infer T> ? T : Outcome extends Err<unknown> ? never : Outcome;

type Entry<Key, Value> = { key: Key; value: Value };
type Entries<Values> = { [P in keyof Values]: Entry<P, Values[P]> }[keyof Values];
type FromEntries<E extends Entry<PropertyKey, unknown>> = { [One in E as One["key"]]: One["value"] } & {};

/**
 * `Values` after a step that gave `Outcome`. A key that could be several gives a union, and not all of them.
 *
 * It is rebuilt from its entries. Mapped straight from `Values`, each step's type would hold the one
 * before, and a long sequence would pass TypeScript's limit on nesting.
 */
export type Grown<Values, Key, Outcome, K = SuccessKey<Key>> = Values extends unknown
  ? K extends string
    ? string extends K | keyof Values
      ? Values & Record<K, StepValue<Outcome>>
      : FromEntries<Entries<Omit<Values, K>> | Entry<K, StepValue<Outcome>>>
    : never
  : never;

/** The failures of a step that gave `Outcome`. A step of unknown type could be any failure. */
export type StepFailure<Key, Outcome, K = FailureKey<Key>> = K extends string
  ? unknown extends Outcome
    ? KeyedErr<{ [P in K]: unknown }>
    : Outcome extends Err<infer E, infer Status>
      ? KeyedErr<{ [P in K]: E }, Status>
      : never
  : never;

/** A step that is given as it is. A function is left to the other overload, which checks its parameters. */
export type Given<Step> = Step extends Function ? never : Step;

/** Stands where a promise is refused, so that the type error says what to do. */
type NeedsAsync = "a promise needs asyncDict or asyncAction";

export type Sync<Outcome> = Outcome extends PromiseLike<unknown> ? NeedsAsync : Outcome;

export type GivenSync<Step> = Step extends PromiseLike<unknown> | ((...args: never) => PromiseLike<unknown>)
  ? NeedsAsync
  : Given<Step>;

/** Refuses a failure from `tap`, which would go unnoticed. */
export type Ignorable<Outcome> = unknown extends Outcome
  ? unknown
  : [Extract<Awaited<Outcome>, Err<unknown>>] extends [never]
    ? unknown
    : "tap ignores what it is given: use set for a step that can fail";
