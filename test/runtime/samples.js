import { err, ok } from "do-result";
import fc from "fast-check";
import { expect } from "vitest";

export const seeded = { seed: 1, numRuns: 300 };

/** Data that JSON carries unchanged, which leaves out -0. */
const json = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value)));

const details = fc.record(
  {
    status: fc.oneof(fc.constantFrom("ok", "err"), fc.string()),
    meta: fc.dictionary(fc.string(), json, { maxKeys: 2, noNullPrototype: true }),
  },
  { requiredKeys: [] },
);

export const anyResult = fc
  .tuple(
    fc.constantFrom(ok, err),
    fc.option(json, { nil: undefined }),
    fc.option(details, { nil: undefined }),
  )
  .map(([make, data, extra]) => make(data, extra));

export function thrownBy(fn) {
  try {
    fn();
  } catch (thrown) {
    return thrown;
  }
  return expect.unreachable("nothing was thrown");
}
