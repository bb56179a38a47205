import { ok, unwrapOrReturn, type Err, type Ok, type Result } from "do-result";
import { a, type, type Any } from "./expect.js";

declare function decode<T>(text: string): Result<T, "bad">;
declare function decodePlain<T>(text: string): { ok: true; value: T } | { ok: false; error: "bad" };
declare function decodeLater<T>(text: string): Promise<Result<T, "bad">>;
declare const user: Result<{ name: string; age: number; 0: boolean }, "missing">;
declare const several: Ok<number> | Ok<string> | Ok<{ a: 1 }> | Ok<{ a: 1; b: 2 }> | Err<"a"> | Err<"b">;
type Several = number | string | { a: 1 } | { a: 1; b: 2 };

type(unwrapOrReturn(several)).is<Several>();
type(several.unwrapOrReturn()).is<Several>();
type(unwrapOrReturn(ok())).is<void>();
type(unwrapOrReturn(a<Err<"a">>())).is<never>();
type(unwrapOrReturn(a<Result<boolean, "a">>())).is<boolean>();
type(unwrapOrReturn(a<Result<Promise<1>, "a">>())).is<Promise<1>>();
type(unwrapOrReturn(unwrapOrReturn(a<Result<Result<1, "a">, "b">>()))).is<1>();
type(unwrapOrReturn(a<{ ok: true; value: 1 } | { ok: false; error: "a" }>())).is<1>();
type(
  unwrapOrReturn(a<{ ok: true; value: 1; error: undefined } | { ok: false; value: 2; error: "a" }>()),
).is<1>();
type(unwrapOrReturn({ ok: true, value: a<number>() })).is<number>();
type(unwrapOrReturn(a<Any>())).is<Any>();
type(unwrapOrReturn<number>(decode(""))).is<number>();

// The expected type flows into the operand, and never overrides what the operand says.
export const flowed: number = unwrapOrReturn(decode(""));
export const flowedPlain: number = unwrapOrReturn(decodePlain(""));
export const flowedLater = async (): Promise<number> => unwrapOrReturn(await decodeLater(""));
export const flowedGeneric = <T>(): T => unwrapOrReturn(decode(""));
export const flowedArgument = Math.abs(unwrapOrReturn(decode("")));
export const flowedCallback: (n: number) => string = unwrapOrReturn(ok((n) => n.toFixed()));
export const flowedOut = <T>(): Result<T, never> => ok(unwrapOrReturn(decode<T>("")));
// @ts-expect-error
export const contradicted: string = unwrapOrReturn(decode<number>(""));
// @ts-expect-error
unwrapOrReturn<string>(decode<number>(""));
export const { name: destructured } = unwrapOrReturn(user);
type(destructured).is<string>();

export function generic<T, E>(r: Result<T, E>) {
  type(unwrapOrReturn(r)).is<T>();
  type(r.unwrapOrReturn()).is<T>();
  return ok(unwrapOrReturn(r));
}
export function constrained<R extends Result<{ n: number }, string>>(r: R) {
  const n: number = unwrapOrReturn(r).n + r.unwrapOrReturn().n;
  return [n, unwrapOrReturn(r), r.unwrapOrReturn()] as const;
}
export function genericKeys<T extends { n: number }>(r: Result<T, string>) {
  const [n]: [number] = unwrapOrReturn("n", r);
  return [n, r.unwrapOrReturn("n")] as const;
}

// Keys
type(unwrapOrReturn("name", user)).is<[string]>();
type(unwrapOrReturn("age", "name", user)).is<[number, string]>();
type(unwrapOrReturn("age", 0, "name", "age", user)).is<[number, boolean, string, number]>();
type(unwrapOrReturn(1, 0, a<Result<[string, number], 1>>())).is<[number, string]>();
type(unwrapOrReturn("x", "y", a<Any>())).is<[Any, Any]>();
type(user.unwrapOrReturn("name")).is<[string]>();
type(user.unwrapOrReturn("age", 0)).is<[number, boolean]>();
// @ts-expect-error
unwrapOrReturn("nope", user);
// @ts-expect-error
unwrapOrReturn("name", "age", "nope", user);
// @ts-expect-error
user.unwrapOrReturn("name", "nope");
// @ts-expect-error
unwrapOrReturn(user, "name");
// @ts-expect-error
unwrapOrReturn("name", Promise.resolve(user));

// What is no result
// @ts-expect-error
unwrapOrReturn();
// @ts-expect-error
unwrapOrReturn(1);
// @ts-expect-error
unwrapOrReturn({ value: 1 });
// @ts-expect-error
export const hinted: number = unwrapOrReturn({ value: 1 });
// @ts-expect-error
unwrapOrReturn(a<unknown>());
// @ts-expect-error
unwrapOrReturn(Promise.resolve(user));
// @ts-expect-error
unwrapOrReturn(a<typeof user | Promise<typeof user>>());
// @ts-expect-error
unwrapOrReturn(a<Response>());
// @ts-expect-error
unwrapOrReturn(a<{ ok: boolean; value: number; error: string }>());
// @ts-expect-error
unwrapOrReturn(a<{ ok: boolean; value?: number; error?: string }>());

// What flows in is the expected type itself, with nothing wrapped around it.
export const flowedReturn = async (): Promise<number> => unwrapOrReturn(decode(""));
declare function echo<T>(use: (value: T) => void): Result<T, "bad">;
export const flowedObject: { n: number } = unwrapOrReturn(echo((value) => type(value).is<{ n: number }>()));
