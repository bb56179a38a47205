import { inspect } from "node:util";
import { AccessError, Err, err, isResult, Ok, ok, unwrapOrReturn } from "do-result";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { anyResult, seeded, thrownBy } from "./samples.js";

const parts = (r) => [r.ok, r.ok ? r.value : r.error, r.status, { ...r.meta }];
const never = () => expect.unreachable();

describe("making a result", () => {
  test.each([
    [ok(), [true, undefined, "ok", {}]],
    [ok(1), [true, 1, "ok", {}]],
    [ok(1, {}), [true, 1, "ok", {}]],
    [ok(1, { status: "created" }), [true, 1, "created", {}]],
    [ok(1, { status: "", meta: { a: 1 } }), [true, 1, "", { a: 1 }]],
    [ok(1, { status: "err" }), [true, 1, "err", {}]],
    [err(4), [false, 4, "err", {}]],
    [err(4, { status: undefined, meta: { a: 1 } }), [false, 4, "err", { a: 1 }]],
    [err(4, { status: "ok" }), [false, 4, "ok", {}]],
  ])("%o", (result, expected) => {
    expect(parts(result)).toEqual(expected);
    expect([result instanceof Ok, result instanceof Err]).toEqual([expected[0], !expected[0]]);
    expect(result.constructor).toBe(expected[0] ? Ok : Err);
    expect(Object.hasOwn(result, "ok")).toBe(true);
    expect(isResult(result)).toBe(true);
  });

  test("a result without details has two fields, however it was made", () => {
    for (const result of [ok(1), ok(1, { status: "ok" }), ok(0).map(() => 1)]) {
      expect(Reflect.ownKeys(result)).toEqual(["ok", "value"]);
    }
  });

  test("ok and err can be callbacks of map", () => {
    expect(["a", "b"].map(ok)).toStrictEqual([ok("a"), ok("b")]);
    expect(["a", "b"].map(err)).toStrictEqual([err("a"), err("b")]);
  });

  test("the default meta cannot be polluted", () => {
    expect(() => (ok(1).meta.a = 1)).toThrow(TypeError);
    expect(() => Object.setPrototypeOf(err(1, { status: "x" }).meta, { a: 1 })).toThrow(TypeError);
    expect("toString" in ok(1).meta).toBe(false);
  });

  test.each([[null], [undefined], [1], [{ ok: true, value: 1 }], [{ ...ok(1) }], [Promise.resolve(ok(1))]])(
    "%o is no result",
    (value) => expect(isResult(value)).toBe(false),
  );
});

test("isOk and isErr test the side, and the status if one is given", () => {
  const answers = (r) => [
    r.isOk(),
    r.isErr(),
    r.isOk("ok"),
    r.isOk("x"),
    r.isErr("err"),
    r.isErr("x"),
    r.isOk(""),
  ];
  expect(answers(ok(1))).toEqual([true, false, true, false, false, false, false]);
  expect(answers(ok(1, { status: "x" }))).toEqual([true, false, false, true, false, false, false]);
  expect(answers(err(1))).toEqual([false, true, false, false, true, false, false]);
  expect(answers(err(1, { status: "x" }))).toEqual([false, true, false, false, false, true, false]);
});

describe("reading the wrong side", () => {
  test.each([(r) => r.value, (r) => r.unwrap()])("of a failure throws AccessError", (read) => {
    const result = err({ n: 4 }, { status: "not_prime" });
    const thrown = thrownBy(() => read(result));
    expect(thrown).toBeInstanceOf(AccessError);
    expect(String(thrown)).toBe('AccessError: Cannot read the value of Err({"n":4}, status: "not_prime")');
    expect(thrown.result).toBe(result);
    expect(thrown.cause).toBe(result.error);
  });

  test("of a success throws AccessError without a cause", () => {
    const thrown = thrownBy(() => ok("a").error);
    expect(String(thrown)).toBe('AccessError: Cannot read the error of Ok("a")');
    expect("cause" in thrown).toBe(false);
  });

  const cycle = {};
  cycle.self = cycle;
  test.each([
    [new RangeError("far"), "RangeError: far"],
    [10n, "10"],
    [NaN, "NaN"],
    [undefined, "undefined"],
    [Symbol("s"), "Symbol(s)"],
    [Object.create(null), "{}"],
    [cycle, "[object]"],
  ])("shows the error %o", (error, text) => {
    expect(thrownBy(() => err(error).value).message).toBe(`Cannot read the value of Err(${text})`);
  });

  test.each([ok(1), err(1), ok(1, { status: "x" }), err(1, { meta: { a: 1 } })])(
    "is not done by copying or comparing %o",
    (result) => {
      const enumerated = {};
      for (const key in result) enumerated[key] = result[key];
      expect(enumerated).toEqual({ ...result });
      expect(structuredClone(result)).toEqual({ ...result });
      expect(inspect(result, { customInspect: false, showHidden: true })).toContain(`ok: ${result.ok}`);
      for (const other of [ok(2), err(2)]) {
        expect(thrownBy(() => expect(result).toEqual(other)).name).toBe("AssertionError");
        expect(thrownBy(() => expect(result).toBe(other)).name).toBe("AssertionError");
      }
    },
  );
});

