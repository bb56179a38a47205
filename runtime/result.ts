import { AccessError } from "./access-error.js";
import { deepEqual } from "./equality.js";
import { brand, isResult } from "./identity.js";
import type { Literal } from "./literal.js";
import { untransformed, type MarkerOf } from "./marker.js";
import type { ResultMethods } from "./methods.js";
import { showData, showResult } from "./show.js";
import type { Meta, PlainResult } from "./types.js";

/** A success. It has no `error`. */
export interface Ok<T, Status extends string = string> extends ResultMethods {
  readonly ok: true;
  readonly value: T;
  readonly status: Status;
  readonly meta: Meta;
}

/** A failure. It has no `value`. */
export interface Err<E, Status extends string = string> extends ResultMethods {
  readonly ok: false;
  readonly error: E;
  readonly status: Status;
  readonly meta: Meta;
}

/** A success with a `T` or a failure with an `E`, of any status. */
export type Result<T, E> = Ok<T> | Err<E>;

type AnyResult = Result<unknown, unknown>;
type Callback = (data: unknown) => unknown;

type Details<Status = string> = {
  readonly status?: Status | undefined;
  readonly meta?: Meta | undefined;
};

interface InspectOptions {
  readonly depth?: number | null;
  /** The results that this one is inside. */
  readonly results?: unknown[];
}

// The layout is chosen by measurement.
// - `ok(x)` has two fields. The default status and meta are on the prototype.
// - A result with either has both, and a constructor of its own. That makes four shapes in all, as
//   many as V8 handles at one place before it falls back on a slow look-up, and keeps V8 from
//   reserving room for the two extra fields in every result.
// - No constructor calls `super()`, and the plain ones have no class fields: the prototypes are linked by hand.
// - `ok` and `err` are small enough for V8 to inline them always, and reach the classes through
//   names that are not exported, which V8 treats as constants.

const noMeta: Meta = Object.freeze(Object.create(null));

/** Implements `ResultMethods`. A class, because its methods are not enumerable. */
class Methods {
  isOk(this: AnyResult, status = this.status): boolean {
    return this.ok && status === this.status;
  }
  isErr(this: AnyResult, status = this.status): boolean {
    return !this.ok && status === this.status;
  }
  unwrapOrReturn(): never {
    return untransformed();
  }
  unwrap(this: Ok<unknown>): unknown {
    return this.value;
  }
  valueOr(this: AnyResult, fallback: unknown): unknown {
    return this.ok ? this.value : fallback;
  }
  valueOrElse(this: AnyResult, fn: Callback): unknown {
    return this.ok ? this.value : fn(this.error);
  }
  map(this: AnyResult, fn: Callback): unknown {
    return this.ok ? ok(fn(this.value), this) : this;
  }
  mapErr(this: AnyResult, fn: Callback): unknown {
    return this.ok ? this : err(fn(this.error), this);
  }
  andThen(this: AnyResult, fn: Callback): unknown {
    return this.ok ? fn(this.value) : this;
  }
  andTap(this: AnyResult, fn: Callback): unknown {
    const outcome = this.ok && fn(this.value);
    return isResult(outcome) && !outcome.ok ? outcome : this;
  }
  orElse(this: AnyResult, fn: Callback): unknown {
    return this.ok ? this : fn(this.error);
  }
  equals(other: unknown): boolean {
    return deepEqual(this, other);
  }
  toJSON(this: AnyResult): PlainResult<unknown, unknown> {
    const plain: PlainResult<unknown, unknown> & { status?: string; meta?: Meta } = { ...this };
    if (this.status === (this.ok ? "ok" : "err")) delete plain.status;
    if (!Object.keys(this.meta).length) delete plain.meta;
    return plain;
  }
  // Each call of `inspect` starts afresh, so the depth left and the way here travel in its options.
  [Symbol.for("nodejs.util.inspect.custom")](
    this: AnyResult,
    depth: number | null,
    options: InspectOptions,
    inspect: (data: unknown, options: InspectOptions) => string = showData,
  ): string {
    const path = options?.results ?? [];
    if (path.includes(this)) return "[Circular]";
    return showResult(this, (data) => inspect(data, { ...options, depth, results: [this, ...path] }));
  }
}

