import { untransformed, type KeyOf, type Marker, type Picked } from "./marker.js";

/** Data for libraries and infrastructure that rides along with a result. */
export type Meta = Readonly<Record<string, unknown>>;

/** The second argument of `ok` and `err`. */
export interface Details<Status extends string = string> {
  readonly status?: Status | undefined;
  readonly meta?: Meta | undefined;
}

/** A result with or without its methods. A promise of one needs `await` first. */
export type AwaitedResult =
  // Without `error` here, TypeScript would accept `{ ok: boolean, value, error }`, whose failure has no type.
  | { readonly ok: true; readonly value: unknown; readonly error?: null | undefined }
  | { readonly ok: false; readonly error: unknown };

/** The type of the value that a result of type `R` holds when it succeeds. */
export type ValueOf<R> = R extends { ok: true; value: unknown } ? R["value"] : never;

/** The type of the error that a result of type `R` holds when it fails. */
export type ErrorOf<R> = R extends { ok: false; error: unknown } ? R["error"] : never;

/**
 * What both sides can do. Each method reads its types from `this`, so every member of a union has
 * the very same signature, which is what lets TypeScript call a generic method on the union.
 */
export interface ResultMethods {
  isOk<R>(this: R): this is Extract<R, { ok: true }>;
  isErr<R>(this: R): this is Extract<R, { ok: false }>;
  unwrapOrReturn<R>(this: R): ValueOf<R>;
  unwrapOrReturn<R, Keys extends [KeyOf<ValueOf<R>>, ...KeyOf<ValueOf<R>>[]]>(
    this: R,
    ...keys: Keys
  ): Picked<ValueOf<R>, Keys>;
}

export interface Ok<T, Status extends string = string> extends ResultMethods {
  readonly ok: true;
  readonly value: T;
  readonly status: Status;
  readonly meta: Meta;
}

export interface Err<E, Status extends string = string> extends ResultMethods {
  readonly ok: false;
  readonly error: E;
  readonly status: Status;
  readonly meta: Meta;
}

export type Result<T, E> = Ok<T> | Err<E>;

/** Every value fits this type. As a constraint it makes TypeScript keep literals, at any depth. */
export type Literal = "" | 0 | 0n | boolean | [] | { [key: string]: Literal } | {} | null | undefined | void;

const noMeta: Meta = Object.freeze(Object.create(null));

class Base {
  declare ok: boolean;
  isOk(): boolean {
    return this.ok;
  }
  isErr(): boolean {
    return !this.ok;
  }
  unwrapOrReturn(): never {
    return untransformed();
  }
}

// The casts hold because `Base` implements `ResultMethods` and the prototypes hold the defaults.
export const Ok = class Ok extends Base {
  declare value: unknown;
  constructor(value: unknown) {
    super();
    this.ok = true;
    this.value = value;
  }
} as unknown as new <T>(value: T) => Ok<T, never>;

export const Err = class Err extends Base {
  declare error: unknown;
  constructor(error: unknown) {
    super();
    this.ok = false;
    this.error = error;
  }
} as unknown as new <E>(error: E) => Err<E, never>;

Object.assign(Ok.prototype, { status: "ok", meta: noMeta });
Object.assign(Err.prototype, { status: "err", meta: noMeta });

export function ok(): Ok<void, "ok">;
export function ok<T>(value: T): Ok<T, "ok">;
export function ok<T, Status extends string = "ok">(value: T, details: Details<Status>): Ok<T, Status>;
export function ok(value?: unknown, details?: Details): Ok<unknown> {
  return Object.assign(new Ok(value), details);
}

export function err<E extends Literal>(error: E): Err<E, "err">;
export function err<E extends Literal, Status extends string = "err">(
  error: E,
  details: Details<Status>,
): Err<E, Status>;
export function err(error: unknown, details?: Details): Err<unknown> {
  return Object.assign(new Err(error), details);
}

export const unwrapOrReturn: Marker<AwaitedResult, { ok: true; value: unknown }, "value"> = untransformed;
