import type { Result } from "./result.js";
import type { PlainResult } from "./types.js";

/** On the prototype of every result. It is registered, so all copies of this package share it. */
export const brand = Symbol.for("do-result");

/**
 * Whether `value` is a result with its methods, made by any copy of this package.
 *
 * @example
 * isResult(ok(1)); // true
 * isResult({ ok: true, value: 1 }); // false: see `revive`
 */
export function isResult(value: unknown): value is Result<unknown, unknown> {
  // Any value but null and undefined can be indexed.
  return (value as { [brand]?: unknown } | null | undefined)?.[brand] === true;
}

/** Whether `value` is a result with or without its methods. */
export function hasSide(value: unknown): value is PlainResult<unknown, unknown> {
  return typeof value === "object" && value !== null && "ok" in value && typeof value.ok === "boolean";
}
