import type { ErrorIn, Shapes } from "./shapes.js";

/** A key that the marker's key form takes from `Value`. */
export type KeyOf<Value> = keyof Value & (string | number);

/** The tuple `[value.a, value.b]` for the keys `["a", "b"]`. */
export type Picked<Value, Keys extends readonly unknown[]> = {
  -readonly [I in keyof Keys]: Value[Keys[I] & keyof Value];
};

// Not exported, so that a user's declarations spell it out and never point into this file.
type Unwrapped<R, Success, Field extends keyof Success> = R extends Success ? R[Field] : never;

// oxlint-disable-next-line typescript/no-explicit-any
type Any = any;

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
 * its successes apart, and `Field` holds their value. `Failure` and `ErrorField` do so for its failures.
 *
 * The value's type is read from `R`, the whole operand, because inferring it directly fails on a
 * union of several successes. `T` only carries the expected type inwards: it is inferred from the
 * return position, offered to the operand while `R` is still unknown, and then drops out of both.
 *
 * Only one signature takes a single argument, so a bad operand gets one short message and not a
 * list of overloads. Such a call has the first signature's type, which is `any` so that no more follow.
 */
export interface Marker<Operand, Success, Field extends keyof Success, Failure, ErrorField> {
  // A result with a handler meets this signature first, and keeps the context that it gets here.
  <
    R extends Operand,
    K extends KeyOf<Unwrapped<R, Success, Field>>,
    T = never,
    Other extends Operand = never,
  >(
    key: K | Other | Offer<Other, T, Success, Field>,
    result: R,
  ):
    ([K] extends [never] ? Any : Picked<Unwrapped<R, Success, Field>, [K]>) | (T extends unknown ? never : T);
  <T = never, R extends Operand = Operand & (Record<Field, T> | Exclude<Operand, Success>)>(
    result: R | Offer<R, T, Success, Field>,
    handler: (error: ErrorIn<R, Failure, ErrorField>, failure: Extract<R, Failure>) => unknown,
  ): Unwrapped<R, Success, Field> | (T extends unknown ? never : T);
  <
    R extends Operand,
    K1 extends KeyOf<Unwrapped<R, Success, Field>>,
    K2 extends KeyOf<Unwrapped<R, Success, Field>>,
    More extends KeyOf<Unwrapped<R, Success, Field>>[],
  >(
    ...keysThenResult: [K1, K2, ...More, R]
  ): Picked<Unwrapped<R, Success, Field>, [K1, K2, ...More]>;
  <T = never, R extends Operand = Operand & (Record<Field, T> | Exclude<Operand, Success>)>(
    result: R | Offer<R, T, Success, Field>,
  ): Unwrapped<R, Success, Field> | (T extends unknown ? never : T);
}

/** The marker for one library's results. */
export type MarkerOf<Name extends keyof Shapes> = Marker<
  Shapes[Name]["result"],
  Shapes[Name]["success"],
  Shapes[Name]["value"] & keyof Shapes[Name]["success"],
  Shapes[Name]["failure"],
  Shapes[Name]["error"]
>;

/** What the runtimes and test runners that need a plugin of their own are told by. */
interface Surroundings {
  Bun?: unknown;
  Deno?: unknown;
  process?: { env?: Record<string, unknown> };
}

/** What every marker does if it reaches run time: on success too, so that no test can miss it. */
export function untransformed(): never {
  const { Bun, Deno, process } = globalThis as Surroundings;
  // Deno asks for leave before it shows the environment.
  const env = Bun || Deno ? undefined : process?.env;
  const entry = env?.JEST_WORKER_ID
    ? "jest"
    : env?.NEXT_RUNTIME
      ? "loader"
      : env?.VITEST || !process
        ? "vite"
        : "register";
  throw new Error(
    `unwrapOrReturn was not compiled. Add do-result/${entry}, or build with do-tsc or do-result/transformer (docs/setup.md).`,
  );
}
