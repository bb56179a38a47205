// A function whose return type is inferred must give its callers the same values and errors as before.
import { union, unionMembers } from "../../compilers/annotate/type-text.js";
import { ask, askEach, type Asking } from "../../compilers/types/asking.js";
import { type CheckedFile, functionAt, type Type } from "../../compilers/types/checker.js";
import type { Results } from "../../compilers/types/results.js";

/** `TypeFormatFlags.NoTruncation`. */
const WHOLE = 1;
const AS_PRINTED = { quote: '"', uses: () => undefined, imported: (_: string, name: string) => name };

/** Two programs have no type in common, so it is given as text. `start` is where the function starts. */
export function* returnTypeAt(results: Results, file: CheckedFile, start: number): Asking<string> {
  const { checker } = results;
  const signature = yield* ask(
    checker.getSignatureFromDeclaration(functionAt(checker, file, { start, end: start + 1 })),
  );
  if (!signature) return "";
  const type = yield* ask(checker.getReturnTypeOfSignature(signature));
  const awaited = yield* results.awaited(type);
  const { sides, others } = yield* results.read(awaited);
  const dataOf = (isFailure: boolean): Type[] =>
    sides.filter((side) => side.isFailure === isFailure).map(({ data }) => data);
  const parts = yield* askEach([dataOf(false), dataOf(true), others], (types) => widest(results, types));
  const wrappers =
    awaited === type
      ? []
      : yield* askEach(yield* ask(checker.partsOf(type)), (part) => ask(checker.typeToString(part)));
  const wrapper = union(wrappers.map((printed) => printed.replace(/<.*/s, "")));
  return `${wrappers.length > 0 ? `${wrapper} of ` : ""}values ${parts[0]}, errors ${parts[1]} and other ${parts[2]}`;
}

/** Without the members that another covers, which TypeScript may or may not have dropped. */
function* widest({ checker }: Results, types: readonly Type[]): Asking<string> {
  const parts = [...new Set((yield* askEach(types, (type) => ask(checker.partsOf(type)))).flat())];
  const kept = yield* askEach(parts, function* (part) {
    const covers = yield* askEach(parts, function* (other) {
      return (
        other !== part &&
        (yield* ask(checker.isTypeAssignableTo(part, other))) &&
        !(yield* ask(checker.isTypeAssignableTo(other, part)))
      );
    });
    const printed = covers.includes(true)
      ? "never"
      : (yield* ask(checker.typeToString(part, undefined, WHOLE))).replace(/^void$/, "undefined");
    return unionMembers(printed, AS_PRINTED) ?? [printed];
  });
  return union(kept.flat());
}
