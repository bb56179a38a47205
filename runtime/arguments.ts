/** Whether `await` would wait for `value`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  // Any value but null and undefined can be indexed.
  return typeof (value as { then?: unknown } | null | undefined)?.then === "function";
}

/** What kind of thing `value` is, for a message about a wrong argument. It never shows the data. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (isThenable(value)) return "a promise (missing await?)";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** Throws unless `value` can be called. `what` names the argument. */
export function assertFunction(
  value: unknown,
  what: string,
): asserts value is (...args: unknown[]) => unknown {
  if (typeof value !== "function")
    throw new TypeError(`${what} must be a function, but is ${describe(value)}`);
}
