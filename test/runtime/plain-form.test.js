import { dict, err, ok, revive } from "do-result";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyResult, seeded } from "./samples.js";

// People store this text. A row here may be added, but never changed.
test.each([
  ['{"ok":true,"value":1}', ok(1)],
  ['{"ok":true}', ok()],
  ['{"ok":true,"value":null}', ok(null)],
  ['{"ok":true,"value":[1],"status":"created"}', ok([1], { status: "created" })],
  ['{"ok":true,"value":1,"status":"err"}', ok(1, { status: "err" })],
  ['{"ok":true,"value":1,"status":""}', ok(1, { status: "" })],
  ['{"ok":true,"value":1,"meta":{"a":1}}', ok(1, { meta: { a: 1 } })],
  ['{"ok":false,"error":"empty"}', err("empty")],
  ['{"ok":false}', err(undefined)],
  ['{"ok":false,"error":4,"status":"odd","meta":{"a":1}}', err(4, { meta: { a: 1 }, status: "odd" })],
  ['{"ok":true,"value":{"a":1}}', dict().set("a", 1)],
  ['{"ok":false,"error":{"a":0},"meta":{"key":"a"}}', dict().set("a", err(0))],
])("%s", (text, result) => {
  expect(JSON.stringify(result)).toBe(text);
  expect(revive(JSON.parse(text))).toStrictEqual(result);
  expect(revive(structuredClone(result))).toStrictEqual(result);
});

test("defaults are never written, and may be read", () => {
  expect(JSON.stringify(err(1, { status: "err", meta: {} }))).toBe('{"ok":false,"error":1}');
  expect(revive(JSON.parse('{"meta":{},"status":"ok","value":1,"ok":true}'))).toStrictEqual(ok(1));
});

test.each([
  ["JSON", (result) => JSON.parse(JSON.stringify(result))],
  ["structuredClone", structuredClone],
  ["nothing", (result) => result],
])("every result survives %s", (_, copy) => {
  const survives = (result) => {
    const revived = revive(copy(result));
    expect(revived.equals(result)).toBe(true);
    expect(JSON.stringify(revived.meta)).toBe(JSON.stringify(result.meta));
    expect(JSON.stringify(revived)).toBe(JSON.stringify(result));
  };
  fc.assert(fc.property(anyResult, survives), seeded);
});

test.each([
  [null, "expected an object, but got null"],
  [[], "expected an object, but got an array"],
  ['{"ok":true}', "got a string (missing JSON.parse?)"],
  [Promise.resolve({ ok: true }), "got a promise (missing await?)"],
  [{ value: 1 }, '"ok" must be true or false, but is undefined'],
  [{ ok: "false", error: 1 }, '"ok" must be true or false, but is a string'],
  [new Response(), '"ok" must be true or false'],
  [{ ok: true, error: 1 }, 'unexpected key "error" beside "ok": true'],
  [{ ok: false, value: 1 }, 'unexpected key "value" beside "ok": false'],
  [{ ok: true, data: 1 }, 'unexpected key "data"'],
  [JSON.parse('{"ok":true,"__proto__":{}}'), 'unexpected key "__proto__"'],
  [{ ok: true, status: 200 }, '"status" must be a string, but is a number'],
  [{ ok: true, meta: null }, '"meta" must be an object, but is null'],
  [{ ok: true, meta: [] }, '"meta" must be an object, but is an array'],
])("revive refuses %o", (data, reason) => {
  expect(() => revive(data)).toThrow(TypeError);
  expect(() => revive(data)).toThrow(reason);
});
