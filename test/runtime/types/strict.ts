// What only `strictNullChecks` can tell.
import { unwrapOrReturn, type Result } from "do-result";
import { a, type } from "./expect.js";

export function truthiness(r: Result<number, "a">) {
  if (!r.ok) type(r.error).is<"a">();
  else type(r.value).is<number>();
}

type(a<Result<number, "a"> | undefined>()?.unwrapOrReturn()).is<number | undefined>();
type(unwrapOrReturn("n", a<Result<{ n?: number }, "a">>())).is<[number | undefined]>();
// @ts-expect-error
unwrapOrReturn(a<Result<number, "a"> | undefined>());
// @ts-expect-error
unwrapOrReturn(a<{ ok: boolean; value: number | undefined; error: string | undefined }>());
// @ts-expect-error
unwrapOrReturn("n", a<Result<{ n: number } | null, "a">>());
