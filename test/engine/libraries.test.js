// Each library's marker, on the real library's values.
import * as betterResult from "better-result";
import * as own from "do-result";
import * as effect from "effect";
import * as either from "fp-ts/lib/Either.js";
import * as neverthrow from "neverthrow";
import * as trueMyth from "true-myth/result";
import { describe, expect, test } from "vitest";
import { transform } from "do-result/core";

const LIBRARIES = {
  "do-result": [own.ok, own.err],
  neverthrow: [neverthrow.ok, neverthrow.err],
  effect: [effect.Result.succeed, effect.Result.fail],
  "fp-ts": [either.right, either.left],
  "better-result": [betterResult.Result.ok, betterResult.Result.err],
  "true-myth": [trueMyth.ok, trueMyth.err],
};
const LOOKALIKES = [
  effect.Exit.succeed(1),
  effect.Exit.fail(1),
  effect.Option.some(1),
  neverthrow.okAsync(1),
  Promise.resolve(),
  { value: 1 },
  1,
];

function load(source, options) {
  const { code, diagnostics } = transform(source, { filename: "run.cjs", ...options });
  expect(diagnostics).toEqual([]);
  return new Function("require", `${code}; return run;`)(() => ({}));
}

const importing = (module, body = "[unwrapOrReturn(r)]") =>
  `const { unwrapOrReturn } = require("${module}");\n// @do\nconst run = (r) => ${body};`;

describe.each(Object.entries(LIBRARIES))("%s", (name, [succeed, fail]) => {
  const module = name === "do-result" ? name : `do-result/${name}`;
  const ways = {
    "its import": () => load(importing(module)),
    "its import, whatever the option": () =>
      load(importing(module), { library: name === "effect" ? "fp-ts" : "effect" }),
    "the option, for a re-export": () => load(importing("./results"), { library: name }),
    "its import, for `?`": () => load(importing(module, "[r?]")),
    "the option, for `try!`": () => load("// @do\nconst run = (r) => [try!(r)];", { library: name }),
  };

  test.each(Object.entries(ways))("is picked by %s", (_, loadRun) => {
    const [run, failure] = [loadRun(), fail("reason")];
    expect([run(succeed(1)), run(succeed(undefined))]).toEqual([[1], [undefined]]);
    expect(run(failure)).toBe(failure);
  });

  test("throws for every other library's values", () => {
    const run = load(importing(module));
    const others = Object.entries(LIBRARIES).flatMap(([other, makers]) =>
      other === name ? [] : makers.map((make) => make(1)),
    );
    for (const value of [...others, ...LOOKALIKES])
      expect(() => run(value)).toThrow(/^unwrapOrReturn expected a result/);
  });
});

test("a ResultAsync is awaited, and one that is not says so", async () => {
  const run = load(
    importing("do-result/neverthrow").replace("(r) =>", "async (r) =>").replace("(r)]", "(await r)]"),
  );
  expect(await run(neverthrow.okAsync(1))).toEqual([1]);
  expect(await run(neverthrow.errAsync("e"))).toEqual(neverthrow.err("e"));
  expect(() => load(importing("do-result/neverthrow"))(neverthrow.okAsync(1))).toThrow("missing await?");
});

test.each([{}, { guard: false }])(
  "a test double with neverthrow's public members is a result: %j",
  (options) => {
    const run = load(importing("do-result/neverthrow"), options);
    const failure = { isOk: () => false, isErr: () => true, error: "no" };
    expect(run({ isOk: () => true, isErr: () => false, value: 2 })).toEqual([2]);
    expect(run(failure)).toBe(failure);
  },
);

test.each([
  ["effect", { _tag: "Success", success: 2 }, { _tag: "Failure", failure: "no" }],
  ["fp-ts", { _tag: "Right", right: 2 }, { _tag: "Left", left: "no" }],
  ["better-result", { status: "ok", value: 2 }, { status: "error", error: "no" }],
  ["true-myth", { isOk: true, isErr: false, value: 2 }, { isOk: false, isErr: true, error: "no" }],
])("so is one of %s, and a handler gets its error", (name, success, failure) => {
  const run = load(importing(`do-result/${name}`, "[unwrapOrReturn(r, (...given) => given)]"));
  expect([run(success), run(failure)]).toEqual([[2], ["no", failure]]);
});

test("a literal marker follows a library's namespace import", () => {
  const run = load('const results = require("do-result/fp-ts");\n// @do\nconst run = (r) => [r?];');
  expect(run(either.right(1))).toEqual([1]);
});

test("one file can use two libraries", () => {
  const run = load(`const a = require("do-result/neverthrow"), b = require("do-result/fp-ts");
    // @do
    const run = (x, y, z) => a.unwrapOrReturn(x) + b.unwrapOrReturn(y) + z.unwrapOrReturn();`);
  expect(run(neverthrow.ok(1), either.right(2), own.ok(3))).toBe(6);
  expect(run(neverthrow.ok(1), either.left("e"), own.ok(3))).toEqual(either.left("e"));
});
