// Functions that exist only as types. The view calls them through a cast, so it declares no name
// that a message, a completion or a declaration file could show. runtime/internal.ts explains each.
import type { Code } from "../4-print/code.js";
import type { Library } from "../libraries.js";

const INTERNAL = 'import("do-result/internal")';

/** An expression of the given type, in TypeScript or in JSDoc. */
export function valueOfType(type: Code, typeScript: boolean): Code {
  return typeScript ? ["(0 as any as ", type, ")"] : ["(/** @type {", type, "} */ (/** @type {any} */ (0)))"];
}

export interface FailureChoices {
  /** The failure type of an operand that cannot fail. */
  readonly none: "never" | "void";
  /** The error type of an `any` operand. */
  readonly unknown: "unknown" | "any";
}

export function failureOf(library: Library, { none, unknown }: FailureChoices): string {
  if (library.name === "do-result") return `${INTERNAL}.FailureOf<${none}, ${unknown}>`;

  // Another library's `Failure` gives `never` and `unknown` by itself; other choices take an overload.
  const failure = `import("${library.module}").Failure<R>`;
  const ifAny = unknown === "any" ? "<R>(result: R & (0 extends 1 & R ? unknown : never)): any; " : "";
  const ifNone =
    none === "void" ? `<R>(result: R, ...fails: [${failure}] extends [never] ? [] : [never]): void; ` : "";
  return `{ ${ifAny}${ifNone}<R>(result: R): ${failure} }`;
}

export function expectation(isAsync: boolean): string {
  return `${INTERNAL}.Expect${isAsync ? "Async" : ""}`;
}

export function unlessAny(isAsync: boolean): string {
  return `${INTERNAL}.UnlessAny${isAsync ? "Async" : ""}`;
}

export function unlessForeign(library: Library): string {
  return `${INTERNAL}.UnlessForeign<"${library.name}">`;
}
