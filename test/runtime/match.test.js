import { err, match, NoMatchError, ok } from "do-result";
import { expect, test, vi } from "vitest";
import { thrownBy } from "./samples.js";

const route = (result) =>
  match(result)
    .ok("created", () => "created")
    .ok({ cached: true }, () => "cached")
    .ok(() => "any success")
    .err({ key: "x", path: [1] }, () => "key and path")
    .err("invalid", () => "invalid")
    .err({ absent: undefined }, () => "absent")
    .err(() => "any failure")
    .err("late", () => "shadowed");

test.each([
  [ok(1, { status: "created", meta: { cached: true } }), "created"],
  [ok(1, { meta: { cached: true, more: 1 } }), "cached"],
  [ok(1, { status: "invalid" }), "any success"],
  [err(1, { status: "invalid", meta: { key: "x", path: [1], more: 1 } }), "key and path"],
  [err(1, { status: "invalid", meta: { key: "x" } }), "invalid"],
  [err(1, { meta: { absent: undefined } }), "absent"],
  [err(1, { status: "created" }), "any failure"],
  [err(1, { status: "late" }), "any failure"],
])("%o takes the first clause that fits", (result, clause) => {
  expect([route(result).run(), route(result).exhaustive()]).toEqual([clause, clause]);
});

test.each([ok("data"), err("data")])("the handler gets the data and %o, and only when run", (result) => {
  const handler = vi.fn();
  const matcher = match(result).ok(handler).err(handler);
  expect(handler).not.toHaveBeenCalled();
  expect(matcher.run()).toBeUndefined();
  expect(handler.mock.calls).toEqual([["data", result]]);
});

test("adding a clause leaves the earlier matcher as it was", () => {
  const base = match(ok(1)).err(() => "failure");
  expect([base.ok(() => "a").run(), base.ok(() => "b").run()]).toEqual(["a", "b"]);
});

test.each(["run", "exhaustive"])("%s throws NoMatchError when nothing fits", (finish) => {
  const result = err(4, { status: "odd" });
  const thrown = thrownBy(() => match(result).ok(String).err("even", String)[finish]());
  expect(thrown).toBeInstanceOf(NoMatchError);
  expect(String(thrown)).toBe('NoMatchError: No clause matches Err(4, status: "odd")');
  expect(thrown.result).toBe(result);
  expect(thrown.cause).toBe(4);
});

test.each([
  [() => match(Promise.resolve(ok(1))), "match: expected a result, but got a promise (missing await?)"],
  [() => match({ value: 1 }), "match: expected a result, but got an object"],
  [() => match(ok(1)).err("invalid"), "match().err: the handler must be a function, but is a string"],
  [
    () => match(ok(1)).err(404, String),
    "match().err: the pattern must be a status or an object of meta, but is a number",
  ],
  [
    () => match(ok(1)).ok(undefined, String),
    "match().ok: the pattern must be a status or an object of meta, but is undefined",
  ],
])("bad input is refused: %#", (call, message) => expect(call).toThrow(new TypeError(message)));
