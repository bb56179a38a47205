// What every editor must do.

export const STEPS = `import type { Result } from "do-result";
export interface User { name: string }
export interface NotFound { kind: "not found" }
export declare function find(id: string): Result<User, NotFound>;
export declare function pay(user: User): Result<number, "declined" | "offline">;
`;

/** The first error's first fix writes what stands in «», and takes out what stands in ‹›. */
export const FIXES = {
  "declares a return type": `import { ok, «type Result, »unwrapOrReturn } from "do-result";
import { find, «type NotFound, »pay } from "./steps.js";
// @do
export function buy(id: string)«: Result<number, NotFound | "declined" | "offline">» {
  return ok(unwrapOrReturn(pay(unwrapOrReturn(find(id)))));
}
`,
  "widens a declared type by what it lacks": `import { ok, type Result, unwrapOrReturn } from "do-result";
import { pay } from "./steps.js";
// @do
export async function buy(): Promise<Result<number, "offline"« | "declined"»>> {
  return ok(unwrapOrReturn(pay({ name: "😀" })));
}
`,
  "widens never, and imports the error": `import { ok, type Result } from "do-result";
import { find«, type NotFound» } from "./steps.js";
// @do
export const name = (id: string): Result<string, ‹never›«NotFound»> => ok((find(id)?).name);
`,
  "widens an alias by the whole failure": `import { «type Err, »ok, type Result, unwrapOrReturn } from "do-result";
import { find, type NotFound } from "./steps.js";
type Paid<T> = Result<T, "declined">;
export type Unused = NotFound;
// @do
export const name = (id: string): Paid<string>« | Err<NotFound, string>» => ok(unwrapOrReturn(find(id)).name);
`,
};
