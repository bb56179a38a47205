import { all, attempt, Err, err, isResult, Ok, ok, partition, revive, unwrapOrReturn } from "do-result";
import type { ErrorOf, PlainResult, Result, ValueOf } from "do-result";
import { a, type, type Any } from "./expect.js";

// The assertion itself can fail.
// @ts-expect-error
type(a<Any>()).is<number>();
// @ts-expect-error
type(a<1>()).is<number>();

type A = { kind: "a" };
type B = { kind: "b" };
type Mixed = Ok<number, "ok"> | Err<A, "err"> | Err<B, "late">;
declare const mixed: Mixed;
declare const result: Result<number, A>;

// Making results
type(ok()).is<Ok<void, "ok">>();
export const nothing: Result<void, never> = ok();
type(ok(1)).is<Ok<number, "ok">>();
type(ok(1, { status: "created" })).is<Ok<number, "created">>();
type(ok(1, { meta: { a: 1 } })).is<Ok<number, "ok">>();
type(ok(1, a<{ status?: "x" }>())).is<Ok<number, "x" | "ok">>();
type(ok<unknown>(1, { status: "x" })).is<Ok<unknown>>();
type(err("empty")).is<Err<"empty", "err">>();
type(err({ kind: "io" })).is<Err<{ kind: "io" }, "err">>();
type(err({ at: { code: 404 } }, { status: "gone" })).is<Err<{ at: { code: 404 } }, "gone">>();
type(err(a<unknown>())).is<Err<unknown, "err">>();
type(err(new Error("x"))).is<Err<Error, "err">>();
const listed = err({ issues: ["a", "b"] });
export const mutable: Result<never, { issues: string[] }> = listed;
export const widened: Result<number, A | B> = mixed;
export const contextual: Result<"a" | "b", never> = ok("a");
export const failWith = <E>(error: E): Result<never, E> => err(error);
// @ts-expect-error: B is not covered
export const narrow: Result<number, A> = mixed;
// @ts-expect-error: the expected type does not make up a status
export const invented: Err<1, "late"> = err(1, { meta: {} });
// @ts-expect-error
ok(1, { status: 404 });
// @ts-expect-error
ok(1, { staus: "x" });
// @ts-expect-error
new Ok(1);
type(a<ValueOf<Mixed>>()).is<number>();
type(a<ErrorOf<Mixed>>()).is<A | B>();
type(a<Extract<Mixed, { ok: false }>>()).is<Err<A, "err"> | Err<B, "late">>();

// The wrong side
// @ts-expect-error
void result.value;
// @ts-expect-error
void result.error;
// @ts-expect-error
void ok(1).error;
// @ts-expect-error
void err(1).value;
// @ts-expect-error
result.meta.a = 1;
type(err(1).unwrap()).is<never>();

// Narrowing
export function narrowing(r: Mixed, wide: Result<number, A>, x: unknown) {
  if (r.ok === true) type(r.value).is<number>();
  else type(r.error).is<A | B>();
  if (r.isOk()) type(r.value).is<number>();
  else type(r.error).is<A | B>();
  if (r.isErr()) type(r.error).is<A | B>();
  else type(r.value).is<number>();
  if (r instanceof Ok) type(r.value).is<number>();
  else type(r.error).is<A | B>();
  if (r instanceof Err) type(r.error).is<A | B>();
  if (r.status === "late") type(r.error).is<B>();
  if (r.isErr("late")) type(r.error).is<B>();
  else type(r).is<Ok<number, "ok"> | Err<A, "err">>();
  if (isResult(x)) type(x).is<Result<unknown, unknown>>();

  // A failed test rules out only what it is sure of.
  if (wide.isErr("late")) type([wide.error, wide.status] as const).is<readonly [A, "late"]>();
  else type(wide).is<Result<number, A>>();
}

export function oneOfSeveral(r: Mixed, status: "err" | "late") {
  if (r.isErr(status)) type(r.error).is<A | B>();
  else type(r).is<Mixed>();
}

export function anyStatus(r: Mixed, status: string) {
  if (r.isOk(status)) type(r.value).is<number>();
  else type(r).is<Mixed>();
}

export const narrowed = (r: Result<1, 2>) => (r.isErr("late") ? r : undefined);

export function overlapping(r: Err<A> | Err<B, "late">) {
  if (r.isErr("late")) type(r.error).is<A | B>();
}

export function route(r: Mixed): string {
  switch (true) {
    case r.isOk():
      return r.value.toFixed();
    case r.isErr("late"):
      return r.error.kind satisfies "b";
    default:
      return r.error.kind satisfies "a";
  }
}

// Methods on an inferred union
type(mixed.unwrap()).is<number>();
type(mixed.valueOr(a<string>())).is<number | string>();
type(mixed.valueOrElse((e) => e.kind)).is<number | "a" | "b">();
type(mixed.map((n) => n.toFixed())).is<Ok<string, "ok"> | Err<A, "err"> | Err<B, "late">>();
type(mixed.mapErr((e) => e.kind)).is<Ok<number, "ok"> | Err<"a" | "b", "err"> | Err<"a" | "b", "late">>();
type(result.mapErr(() => ({ kind: "c" }))).is<Ok<number> | Err<{ kind: "c" }>>();
type(result.andThen((n) => (n ? ok(`${n}` as string) : err("zero")))).is<
  Ok<string, "ok"> | Err<"zero", "err"> | Err<A>
