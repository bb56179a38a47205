// Types for the text that the compiler shows to the type checker. They are no part of the public
// interface, and change with the compiler. They are declared once here, rather than at each marker,
// so that the checker can reuse what it has worked out. They are overloads wherever a conditional
// type would stay unresolved in a generic function.
// oxlint-disable typescript/no-explicit-any
import type { Err } from "./index.js";
import type { ErrorIn, Shape, Shapes } from "./shapes.js";
import type { IfPossible } from "./types.js";

type Absent = null | undefined;
type IfAny<T> = 0 extends 1 & T ? unknown : never;
type IfSome<T> = [T] extends [never] ? never : unknown;
type FieldOf<R, Field> = R extends unknown ? R[Field & keyof R] : never;

/**
 * Gives a copy of an operand the context that the marker gives the operand, so that the `false` of
 * `{ ok: false }` stays a literal. It offers no type to infer from, and refuses nothing.
 */
export type Operand<Name extends keyof Shapes> = <const R extends Tags<Shapes[Name]> | {} | Absent | void>(
  result: R,
) => R;

/** A result without its data. TypeScript 5.9 would take `error: unknown` as a reason to widen `err({ kind: "a" })`. */
type Tags<Of extends Shape, Side = Of["result"]> = Side extends unknown
  ? Omit<Side, Of["value"] | Of["error"]>
  : never;

/** The failures of our own results. Each other library's entry has a `Failure` type for its own. */
export interface OwnFailure<Unknown> {
  <R>(result: R & IfAny<R>): Err<Unknown>;
  (result: { ok: true } | { ok: false; error: never } | Absent): never;
  <R>(result: R): Extract<R, { ok: false }>;
}

/** The members of `R` that may be either side, as when `ok` is `boolean`. */
type Undecided<R, Of extends Shape> = Exclude<Exclude<R, Of["success"] | Absent>, Of["failure"]>;

/**
 * In `const fail = verdict(result, failure, any); return fail(0, 0, 0, 0, 0)`, `fail` gives what the marker
 * returns: `None` if that is nothing. The `0` that it refuses tells what is special about the operand:
 * it has no type, is a promise, is another library's result, is no result, or cannot fail.
 *
 * The `any` holds the last three back until TypeScript has tried the others by assignability.
 */
export interface Verdict<Name extends keyof Shapes, None, Of extends Shape = Shapes[Name]> {
  (result: never, ...rest: unknown[]): Nothing<None>;
  <R, F>(result: R & IfAny<R>, failure: F, any: unknown): ForAny<Name, F>;
  <R, F>(
    result: R & IfSome<Undecided<R, Of>> & (Of["result"] | Absent),
    failure: F,
    any: unknown,
  ): Gives<F | Undecided<R, Of>>;
  (result: Of["result"] | Absent, failure: never, any: unknown): Nothing<None>;
  <F>(
    result: Of["result"] | Absent,
    failure: F & IfAny<FieldOf<F, Of["error"]>>,
    any: unknown,
  ): Gives<F, [untyped?: never, ...unknown[]]>;
  <F>(result: Of["result"] | Absent, failure: F, any: unknown): Gives<F>;
  (
    result: Of["result"] | PromiseLike<unknown> | Absent,
    failure: unknown,
    any: symbol,
  ): Gives<never, [0?, never?, ...unknown[]]>;
  (
    result: Shapes[keyof Shapes]["result"] | Absent,
    failure: unknown,
    any: symbol,
  ): Gives<never, [0?, 0?, never?, ...unknown[]]>;
  (result: unknown, failure: unknown, any: symbol): Gives<never, [0?, 0?, 0?, never?, 0?]>;
}

type Nothing<None> = Gives<None, [0?, 0?, 0?, 0?, never?]>;
type Gives<Failure, Signals extends unknown[] = unknown[]> = (...signals: Signals) => Failure;

/**
 * An `any` operand fails with an unknown error, since `any` would swallow the whole return type. But
 * where the function is expected to fail with some `E`, it is trusted to. The last branch only infers `E`.
 */
type ForAny<Name extends keyof Shapes, Failure> = <E = never, Yes = true>(
  untyped?: never,
  ...rest: unknown[]
) => Yes extends true
  ? [IfPossible<Yes, E, Yes>] extends [never]
    ? Failure
    : Name extends "do-result"
      ? Err<any, any>
      : any
  : Record<Shapes[Name]["error"], E>;

/**
 * `handle(result, fail(), handler)` gives what the handler returns, with its literals kept as a `return`
 * keeps them. It takes no signal: TypeScript gives a call that it refuses a type without reading the handler.
 */
export type Handle<Name extends keyof Shapes, IsAsync, Of extends Shape = Shapes[Name]> = <
  R,
  F,
  Out extends string | number | bigint | boolean | {} | Absent | void,
>(
  result: R,
  failure: F,
  handler: (
    error: ErrorIn<R, Of["failure"], Of["error"]>,
    failure: F,
  ) => Out | (IsAsync extends true ? PromiseLike<Out> : never),
) => Out;

/** `stops(result, any)` ends the flow if `result` cannot succeed. */
export interface Stops<Name extends keyof Shapes, Of extends Shape = Shapes[Name]> {
  (result: never, any: unknown): void;
  <R>(result: R & (IfAny<R> | IfSome<Undecided<R, Of>>), any: unknown): void;
  (result: Of["failure"] | Record<Of["value"] & string, never>, any: unknown): never;
  (result: unknown, any: symbol): void;
}

/** A type parameter of the callee that is not inferred yet, as in `() => Result<T, E>`, reads as `never`. */
type Expected<C> = void extends C
  ? unknown
  : [Extract<C, { error: never } | { failure: never } | { left: never }>] extends [never]
    ? C
    : unknown;

/**
 * In `return never && expect([value])`, C is inferred as the contextual return type, and a value that
 * does not fit it is an error at that element. The `never` keeps C out of the function's own type.
 */
export type Expect = <C = unknown>(value: [NoInfer<Expected<C>>]) => C;
export type ExpectAsync = <C = unknown>(value: [NoInfer<Expected<Awaited<C>>>]) => C;

/**
 * In `unlessAny(fn)(0)(failure)`, a failure is an error if `fn` returns `any`. The first call only
 * names the type of `fn`, so that the checker works out its return type once for all its markers.
 */
export type UnlessAny = <F>(fn: F) => Refusing<F extends (...args: never) => infer R ? R : unknown>;
export type UnlessAnyAsync = <F>(
  fn: F,
) => Refusing<F extends (...args: never) => Promise<infer R> ? R : unknown>;

interface Refusing<R> {
  (probe: 0 extends 1 & R ? 0 : never): (failure: never) => void;
  (probe: unknown): (failure: unknown) => void;
}

/**
 * In `return never && notAny(value)(0, 0)`, a `0` is an error if `value` is `any`. It is the second
 * if the context settles what the function may return, so that its own type matters to no caller.
 */
export interface NotAny {
  (value: never): (...signals: unknown[]) => void;
  <V>(value: V & IfAny<V>): <C = unknown>(isLost: NoInfer<IfSettled<Awaited<C>>>, isAny: never) => C;
  (value: unknown): (...signals: unknown[]) => void;
}

type IfSettled<C> = unknown extends C ? never : void extends C ? 0 : unknown extends Expected<C> ? never : 0;
