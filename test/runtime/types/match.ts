import { dict, match, type Err, type Ok, type Result } from "do-result";
import { a, type, type Any } from "./expect.js";

declare const saved: Ok<number, "created"> | Ok<string, "ok"> | Err<1, "invalid"> | Err<2, "gone" | "late">;
const f = () => a<boolean>();

export const all = match(saved)
  .ok("created", (n, r) => (type([n, r.status] as const).is<readonly [number, "created"]>(), n))
  .ok((s) => (type(s).is<string>(), s))
  .err({ retry: true }, (e) => (type(e).is<1 | 2>(), true))
  .err("invalid", (e) => (type(e).is<1>(), true))
  .err("gone", (e, r) => (type([e, r.status] as const).is<readonly [2, "gone"]>(), true))
  .err((e, r) => (type([e, r.status] as const).is<readonly [2, "late"]>(), false))
  .exhaustive();
type(all).is<number | string | boolean>();

type(match(saved).ok(f).run()).is<boolean>();
match(saved).ok(f).err("invalid", f).err("gone", f).err("late", f).exhaustive();
match(a<Result<1, never>>()).ok(f).exhaustive();
match(a<Any>()).ok(f).err(f).exhaustive();
export const partial = match(saved).ok("created", f).err("gone", f);
export const generic = <T, E>(r: Result<T, E>): T | E =>
  match(r)
    .ok((v) => v)
    .err((e) => e)
    .exhaustive();

// @ts-expect-error: a side
match(saved).ok(f).exhaustive();
// @ts-expect-error: a status
match(saved).ok("ok", f).err(f).exhaustive();
// @ts-expect-error: one of a member's two statuses
match(saved).ok(f).err("invalid", f).err("gone", f).exhaustive();
// @ts-expect-error: a status on the wrong side
match(saved).ok("ok", f).err("created", f).err(f).exhaustive();
// @ts-expect-error: any string is possible
match(a<Result<1, 2>>()).ok("ok", f).err(f).exhaustive();
// @ts-expect-error: only one of the two is tested
match(saved).ok(a<"ok" | "created">(), f).err(f).exhaustive();
// @ts-expect-error: nothing is known of the status
match(saved).ok(a<string>(), f).err(f).exhaustive();
// @ts-expect-error: meta may not match
match(saved).ok(f).err({ key: "x" }, f).exhaustive();
// @ts-expect-error
match(Promise.resolve(saved));

// A sequence's failures are told apart by `key`.
const form = dict().set("age", a<Result<number, "nan">>()).set("name", a<Result<string, "empty">>());
match(form)
  .ok((d) => type(d).is<{ age: number; name: string }>())
  .err({ key: "age" }, (e) => type(e).is<{ age: "nan" }>())
  .err({ key: "name" }, (e) => type(e).is<{ name: "empty" }>())
  .exhaustive();
// @ts-expect-error
match(form).ok(f).err({ key: "age" }, f).exhaustive();
// @ts-expect-error
match(form).ok(f).err({ key: "age" }, f).err({ key: "name", more: 1 }, f).exhaustive();
