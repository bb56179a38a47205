import { describe, isThenable } from "./arguments.js";
import { hasSide } from "./identity.js";
import { ok, type Ok } from "./result.js";
import type { AwaitedResult, ErrorOf, ValueOf } from "./types.js";

function assertResult(item: unknown, caller: string, key: PropertyKey): asserts item is AwaitedResult {
  if (hasSide(item)) return;
  const place = typeof key === "string" ? JSON.stringify(key) : String(key);
  throw new TypeError(`${caller}: item ${place} must be a result, but is ${describe(item)}`);
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function allInList(results: Iterable<unknown>): AwaitedResult {
  const values = [];
  for (const result of results) {
    assertResult(result, "all", values.length);
    if (!result.ok) return result;
    values.push(result.value);
  }
  return ok(values);
}

function allInRecord(results: object): AwaitedResult {
  // The copy has every key as its own, so assigning to `__proto__` sets no prototype.
  const values: Record<PropertyKey, unknown> = { ...results };
  for (const key of Reflect.ownKeys(values)) {
    const result = values[key];
    assertResult(result, "all", key);
    if (!result.ok) return result;
    values[key] = result.value;
  }
  return ok(values);
}

/**
 * Gives the values of a tuple, an iterable or a record of results, or else the first failure.
 *
 * @example
 * all([ok(1), ok("a")]); // Ok([1, "a"])
 * all({ x: ok(1), y: err("no") }); // Err("no")
 */
export function all<R extends readonly AwaitedResult[] | []>(
  results: R,
): Ok<{ -readonly [K in keyof R]: ValueOf<R[K]> }, "ok"> | Extract<R[number], { ok: false }>;
export function all<R extends AwaitedResult>(
  results: Iterable<R>,
): Ok<ValueOf<R>[], "ok"> | Extract<R, { ok: false }>;
export function all<R extends object & { [K in keyof R]: AwaitedResult }>(
  results: R,
): Ok<{ -readonly [K in keyof R]: ValueOf<R[K]> }, "ok"> | Extract<R[keyof R], { ok: false }>;
export function all(results: unknown): AwaitedResult {
  if (isIterable(results)) return allInList(results);
  if (typeof results === "object" && results !== null && !isThenable(results)) return allInRecord(results);
  throw new TypeError(`all: expected a list or a record of results, but got ${describe(results)}`);
}

/**
 * Splits results into their values and their errors, each in order.
 *
 * @example
 * partition([ok(1), err("no"), ok(2)]); // [[1, 2], ["no"]]
 */
export function partition<R extends readonly AwaitedResult[]>(
  results: R,
): [values: ValueOf<R[number]>[], errors: ErrorOf<R[number]>[]];
export function partition<R extends AwaitedResult>(
  results: Iterable<R>,
): [values: ValueOf<R>[], errors: ErrorOf<R>[]];
export function partition(results: unknown): [unknown[], unknown[]] {
  if (!isIterable(results))
    throw new TypeError(`partition: expected a list of results, but got ${describe(results)}`);
  const values = [];
  const errors = [];
  for (const result of results) {
    assertResult(result, "partition", values.length + errors.length);
    if (result.ok) values.push(result.value);
    else errors.push(result.error);
  }
  return [values, errors];
}
