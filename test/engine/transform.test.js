import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as core from "do-result/core";
import { root } from "../support/project.js";

const { transform } = core;
const SOURCE =
  "// @do\nfunction run(r) {\n  return same(unwrapOrReturn(r));\n}\nfunction same(a) { return a; }\n";
const load = (options) =>
  new Function(`${transform(SOURCE, { filename: "run.js", ...options }).code}; return run;`)();

test("do-result/core exports transform alone", () => {
  expect(Object.keys(core)).toEqual(["transform"]);
});

test("a file without markers comes back as it is, and is not parsed", () => {
  for (const source of [
    "",
    "this is ( not JavaScript",
    "// @do\nfunction f() {}",
    "// unwrapOrReturn\n",
    "/** @doc */ a?;",
  ]) {
    expect(transform(source, { filename: "a.ts" })).toEqual({ code: source, map: null, diagnostics: [] });
  }
});

test("the same input gives the same output", () => {
  expect(transform(SOURCE, { filename: "a.ts" })).toEqual(transform(SOURCE, { filename: "a.ts" }));
});

test.each([
  ["a.ts", "const a = <number>b;"],
  ["a.mts", "await 1; import type { A } from 'a';"],
  ["a.cts", "import a = require('a'); export = a;"],
  ["a.tsx", "const a = <b>{c as D}</b>;"],
  ["a.js", "const a = <b />; export {};"],
  ["a.js", "with (a) b = 010; var await;"],
  ["a.js", "await a;"],
  ["a.jsx", "const a = <b />;"],
  ["a.mjs", "await import.meta.a;"],
  ["a.cjs", "if (a) return;"],
  ["A.JS", "a < b > c;"],
])("%s may hold `%s`", (filename, text) => {
  const { code, diagnostics } = transform(`${text}\n${SOURCE}`, { filename });
  expect(diagnostics).toEqual([]);
  expect(code).toContain("if (!r.ok) return _failure(r);");
});

describe("the guard", () => {
  test("returns the very failure, in plain form too", () => {
    const failure = { ok: false, error: 1 };
    expect(load()(failure)).toBe(failure);
  });

  test.each([
    [Promise.resolve(), "a promise (missing await?)"],
    [5, "got number"],
    ["text", "got string"],
    [Symbol("s"), "got symbol"],
    [new Map(), "got object"],
    [{ ok: 0 }, "got object"],
    [undefined, "undefined"],
    [null, "null"],
  ])("throws for a value that is no result (%#)", (value, words) => {
    expect(() => load()(value)).toThrow(TypeError);
    expect(() => load()(value)).toThrow(words);
  });

  test("has types only where the file has some, since a host may have stripped them already", () => {
    const lowered = (text) => transform(text + SOURCE, { filename: "a.ts" }).code;
    expect(lowered("")).not.toContain("result: R");
    for (const text of [
      "let a: A;",
      "f<A>();",
      "type A = 1;",
      "const f = ([a]: A) => 1;",
      "const f = (): A => 1;",
    ]) {
      expect(lowered(text)).toContain("function _failure<R>(result: R): R;");
    }
  });

  test("can be left out", () => {
    expect(transform(SOURCE, { filename: "a.js", guard: false }).code).toBe(
      "// @do\nfunction run(r) {\n  if (!r.ok) return r;\n  return same(r.value);\n}\nfunction same(a) { return a; }\n",
    );
  });
});

test.each([
  [{ filename: "a.ts", gaurd: false }, "DO1200", '"gaurd"'],
  [{ filename: "a.ts", guard: "no" }, "DO1201", '"guard"'],
  [{ filename: "a.ts", library: "toString" }, "DO1201", '"toString"'],
  [{}, "DO1201", '"filename"'],
  [undefined, "DO1201", '"options"'],
])("the options %j are refused by name", (options, code, name) => {
  const result = transform(SOURCE, options);
  expect(result).toMatchObject({ code: SOURCE, map: null, diagnostics: [{ code, line: 1, column: 1 }] });
  expect(result.diagnostics[0].message).toContain(name);
});

test("a key stays text, whatever it holds", () => {
  for (const key of ['"]; throw 1; //', "$& $1 \\", "\u2028`${x}`", "__proto__", ""]) {
    const { code } = transform(
      `/* @do */ function run(r) { return unwrapOrReturn(${JSON.stringify(key)}, r); }`,
      { filename: "a.js" },
    );
    expect(new Function(`${code}; return run;`)()({ ok: true, value: { [key]: 7 } })).toEqual([7]);
  }
});

test("docs/errors.md lists every code", () => {
  const codesIn = (path) => [...new Set(readFileSync(join(root, path), "utf8").match(/DO\d{4}/g))].sort();
  expect(codesIn("docs/errors.md")).toEqual(codesIn("transformer/engine/diagnostics/catalogue.ts"));
});