>();
type(mixed.andTap((n) => n.toFixed())).is<Mixed>();
type(mixed.andTap(() => {})).is<Mixed>();
type(mixed.andTap(() => a<Any>())).is<Mixed>();
type(mixed.andTap(() => a<Result<string, "c">>())).is<Mixed | Err<"c">>();
type(mixed.orElse((e) => (e.kind === "a" ? ok(a<string>()) : err("c")))).is<
  Ok<number, "ok"> | Ok<string, "ok"> | Err<"c", "err">
>();
type(mixed.equals(ok("other"))).is<boolean>();
type(mixed.toJSON()).is<PlainResult<number, A | B>>();
// @ts-expect-error
mixed.andThen((n) => n);
// @ts-expect-error
mixed.andThen(async (n) => ok(n));
// @ts-expect-error
mixed.andTap(async () => {});
// @ts-expect-error
mixed.map((s: string) => s);

export function generic<T, U, E, F>(r: Result<T, E>, f: (value: T) => Result<U, F>): Result<U[], E | F> {
  type(r.valueOr(a<U>())).is<T | U>();
  if (r.isOk()) type(r.value).is<T>();
  else type(r.error).is<E>();
  return r
    .andTap(f)
    .andThen(f)
    .map((u) => [u])
    .mapErr((e) => e);
}
export const constrained = <R extends Result<number, A>>(r: R) => r.map((n) => n + 1);

// Collections
type(all([result, ok("a")])).is<Ok<[number, string], "ok"> | Err<A>>();
type(all([result, a<Result<string, B>>()] as const)).is<Ok<[number, string], "ok"> | Err<A> | Err<B>>();
type(all([])).is<Ok<[], "ok">>();
type(all(a<Mixed[]>())).is<Ok<number[], "ok"> | Err<A, "err"> | Err<B, "late">>();
type(all(new Set([result]))).is<Ok<number[], "ok"> | Err<A>>();
type(all({ n: result, s: ok("a") })).is<Ok<{ n: number; s: string }, "ok"> | Err<A>>();
interface Form {
  age: Result<number, A>;
}
type(all(a<Form>())).is<Ok<{ age: number }, "ok"> | Err<A>>();
export const allGeneric = <T, E>(list: Result<T, E>[]): Result<T[], E> => all(list);
// @ts-expect-error
all([1]);
// @ts-expect-error
all([Promise.resolve(result)]);
// @ts-expect-error
all(Promise.resolve([result]));
// @ts-expect-error
all({ n: 1 });
type(partition([mixed, ok("a")])).is<[(number | string)[], (A | B)[]]>();
type(partition(new Set([result]))).is<[number[], A[]]>();

// attempt
type Tried<T, E> = Ok<T, "ok"> | Err<E, "err">;
type(attempt(() => a<number>())).is<Tried<number, unknown>>();
type(
  attempt(
    () => JSON.parse(""),
    () => "bad",
  ),
).is<Tried<Any, "bad">>();
type(attempt(() => a<never>())).is<Tried<never, unknown>>();
type(attempt(async () => a<number>())).is<Promise<Tried<number, unknown>>>();
type(
  attempt(
    async () => JSON.parse(""),
    (cause) => ({ kind: "io", cause }),
  ),
).is<Promise<Tried<Any, { kind: "io"; cause: unknown }>>>();
type(attempt(() => a<string | Promise<number>>())).is<
  Tried<string, unknown> | Promise<Tried<number, unknown>>
>();
export const attemptGeneric = <T>(f: () => T): Result<T, unknown> => attempt(f);
export const attemptGenericAsync = <T>(f: () => Promise<T>): Promise<Result<T, unknown>> => attempt(f);
// @ts-expect-error: anything can be thrown
export const assumed: Result<number, Error> = attempt(() => 1);

// The plain form
type(revive(a<PlainResult<number, A>>())).is<Result<number, A>>();
type(revive(JSON.parse(""))).is<Result<unknown, unknown>>();
type(revive(a<unknown>())).is<Result<unknown, unknown>>();
type(unwrapOrReturn(mixed.toJSON())).is<number>();
export const plain: PlainResult<number, A | B> = mixed;

export function narrowConstrained<R extends Result<number, A>>(r: R): number | A {
  if (r.isErr()) return r.error;
  return r.isOk() ? r.value : 0;
}
export const chainConstrained = <R extends Result<number, A>>(r: R): Result<string, A> =>
  r.map((n) => n.toFixed());
export function reassigned(texts: string[]): Result<number, "bad"> {
  let total: Result<number, "bad"> = ok(0);
  for (const text of texts) total = text ? total.map((n) => n + 1) : err("bad");
  return total;
}
export const expectedError: Result<number, { kind: string; tags: string[] }> = result.mapErr((e) => ({
  kind: e.kind,
  tags: [],
}));
