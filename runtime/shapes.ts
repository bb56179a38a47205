// What tells each library's results from the others', by their public members alone. No package is
// named here, so a fork or a test double fits, and a package that is missing lets nothing slip through.
import type { AwaitedResult } from "./types.js";

// Our own results and better-result's have `isOk()` and `isErr()` too.
interface NeverthrowMethods {
  isOk(): boolean;
  isErr(): boolean;
  readonly status?: never;
}

type NeverthrowOk = NeverthrowMethods & { readonly value: unknown };
type NeverthrowErr = NeverthrowMethods & { readonly error: unknown };
type NeverthrowResult = NeverthrowOk | NeverthrowErr;

type EffectSuccess = { readonly _tag: "Success"; readonly success: unknown };
type EffectFailure = { readonly _tag: "Failure"; readonly failure: unknown };
type EffectResult = EffectSuccess | EffectFailure;

type Right = { readonly _tag: "Right"; readonly right: unknown };
type Left = { readonly _tag: "Left"; readonly left: unknown };
type Either = Right | Left;

// Our own results have a `status` too.
type BetterOk = { readonly status: "ok"; readonly value: unknown; readonly ok?: never };
type BetterErr = { readonly status: "error"; readonly error: unknown; readonly ok?: never };
type BetterResult = BetterOk | BetterErr;

type TrueMythOk = { readonly isOk: true; readonly value: unknown };
type TrueMythErr = { readonly isErr: true; readonly error: unknown };
type TrueMythResult = TrueMythOk | TrueMythErr;

/** `value` and `error` name the fields that hold them. */
export interface Shape<
  Result = unknown,
  Success = unknown,
  Failure = unknown,
  Value = string,
  Error = string,
> {
  result: Result;
  success: Success;
  failure: Failure;
  value: Value;
  error: Error;
}

export interface Shapes {
  "do-result": Shape<AwaitedResult, { ok: true; value: unknown }, { ok: false }, "value", "error">;
  neverthrow: Shape<NeverthrowResult, NeverthrowOk, NeverthrowErr, "value", "error">;
  effect: Shape<EffectResult, EffectSuccess, EffectFailure, "success", "failure">;
  "fp-ts": Shape<Either, Right, Left, "right", "left">;
  "better-result": Shape<BetterResult, BetterOk, BetterErr, "value", "error">;
  "true-myth": Shape<TrueMythResult, TrueMythOk, TrueMythErr, "value", "error">;
}

/** A library's `Type`, or `Otherwise` where its package is not found, which makes that type `any`. */
export type Installed<Type, Otherwise> = string extends keyof Type ? Otherwise : Type;

/** The error of `R`, whose failures are those that fit `Failure`. */
export type ErrorIn<R, Failure, Field> = R extends Failure ? R[Field & keyof R] : never;
