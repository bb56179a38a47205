// Types for the text that the compiler shows to the type checker. They are no part of the public
// interface, and change with the compiler. They are declared once here, rather than at each marker,
// so that the checker can reuse what it has worked out.
import type { Err } from "./index.js";

/**
 * Gives the failures of an operand: `None` if it cannot fail, and `Err<Unknown>` if it is `any`, which
 * must not turn the whole return type into `any`. These are overloads because a conditional type
 * would stay unresolved in a generic function.
 */
export interface FailureOf<None, Unknown> {
  (result: never): None;
  <R>(result: R & (0 extends 1 & R ? unknown : never)): Err<Unknown>;
  (result: { ok: true } | { ok: false; error: never } | null | undefined): None;
  <const R>(result: R): Extract<R, { ok: false }>;
}

/** A type parameter of the callee that is not inferred yet, as in `() => Result<T, E>`, reads as `never`. */
type Expected<C> = void extends C
  ? unknown
  : [Extract<C, { error: never } | { failure: never } | { left: never }>] extends [never]
    ? C
    : unknown;

/**
 * In `return expect([value])`, C is inferred as the contextual return type, and a value that does
 * not fit it is an error at that element. The call adds nothing to the function's own return type.
 */
export type Expect = <C = unknown>(value: [NoInfer<Expected<C>>]) => [C] extends [unknown] ? never : C;
export type ExpectAsync = <C = unknown>(
  value: [NoInfer<Expected<Awaited<C>>>],
) => [C] extends [unknown] ? never : C;

/**
 * In `unlessAny(fn)(0)(failure)`, a failure is an error if `fn` returns `any`. The first call only
 * names the type of `fn`, so that the checker works out its return type once for all its markers.
 */
export type UnlessAny = <F>(fn: F) => Refusing<F extends (...args: never) => infer R ? R : unknown>;
export type UnlessAnyAsync = <F>(
  fn: F,
) => Refusing<F extends (...args: never) => Promise<infer R> ? R : unknown>;

/** Overloads again: where `R` is generic the first stays unresolved, and so does not fit. */
interface Refusing<R> {
  (probe: 0 extends 1 & R ? 0 : never): (failure: never) => void;
  (probe: unknown): (failure: unknown) => void;
}

/** What tells each library's results from the others'. */
interface Shapes {
  "do-result": { ok: unknown };
  neverthrow: { _unsafeUnwrap: unknown };
  effect: { _tag: "Success" | "Failure" };
  "fp-ts": { _tag: "Left" | "Right" };
  "better-result": { andThenAsync: unknown };
  "true-myth": { isOk: boolean };
}

/** In `unlessForeign(operand)(0)`, the `0` is an error if the operand is a result of another library than `Name`. */
export interface UnlessForeign<Name extends keyof Shapes> {
  (result: Shapes[Name] | null | undefined): (probe: unknown) => void;
  (result: Shapes[keyof Shapes] | null | undefined): (probe: never) => void;
  (result: unknown): (probe: unknown) => void;
}
