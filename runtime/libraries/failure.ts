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
