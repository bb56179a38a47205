import { expect, test } from "vitest";
import { withShortResults } from "../../transformer/editor/views/short-results.ts";

test.each([
  ['Ok<1, "ok"> | Err<A, "err"> | Err<"b" | A, string>', 'Result<1, A | "b">'],
  [
    '(): Promise<Err<{ a: ">"; b: 1 }, "err"> | Ok<void, "ok"> | null>',
    '(): Promise<Result<void, { a: ">"; b: 1 }> | null>',
  ],
  [
    'Ok<Ok<1, "ok"> | Err<2, "err">, "ok"> | Err<() => 1, "err"> | Err<3, "err">',
    "Result<Result<1, 2>, (() => 1) | 3>",
  ],
  ["Ok<1> | Err<A> | Err<B>", "Result<1, A | B>"],
  ["Err<never, A> | Ok<1, never> | Err<never, B>", "Result<1, A | B>"],
])("%s is %s", (long, short) => expect(withShortResults(long)).toBe(short));

test.each([
  'Ok<1, "created"> | Err<A, "err">',
  'Ok<1, "ok"> | Err<A, "err"> | Err<B, "invalid">',
  "Ok<number, string> | Err<number, string>",
  'Ok<1, "ok"> | Err<A, "err">[]',
  'Err<A, "err"> | Err<B, "err">',
  'Ok<1, "ok"> | Err<{ ...',
])("%s stays", (text) => expect(withShortResults(text)).toBe(text));