describe("console.log", () => {
  test.each([
    [ok(1), "Ok(1)"],
    [ok(), "Ok(undefined)"],
    [err(4, { status: "not_prime" }), 'Err(4, status: "not_prime")'],
    [ok(new Set([1]), { meta: { a: 1 } }), "Ok(Set(1) { 1 }, meta: { a: 1 })"],
    [[ok(err("a"))], "[ Ok(Err('a')) ]"],
    [ok({ a: { b: { c: { d: 1 } } } }), "Ok({ a: { b: { c: [Object] } } })"],
  ])("shows %o", (result, text) => expect(inspect(result)).toBe(text));

  test("stops at a cycle through the result, at any depth", () => {
    const result = ok([]);
    result.value.push(result);
    expect(inspect(result, { depth: null })).toBe("Ok([ [Circular] ])");
  });
});

describe("methods", () => {
  const details = { status: "s", meta: { a: 1 } };
  const [good, bad] = [ok(2, details), err("e", details)];

  test("unwrap, valueOr and valueOrElse", () => {
    expect([good.unwrap(), good.valueOr(0), good.valueOrElse(never), ok(null).valueOr(0)]).toEqual([
      2,
      2,
      2,
      null,
    ]);
    expect([bad.valueOr(0), bad.valueOrElse((e) => `${e}!`)]).toEqual([0, "e!"]);
  });

  test("maps keep status and meta", () => {
    expect(good.map((n) => n + 1)).toStrictEqual(ok(3, details));
    expect(bad.mapErr((e) => `${e}!`)).toStrictEqual(err("e!", details));
    expect(ok("11").map(parseInt)).toStrictEqual(ok(11));
  });

  test("the other side passes through as the same object", () => {
    for (const method of ["map", "andThen", "andTap"]) expect(bad[method](never)).toBe(bad);
    for (const method of ["mapErr", "orElse"]) expect(good[method](never)).toBe(good);
  });

  test("andThen and orElse give the callback's result", () => {
    expect(good.andThen(err)).toStrictEqual(err(2));
    expect(bad.orElse(ok)).toStrictEqual(ok("e"));
  });

  test("andTap keeps the success unless the callback fails", () => {
    const effect = vi.fn();
    for (const fn of [effect, () => 5, () => ok(5), () => ({ ok: false })])
      expect(good.andTap(fn)).toBe(good);
    expect(effect.mock.calls).toEqual([[2]]);
    expect(good.andTap(() => bad)).toBe(bad);
  });
});

describe("laws", () => {
  const step = fc.func(anyResult).map((f) => (x) => f(fc.stringify(x)));
  const pure = fc.func(fc.integer()).map((f) => (x) => f(fc.stringify(x)));
  const law = (...args) => fc.assert(fc.property(...args), seeded);
  const same = (a, b) => void expect(parts(a)).toEqual(parts(b));

  test("left identity", () => law(fc.jsonValue(), step, (x, f) => same(ok(x).andThen(f), f(x))));

  // `andThen` gives the next result as it is, so a success's own details do not carry over.
  test("right identity", () => law(anyResult, (r) => same(r.andThen(ok), r.ok ? ok(r.value) : r)));

  test("associativity", () =>
    law(anyResult, step, step, (r, f, g) =>
      same(
        r.andThen(f).andThen(g),
        r.andThen((x) => f(x).andThen(g)),
      ),
    ));

  test("associativity of orElse", () =>
    law(anyResult, step, step, (r, f, g) =>
      same(
        r.orElse(f).orElse(g),
        r.orElse((x) => f(x).orElse(g)),
      ),
    ));

  test.each(["map", "mapErr"])("%s keeps identity and composition", (map) =>
    law(anyResult, pure, pure, (r, f, g) => {
      same(
        r[map]((x) => x),
        r,
      );
      same(
        r[map](f)[map](g),
        r[map]((x) => g(f(x))),
      );
    }),
  );
});

test.each([ok({ a: 1 }), err(1)])("an untransformed marker on %o says how to set up", (result) => {
  const calls = [
    () => unwrapOrReturn(result),
    () => unwrapOrReturn("a", result),
    () => result.unwrapOrReturn(),
  ];
  for (const call of calls) expect(call).toThrow(/not compiled.*do-tsc.*do-result\/transformer/);
});
