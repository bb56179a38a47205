/** Data for libraries and infrastructure that rides along with a result. */
export type Meta = Readonly<Record<string, unknown>>;

/** A result without its methods, as `JSON.parse` or `structuredClone` gives it back. */
export type PlainResult<T, E> =
  | { readonly ok: true; readonly value: T; readonly status?: string; readonly meta?: Meta }
  | { readonly ok: false; readonly error: E; readonly status?: string; readonly meta?: Meta };

/** A result with or without its methods. A promise of one needs `await` first. */
export type AwaitedResult =
  // Without `error` here, TypeScript would accept `{ ok: boolean, value, error }`, whose failure has no type.
  | { readonly ok: true; readonly value: unknown; readonly error?: null | undefined }
  | { readonly ok: false; readonly error: unknown };

/** The value that a result of type `R` holds when it succeeds. */
export type ValueOf<R> = R extends { ok: true; value: unknown } ? R["value"] : never;

/** The error that a result of type `R` holds when it fails. */
export type ErrorOf<R> = R extends { ok: false; error: unknown } ? R["error"] : never;

/**
 * `Failure`, unless its error type `E` is `never`. `R` is the result that `E` came from.
 *
 * The obvious `[E] extends [never]` stays unresolved while `E` is a type parameter, and would show
 * up in the return type of every generic function. TypeScript does decide that `{}` fits a `Partial`
 * of a generic type, and `Partial<never>` is `never`. Going through `R` keeps it from deciding that
 * already here, at the declaration.
 */
export type IfPossible<R, E, Failure> = (R extends unknown ? { probe: {} } : never) extends {
  probe: Partial<E extends unknown ? {} : never>;
}
  ? Failure
  : never;
