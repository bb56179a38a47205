import { expect, test } from "vitest";
import { all, err, match, ok, partition } from "do-result/plain";

test("results are bare objects, also those of `all`", () => {
  expect([ok(1), err("no"), all([ok(1), ok(2)]), all({ a: ok(1) })]).toStrictEqual([
    { ok: true, value: 1 },
    { ok: false, error: "no" },
    { ok: true, value: [1, 2] },
    { ok: true, value: { a: 1 } },
  ]);
});

test("`all`, `partition` and `match` serve them", () => {
  const failure = err("no");
  expect(all([ok(1), failure])).toBe(failure);
  expect(partition([ok(1), failure])).toEqual([[1], ["no"]]);
  const matched = match(failure)
    .ok(String)
    .err((error, result) => [error, result === failure]);
  expect(matched.exhaustive()).toEqual(["no", true]);
});
