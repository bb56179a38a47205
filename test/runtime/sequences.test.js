import { setTimeout as sleep } from "node:timers/promises";
import { action, asyncAction, asyncDict, dict, Err, err, isResult, match, Ok, ok } from "do-result";
import { describe, expect, test, vi } from "vitest";

const never = () => expect.unreachable();

// Each kind with the way to get its outcome.
const kinds = {
  dict: [dict, (sequence) => sequence],
  action: [action, (sequence) => sequence()],
  asyncDict: [asyncDict, (sequence) => sequence],
  asyncAction: [asyncAction, (sequence) => sequence()],
};
const named = (...names) => names.map((name) => [name, ...kinds[name]]);

describe.each(named(...Object.keys(kinds)))("%s", (_, start, finish) => {
  test("collects results, plain values and what functions give", async () => {
    const sequence = start()
      .set("a", ok(1, { status: "created" }))
      .set("b", 2)
      .set(["c", "unused"], (d) => ok(d.a + d.b))
      .set("a", (d) => d.c * 10)
      .set("nothing", undefined)
      .set("callback", ok(never))
      .set("lookalike", { ok: false, error: 1 });
    expect(await finish(sequence)).toStrictEqual(
      ok({ a: 30, b: 2, c: 3, nothing: undefined, callback: never, lookalike: { ok: false, error: 1 } }),
    );
    expect(await finish(start())).toStrictEqual(ok({}));
  });

  test("stops at the first failure, which gets its key", async () => {
    const failure = err("empty", { status: "invalid", meta: Object.freeze({ line: 3, key: "inner" }) });
    const sequence = start()
      .set("a", 1)
      .set(["post", "input"], () => failure)
      .set("b", never)
      .tap(never)
      .set("c", err(2));
    expect(await finish(sequence)).toStrictEqual(
      err({ input: "empty" }, { status: "invalid", meta: { line: 3, key: "input" } }),
    );
  });

  test("tap sees the values so far, and changes nothing", async () => {
    const effect = vi.fn(() => ok("ignored"));
    expect(await finish(start().set("a", 1).tap(effect).set("b", 2))).toStrictEqual(ok({ a: 1, b: 2 }));
    expect(effect.mock.calls).toEqual([[{ a: 1 }]]);
  });

  test("a sequence can branch", async () => {
    const base = start().set("a", 1);
    const outcomes = await Promise.all([base.set("b", 2), base.set("c", 3), base].map(finish));
    expect(outcomes).toStrictEqual([ok({ a: 1, b: 2 }), ok({ a: 1, c: 3 }), ok({ a: 1 })]);
  });

  test.each(["__proto__", "constructor", "then", "ok", "set", ""])("%j is only a key", async (key) => {
    const { value } = await finish(start().set(key, ok(never)).set("next", 1));
    const { error } = await finish(start().set(key, err(never)));
    expect(Object.entries(value)).toEqual([
      [key, never],
      ["next", 1],
    ]);
    expect(Object.entries(error)).toEqual([[key, never]]);
    for (const object of [value, error]) expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  });

  test("a step that throws is not caught", async () => {
    await expect(async () => finish(start().set("a", () => JSON.parse("")))).rejects.toThrow(SyntaxError);
  });

  test("bad steps are refused at once", () => {
    for (const key of [undefined, 1, ["a"], ["a", "b", "c"], ["a", 1]]) {
      expect(() => start().set(key, 1)).toThrow("set: the key must be a string or a pair of strings");
    }
    expect(() => start().tap()).toThrow("tap: the effect must be a function, but is undefined");
  });
});

test.each(named("dict", "action"))("%s never stores a promise", (_, start, finish) => {
  const advice = "got a promise: use asyncDict or asyncAction";
  expect(() => start().set("a", Promise.resolve(1))).toThrow(`set("a") ${advice}`);
  expect(() => start().set("a", err(1)).set("b", Promise.resolve(1))).toThrow(`set("b") ${advice}`);
  expect(() => finish(start().set("a", async () => 1))).toThrow(`set("a") ${advice}`);
  expect(() => finish(start().tap(async () => {}))).toThrow(`tap ${advice}`);
});

describe.each(named("asyncDict", "asyncAction"))("%s", (_, start, finish) => {
  test("waits for each step before the next", async () => {
    const order = [];
    const sequence = start()
      .set("a", sleep(2, ok(1)))
      .tap(() => sleep(2).then(() => order.push("tap")))
      .set("b", async (d) => (order.push("b"), d.a + 1));
    expect(finish(sequence)).toBeInstanceOf(Promise);
    expect(await finish(sequence)).toStrictEqual(ok({ a: 1, b: 2 }));
    expect(order[0]).toBe("tap");
  });

  test("keys an async failure", async () => {
    const outcome = await finish(
      start()
        .set("a", async () => err(1))
        .set("b", never),
    );
    expect(outcome).toStrictEqual(err({ a: 1 }, { meta: { key: "a" } }));
  });

  // Vitest fails the run on an unhandled rejection.
  test("a promise that rejects before its turn is thrown in its turn", async () => {
    const boom = new Error("boom");
    await expect(finish(start().set("a", sleep(5)).set("b", Promise.reject(boom)))).rejects.toBe(boom);
    expect(
      (
        await finish(
          start()
            .set("a", sleep(5, err(1)))
            .set("b", Promise.reject(boom)),
        )
      ).error,
    ).toEqual({ a: 1 });
  });
});

test("a dict is a result", () => {
  const [good, bad] = [dict().set("a", 1), dict().set("a", err(0))];
  expect([good instanceof Ok, bad instanceof Err, isResult(good), isResult(bad)]).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect(good.map((d) => d.a)).toStrictEqual(ok(1));
  expect(
    match(bad)
      .err({ key: "a" }, (error) => error.a)
      .run(),
  ).toBe(0);
  expect(dict().set("inner", bad).error).toEqual({ inner: { a: 0 } });
  expect("set" in ok({})).toBe(false);
});

describe("an action", () => {
  const divide = action()
    .set("numerator", (_, x) => x)
    .set("divisor", (_, _x, y) => (y === 0 ? err(y, { status: "is_zero" }) : y))
    .set("answer", (d) => d.numerator / d.divisor);

  test("hands its arguments to each step", () => {
    expect(divide(12, 0)).toStrictEqual(err({ divisor: 0 }, { status: "is_zero", meta: { key: "divisor" } }));
    expect(divide(12, 4)).toStrictEqual(ok({ numerator: 12, divisor: 4, answer: 3 }));
    const effect = vi.fn();
    action().tap(effect)(1, 2);
    expect(effect.mock.calls).toEqual([[{}, 1, 2]]);
  });

  test("shares no state between calls, nested or overlapping", async () => {
    const empty = action();
    expect(empty().value).not.toBe(empty().value);

    const factorial = action()
      .set("n", (_, n) => n)
      .set("product", (d) => (d.n ? factorial(d.n - 1).value.product * d.n : 1));
    expect(factorial(4).value).toEqual({ n: 4, product: 24 });

    const slow = asyncAction()
      .set("ms", (_, ms) => sleep(ms, ms))
      .set("twice", (d) => d.ms * 2);
    expect(await Promise.all([slow(5), slow(1)])).toStrictEqual([
      ok({ ms: 5, twice: 10 }),
      ok({ ms: 1, twice: 2 }),
    ]);
  });
});
