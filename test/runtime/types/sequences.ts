import { action, asyncAction, asyncDict, dict, err, ok, unwrapOrReturn } from "do-result";
import type { DictErr, DictOk, KeyedErr, Ok, Result } from "do-result";
import { a, type, type Any } from "./expect.js";

declare const user: Result<{ id: number }, "missing">;

export const post = dict()
  .set("user", user)
  .set("count", 1)
  .tap((d) => type(d.count).is<number>())
  .set(["post", "input"], (d) => (d.user.id ? ok(a<string>()) : err("empty", { status: "invalid" })));
type Values = { user: { id: number }; count: number; post: string };
type Failures = DictErr<{ user: "missing" }> | DictErr<{ input: "empty" }, "invalid">;
type(post).is<DictOk<Values> | Failures>();
type(a<Extract<typeof post, { ok: false }>>()).is<Failures>();
type(unwrapOrReturn(post)).is<Values>();
type(post.unwrapOrReturn("post", "count")).is<[string, number]>();
type(post.map((d) => d.post)).is<Ok<string, "ok"> | Failures>();
export const asResult: Result<Values, { user: "missing" } | { input: "empty" }> = post;
export const failure = post.isErr() ? post : undefined;
if (post.isErr("invalid")) post.error satisfies { user: "missing" } | { input: "empty" };

type(dict().set("a", 1).set("a", "s").unwrap()).is<{ a: string }>();
type(
  dict()
    .set("a", () => 1)
    .unwrap(),
).is<{ a: number }>();
type(dict().set("a", a<boolean>())).is<DictOk<{ a: boolean }>>();
type(dict().set("a", a<Any>()).unwrap()).is<{ a: Any }>();
type(
  dict()
    .set("a", () => a<Any>())
    .unwrap(),
).is<{ a: Any }>();
type(dict().set("a", a<unknown>())).is<DictOk<{ a: unknown }> | DictErr<{ a: unknown }>>();
type(dict().set("a", ok(a<() => 1>())).unwrap()).is<{ a: () => 1 }>();
type(dict().set("a", a<Response>())).is<DictOk<{ a: Response }>>();
type(dict().set(a<"a" | "b">(), 1).unwrap()).is<{ a: number } | { b: number }>();
type(dict().set("inner", post).unwrap()).is<{ inner: Values }>();
export const generic = <T, E>(r: Result<T, E>): Result<{ a: T; b: T[] }, { a: E }> =>
  dict()
    .set("a", r)
    .set("b", (d) => [d.a]);
export const genericInferred = <T, E>(r: Result<T, E>) => dict().set("a", r);
// @ts-expect-error
dict().set("a", (d) => d.later);
// @ts-expect-error
post.set("b", (d: { z: string }) => d.z);
// @ts-expect-error
dict().set("a", Promise.resolve(1));
// @ts-expect-error
dict().set("a", async () => 1);
// @ts-expect-error
dict().set("a", () => a<1 | Promise<1>>());
// @ts-expect-error
dict().tap(async () => {});
// @ts-expect-error
dict().tap(() => user);
// @ts-expect-error
dict().set(["a"], 1);

export const later = asyncDict()
  .set("user", Promise.resolve(user))
  .tap(async (d) => type(d.user.id).is<number>())
  .set(["id", "bad"], async (d) => (d.user.id ? d.user.id : err("zero")))
  .set("n", 1);
type(await later).is<
  | Ok<{ user: { id: number }; id: number; n: number }, "ok">
  | KeyedErr<{ user: "missing" }>
  | KeyedErr<{ bad: "zero" }, "err">
>();
export const asPromise: Promise<Result<{ id: number }, unknown>> = later;
// @ts-expect-error
unwrapOrReturn(later);
// @ts-expect-error
asyncDict().tap(async () => user);

export const divide = action<[x: number, y: number]>()
  .set("numerator", (_, x) => x)
  .set("divisor", (_, _x, y) => (y === 0 ? err(y, { status: "is_zero" }) : y))
  .tap((d, x) => d.divisor + x)
  .set("answer", (d) => d.numerator / d.divisor);
type(divide(12, 4)).is<
  Ok<{ numerator: number; divisor: number; answer: number }, "ok"> | KeyedErr<{ divisor: 0 }, "is_zero">
>();
// @ts-expect-error
divide(12);
// @ts-expect-error
divide(12, "4");
// @ts-expect-error
action().set("a", async () => 1);

export const load = asyncAction<[id: number]>()
  .set("user", async (_, id) => (type(id).is<number>(), user))
  .tap(async () => {})
  .set("limit", 10);
type(load(1)).is<
  Promise<Ok<{ user: { id: number }; limit: number }, "ok"> | KeyedErr<{ user: "missing" }>>
>();
