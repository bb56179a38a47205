import type { Shapes } from "./shapes.js";

/** A key that the marker's key form takes from `Value`. */
export type KeyOf<Value> = keyof Value & (string | number);

/** The tuple `[value.a, value.b]` for the keys `["a", "b"]`. */
export type Picked<Value, Keys extends readonly unknown[]> = {
  -readonly [I in keyof Keys]: Value[Keys[I] & keyof Value];
};

// Not exported, so that a user's declarations spell it out and never point into this file.
type Unwrapped<R, Success, Field extends keyof Success> = R extends Success ? R[Field] : never;

/** TypeScript infers nothing from a type that holds an interface whose argument is not known yet. */
interface UnlessUnknown<_T> {}

/**
 * A success that holds a `T`, for the operand to infer from while `R` is unknown. It is a whole
 * success, because a callee's type parameter with no other source, such as `then`'s second, takes it.
 */
type Offer<R, T, Success, Field extends keyof Success> = {
  unknown: Success & Record<Field, T> & UnlessUnknown<T>;
  known: never;
}[[R] extends [never] ? "unknown" : "known"];

/**
 * The prefix marker for one kind of result: `Operand` is any result of that kind, `Success` tells
 * its successes apart, and `Field` holds their value.
 *
 * The value's type is read from `R`, the whole operand, because inferring it directly fails on a
 * union of several successes. `T` only carries the expected type inwards: it is inferred from the
 * return position, offered to the operand while `R` is still unknown, and then drops out of both.
 *
 * Only one signature takes a single argument, so a bad operand gets one short message and not a
 * list of overloads. Such a call has the first signature's type, which is `any` so that no more follow.
 */
export interface Marker<Operand, Success, Field extends keyof Success> {
  <
    R extends Operand,
    K1 extends KeyOf<Unwrapped<R, Success, Field>>,
    K2 extends KeyOf<Unwrapped<R, Success, Field>>,
    More extends KeyOf<Unwrapped<R, Success, Field>>[],
  >(
    ...keysThenResult: [K1, K2, ...More, R]
    // oxlint-disable-next-line typescript/no-explicit-any
  ): [K1] extends [never] ? any : Picked<Unwrapped<R, Success, Field>, [K1, K2, ...More]>;
  <R extends Operand, K extends KeyOf<Unwrapped<R, Success, Field>>>(
    key: K,
    result: R,
  ): Picked<Unwrapped<R, Success, Field>, [K]>;
  <T = never, R extends Operand = Operand & (Record<Field, T> | Exclude<Operand, Success>)>(
    result: R | Offer<R, T, Success, Field>,
  ): Unwrapped<R, Success, Field> | (T extends unknown ? never : T);
}

/** The marker for one library's results. */
export type MarkerOf<Name extends keyof Shapes> = Marker<
  Shapes[Name]["result"],
  Shapes[Name]["success"],
  Shapes[Name]["value"] & keyof Shapes[Name]["success"]
>;

/** What every marker does if it reaches run time: on success too, so that no test can miss it. */
export function untransformed(): never {
  throw new Error(
    "unwrapOrReturn was not compiled. Build with do-tsc or add a plugin: do-result/transformer, do-result/vite, do-result/babel (see README).",
  );
}
