// oxlint-disable-next-line typescript/ban-ts-comment
/** @ts-ignore Only Effect 3 has this module, and only its own values reach the type. Declarations keep a comment of this style. */
import type { Left as EffectLeft } from "effect/Either" with { "resolution-mode": "import" };
import { untransformed, type MarkerOf } from "../marker.js";
import type { Installed } from "../shapes.js";
import type { IfPossible } from "../types.js";

/** The failures of the `Either` `R`, without its success type, which only Effect 3's `Left` carries. */
export type Failure<R> = unknown extends R
  ? { readonly _tag: "Left"; readonly left: unknown }
  : R extends { _tag: "Left"; left: infer E }
    ? IfPossible<R, E, R extends { _op: "Left" } ? Installed<EffectLeft<E, never>, R> : R>
    : never;

/**
 * Gives the `right` of an fp-ts or Effect 3 `Either`, or returns its `Left` from the enclosing
 * `// @do` function.
 *
 * @example
 * // @do
 * function double(text: string) {
 *   return right(unwrapOrReturn(parse(text)) * 2);
 * }
 */
export const unwrapOrReturn: MarkerOf<"fp-ts"> = untransformed;
