import { isDeepStrictEqual } from "node:util";
import { dict, err, ok } from "do-result";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "./samples.js";

const bothWays = (a, b) => [ok(a).equals(ok(b)), err(b).equals(err(a))];
const map = (...entries) => new Map(entries);
const set = (...members) => new Set(members);

function ring(...labels) {
  const nodes = labels.map((label) => ({ label }));
  nodes.forEach((node, i) => (node.next = nodes[(i + 1) % nodes.length]));
  return nodes[0];
}

function selfHolding(label) {
  const members = set(label);
  return members.add({ members });
}

class Point {
  x = 1;
}

test("side and status count, and meta does not", () => {
  expect(ok(1, { status: "a", meta: { x: 1 } }).equals(ok(1, { status: "a" }))).toBe(true);
  expect(ok(1, { meta: { x: 1 } }).equals(ok(1))).toBe(true);
  expect(
    dict()
      .set("a", 1)
      .equals(ok({ a: 1 })),
  ).toBe(true);
  expect(ok(1, { status: "a" }).equals(ok(1))).toBe(false);
  expect(ok(1, { status: "a" }).equals(err(1, { status: "a" }))).toBe(false);
  for (const other of [1, null, undefined, { ok: true, value: 1 }]) expect(ok(1).equals(other)).toBe(false);
});

test.each([
  ["NaN", NaN, NaN],
  ["zeros", 0, -0],
  ["keys in another order", { a: 1, b: [2] }, { b: [2], a: 1 }],
  ["dates", new Date(5), new Date(5)],
  ["invalid dates", new Date(NaN), new Date(NaN)],
  ["sets in another order", set(1, NaN, { a: 1 }, [2]), set([2], { a: 1 }, NaN, 1)],
  ["maps with object keys", map([{}, 1], [{}, 2], ["a", [3]]), map(["a", [3]], [{}, 2], [{}, 1])],
  ["errors made in two places", new Error("a", { cause: [1] }), new Error("a", { cause: [1] })],
  ["regular expressions", /a/g, /a/g],
  ["URLs", new URL("file:///a"), new URL("file:///a")],
  ["typed arrays", Uint8Array.of(1, 2), Uint8Array.of(1, 2)],
  ["instances", new Point(), new Point()],
  ["inner results with other meta", [ok(1, { meta: { a: 1 } })], [ok(1)]],
  ["cycles", ring(1, 2), ring(1, 2)],
  ["cycles that unroll alike", ring(1), ring(1, 1)],
  ["cycles through a set", selfHolding(1), selfHolding(1)],
])("equal: %s", (_, a, b) => expect(bothWays(a, b)).toEqual([true, true]));

test.each([
  ["a number and its text", 1, "1"],
  ["null and an object", null, {}],
  ["a missing and an undefined key", {}, { a: undefined }],
  ["other undefined keys", { a: undefined }, { b: undefined }],
  ["an array and an object", [], {}],
  ["a hole and nothing", Object.assign([], { length: 1 }), []],
  ["symbol keys", { [Symbol.for("a")]: 1 }, { [Symbol.for("a")]: 2 }],
  ["data named stack", { stack: 1 }, { stack: 2 }],
  ["dates a millisecond apart", new Date(5), new Date(6)],
  ["a set and a larger one", set(1), set(1, 2)],
  ["sets that repeat other members", set([1], [1], [2]), set([1], [2], [2])],
  ["maps with other values", map(["a", 1]), map(["a", 2])],
  ["maps with other keys", map(["a", undefined]), map(["b", undefined])],
  ["a map and a set", map([1, 1]), set(1)],
  ["error messages", new Error("a"), new Error("b")],
  ["error classes", new TypeError("a"), new RangeError("a")],
  ["error causes", new Error("a", { cause: 1 }), new Error("a", { cause: 2 })],
  ["flags", /a/g, /a/i],
  ["URLs", new URL("file:///a"), new URL("file:///b")],
  ["boxed numbers", Object(1), Object(2)],
  ["buffers", Uint8Array.of(1).buffer, Uint8Array.of(2).buffer],
  ["promises", Promise.resolve(1), Promise.resolve(2)],
  ["functions", () => 1, () => 1],
  ["an instance and a literal", new Point(), { x: 1 }],
  ["inner results", ok(1), err(1)],
  ["cycles", ring(1, 2), ring(1, 2, 1)],
  ["cycles through a set", selfHolding(1), selfHolding(2)],
])("unequal: %s", (_, a, b) => expect(bothWays(a, b)).toEqual([false, false]));

test("a wrong guess at pairing two sets leaves no trace", () => {
  const [one, two] = [[1], [2]];
  expect(bothWays([set(one, [2]), [[[one]]]], [set(two, [1]), [[[two]]]])).toEqual([false, false]);
});

test("long chains and heavy sharing are no trouble", () => {
  const grow = (times, wrap) => Array.from({ length: times }).reduce(wrap, 0);
  const chain = () => grow(30_000, (next) => ({ next }));
  const shared = () => grow(200, (next) => [next, next]);
  expect(ok([chain(), shared()]).equals(ok([chain(), shared()]))).toBe(true);
});

test("it agrees with Node on generated data", () => {
  const data = fc.anything({
    values: [fc.constantFrom(1, NaN, undefined)],
    key: fc.constantFrom("a", "b"),
    maxDepth: 2,
    maxKeys: 2,
    withMap: true,
    withSet: true,
  });
  const agrees = (a, b) =>
    ok(a).equals(ok(b)) === isDeepStrictEqual(a, b) && ok(a).equals(ok(structuredClone(a)));
  fc.assert(fc.property(data, data, agrees), { ...seeded, numRuns: 5000 });
});
