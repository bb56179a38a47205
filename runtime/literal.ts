/**
 * Every value fits this type. As a constraint it makes TypeScript keep literals at any depth, as a
 * `const` type parameter would, but without making arrays `readonly` and so unfit for a `string[]`.
 */
export type Literal = "" | 0 | 0n | boolean | [] | { [key: string]: Literal } | {} | null | undefined | void;
