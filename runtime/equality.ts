import { isResult } from "./identity.js";

/** Pairs under comparison. Meeting one again is a cycle, and counts as equal. */
type Assumed = Map<unknown, unknown[]>;

function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null;
}

function keysOf(object: object): PropertyKey[] {
  return Reflect.ownKeys(object).filter((key) => key !== "stack" || !(object instanceof Error));
}

/**
 * Structural equality. It works through a list and not by recursion, so long chains cannot overflow
 * the stack. Only a guess at which members of two sets or maps belong together is a call of its own,
 * so that what a wrong guess assumed is forgotten.
 */
export function deepEqual(left: unknown, right: unknown, outer: Assumed[] = []): boolean {
  const assumed: Assumed = new Map();
  const scopes = [assumed, ...outer];
  const pairs: unknown[][] = [[left, right]];

  for (const [a, b] of pairs) {
    // `includes` is `===`, except that NaN equals itself.
    if ([a].includes(b) || scopes.some((scope) => scope.get(a)?.includes(b))) continue;
    if (!isObject(a) || !isObject(b)) return false;
    assumed.set(a, [b, ...(assumed.get(a) ?? [])]);

    if (isResult(a) && isResult(b)) {
      pairs.push([a, b].map((result) => ({ ...result, status: result.status, meta: null })));
      continue;
    }

    const keys = keysOf(a);
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
    pairs.push([keys.length, keysOf(b).length]);
    for (const key of keys) {
      if (!Object.hasOwn(b, key)) return false;
      pairs.push([a[key], b[key]]);
    }

    if (a instanceof Map || a instanceof Set) {
      // `b` has the prototype of `a`. A set's entries are [member, member].
      const unmatched = new Map((b as unknown as typeof a).entries());
      entries: for (const [key, value] of a.entries()) {
        if (isObject(key)) {
          for (const other of unmatched) {
            if (deepEqual([key, value], other, scopes) && unmatched.delete(other[0])) continue entries;
          }
          return false;
        }
        pairs.push([value, unmatched.get(key)]);
        if (!unmatched.delete(key)) return false;
      }
      if (unmatched.size) return false;
    } else if (a instanceof Date) {
      pairs.push([+a, +b]);
    } else if (!/ (Object|Array)]/.test({}.toString.call(a))) {
      // A built-in hides its state. A URL's text shows it; a promise has none, and equals only itself.
      if (a.toString === {}.toString) return false;
      pairs.push([a.toString?.(), b.toString?.()]);
    }
  }
  return true;
}