// In both classes `this` is a whole result, since their prototypes inherit from `Methods`.
const Success = class Ok {
  declare ok: true;
  declare value: unknown;
  constructor(value: unknown) {
    this.ok = true;
    this.value = value;
  }
  get error(): never {
    throw new AccessError(this as unknown as AnyResult);
  }
};

const Failure = class Err {
  declare ok: false;
  declare error: unknown;
  constructor(error: unknown) {
    this.ok = false;
    this.error = error;
  }
  get value(): never {
    throw new AccessError(this as unknown as AnyResult);
  }
};

// Their fields are defined and not assigned, which works under a frozen prototype too.
class DetailedSuccess {
  ok = true;
  value: unknown;
  status: string;
  meta: Meta;
  constructor(value: unknown, status: string, meta: Meta) {
    this.value = value;
    this.status = status;
    this.meta = meta;
  }
}

class DetailedFailure {
  ok = false;
  error: unknown;
  status: string;
  meta: Meta;
  constructor(error: unknown, status: string, meta: Meta) {
    this.error = error;
    this.status = status;
    this.meta = meta;
  }
}

/** What `prototype` gets is not enumerable, and so stays out of `for…in`. */
function extend(prototype: object, parent: object, members: Record<PropertyKey, unknown>): void {
  Object.setPrototypeOf(prototype, parent);
  for (const key of Reflect.ownKeys(members))
    Object.defineProperty(prototype, key, { value: members[key], writable: true, configurable: true });
}

// The second symbol lets Immer draft a result, whose value it would otherwise edit in the old state.
extend(Methods.prototype, Object.prototype, {
  meta: noMeta,
  [brand]: true,
  [Symbol.for("immer-draftable")]: true,
});
extend(Success.prototype, Methods.prototype, { status: "ok" });
extend(Failure.prototype, Methods.prototype, { status: "err" });
extend(DetailedSuccess.prototype, Success.prototype, { constructor: Success });
extend(DetailedFailure.prototype, Failure.prototype, { constructor: Failure });

function okWith(value: unknown, { status = "ok", meta = noMeta }: Details): unknown {
  return status === "ok" && meta === noMeta ? new Success(value) : new DetailedSuccess(value, status, meta);
}

function errWith(error: unknown, { status = "err", meta = noMeta }: Details): unknown {
  return status === "err" && meta === noMeta ? new Failure(error) : new DetailedFailure(error, status, meta);
}

// The casts hold because the instances have the fields, and inherit the methods, of the interfaces.

/** The class of successes, for `instanceof`. Make one with `ok`. */
export const Ok = Success as unknown as abstract new (...args: never) => Ok<unknown>;

/** The class of failures, for `instanceof`. Make one with `err`. */
export const Err = Failure as unknown as abstract new (...args: never) => Err<unknown>;

// An expected type must not widen a status that is given, hence `NoInfer`.

/**
 * Makes a success.
 *
 * @example
 * ok(user, { status: "created" });
 */
export function ok(): Ok<void, "ok">;
export function ok<T, Status extends string = string>(
  value: T,
  details: Details & { readonly status: Status },
): Ok<T, NoInfer<Status>>;
export function ok<T, Status extends string = never>(
  value: T,
  details: Details<Status> | undefined,
): Ok<T, Status | "ok">;
export function ok<T>(value: T): Ok<T, "ok">;
export function ok(value?: unknown, details?: Details): unknown {
  return details ? okWith(value, details) : new Success(value);
}

/**
 * Makes a failure. Literals in `error` keep their types.
 *
 * @example
 * err({ field: "email" }, { status: "invalid" });
 */
export function err<E extends Literal, Status extends string = string>(
  error: E,
  details: Details & { readonly status: Status },
): Err<E, NoInfer<Status>>;
export function err<E extends Literal, Status extends string = never>(
  error: E,
  details: Details<Status> | undefined,
): Err<E, Status | "err">;
export function err<E extends Literal>(error: E): Err<E, "err">;
export function err(error: unknown, details?: Details): unknown {
  return details ? errWith(error, details) : new Failure(error);
}

/**
 * Gives the value of a result, or returns its failure from the enclosing `// @do` function. With
 * keys before the result it gives a tuple of those properties of the value. With a handler after it,
 * the function returns `handler(error, failure)`.
 *
 * @example
 * // @do
 * function double(text: string) {
 *   return ok(unwrapOrReturn(parse(text)) * 2);
 * }
 */
export const unwrapOrReturn: MarkerOf<"do-result"> = untransformed;
