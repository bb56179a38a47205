import { all, attempt, err, ok, partition } from "do-result";
import { describe, expect, test } from "vitest";

const first = err("first", { status: "s" });

describe("all", () => {
  test("collects the values in the shape it was given", () => {
    expect(all([ok(1), { ok: true, value: "a" }])).toStrictEqual(ok([1, "a"]));
    expect(all(new Set([ok(1)]))).toStrictEqual(ok([1]));
    expect(all({ a: ok(1), [Symbol.for("b")]: ok(2) })).toStrictEqual(ok({ a: 1, [Symbol.for("b")]: 2 }));
    expect([all([]), all({})]).toStrictEqual([ok([]), ok({})]);
  });

  test("gives the first failure itself", () => {
    expect(all([ok(1), first, err(2)])).toBe(first);
    expect(all({ a: ok(1), b: first, c: err(2) })).toBe(first);
  });

  test("reads an iterable no further than its first failure", () => {
    function* results() {
      yield first;
      expect.unreachable();
    }
    expect(all(results())).toBe(first);
  });

  test("leaves its argument alone, and takes __proto__ as a key", () => {
    const results = Object.freeze({ ["__proto__"]: ok({ admin: true }) });
    expect(JSON.stringify(all(results).value)).toBe('{"__proto__":{"admin":true}}');
    expect(all(results).value.admin).toBeUndefined();
  });
});

test("partition keeps the order of each side", () => {
  expect(partition([ok(1), first, ok(2), { ok: false, error: "b" }])).toEqual([
    [1, 2],
    ["first", "b"],
  ]);
  expect(partition(new Set())).toEqual([[], []]);
});

test.each([
  [
    () => all([ok(1), Promise.resolve(ok(2))]),
    "all: item 1 must be a result, but is a promise (missing await?)",
  ],
  [() => all({ age: 3 }), 'all: item "age" must be a result, but is a number'],
  [
    () => all(Promise.resolve([])),
    "all: expected a list or a record of results, but got a promise (missing await?)",
  ],
  [() => all(), "all: expected a list or a record of results, but got undefined"],
  [() => partition([ok(1), first, null]), "partition: item 2 must be a result, but is null"],
  [() => partition({}), "partition: expected a list of results, but got an object"],
  [
    () => attempt(Promise.resolve(1)),
    "attempt: the first argument must be a function, but is a promise (missing await?)",
  ],
  [() => attempt(() => 1, "bad"), "attempt: onThrow must be a function, but is a string"],
])("bad input is refused: %#", (call, message) => expect(call).toThrow(new TypeError(message)));

describe("attempt", () => {
  const boom = new Error("boom");
  const explode = () => {
    throw boom;
  };

  test("is sync for sync code", () => {
    expect(attempt(() => 1)).toStrictEqual(ok(1));
    expect(attempt(() => first).value).toBe(first);
    expect(attempt(explode).error).toBe(boom);
    expect(attempt(explode, (thrown) => thrown.message)).toStrictEqual(err("boom"));
  });

  test("gives a plain promise for async code", async () => {
    // oxlint-disable-next-line unicorn/no-thenable
    const pending = attempt(() => ({ then: (resolve) => resolve(1) }));
    expect(pending.constructor).toBe(Promise);
    expect(await pending).toStrictEqual(ok(1));
    expect((await attempt(async () => explode())).error).toBe(boom);
    expect(
      await attempt(
        async () => explode(),
        (thrown) => thrown.message,
      ),
    ).toStrictEqual(err("boom"));
  });

  test("lets onThrow throw", async () => {
    expect(() => attempt(() => JSON.parse(""), explode)).toThrow(boom);
    await expect(attempt(async () => JSON.parse(""), explode)).rejects.toBe(boom);
  });
});
