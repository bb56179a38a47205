/** Whether the type `S` stands for exactly one value, so that a failed comparison rules it out. */
export type IsSingle<S, Whole = S> = S extends string | number
  ? {} extends Record<S, unknown>
    ? false
    : [Whole] extends [S]
      ? true
      : false
  : false;

/** The members of `R` that can have the status `S`, knowing that they have it. */
export type WithStatus<R, S> = R extends { status: infer Own }
  ? [Own] extends [S]
    ? R
    : [Own & S] extends [never]
      ? never
      : R & { readonly status: S }
  : never;

/** The members of `R` that can have another status than `S`, knowing that they do. */
export type WithoutStatus<R, S> =
  IsSingle<S> extends true ? (R extends { status: infer Own } ? WithStatus<R, Exclude<Own, S>> : never) : R;

/**
 * What `isOk(status)` and `isErr(status)` narrow to. When `status` could be several strings, `false`
 * says nothing about the result: the extra member keeps TypeScript from narrowing that branch.
 */
export type HavingStatus<R, S> =
  IsSingle<S> extends true ? WithStatus<R, S> : WithStatus<R, S> & { readonly matched?: never };
