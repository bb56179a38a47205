import { type Result, ResultAsync } from "neverthrow";

type ValueOf<R> = R extends { value: infer T } ? T : never;
type ErrorOf<R> = R extends { error: infer E } ? E : never;

/**
 * Runs a marked async function, and gives its outcome as neverthrow's `ResultAsync`, as `safeTry` does
 * for a generator.
 *
 * @example
 * function total(id: string) {
 *   return resultAsync(/* @do *\/ async () => ok(unwrapOrReturn(await findOrder(id)).count));
 * }
 */
export function resultAsync<R extends Result<unknown, unknown>>(
  body: () => PromiseLike<R>,
): ResultAsync<ValueOf<R>, ErrorOf<R>> {
  // Each member of `R` is a result of one of its values or errors.
  return new ResultAsync(Promise.resolve(body()) as Promise<Result<ValueOf<R>, ErrorOf<R>>>);
}
