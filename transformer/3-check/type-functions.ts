// Functions that exist only as types. Each is written out where it is called, so the view declares
// no name that a message, a completion or a declaration file could show.
import type { Library } from "../libraries.js";
import type { Code } from "../4-print/code.js";

/** An expression of the given type, in TypeScript or in JSDoc. */
export function valueOfType(type: Code, typeScript: boolean): Code {
  return typeScript ? ["(0 as any as ", type, ")"] : ["(/** @type {", type, "} */ (/** @type {any} */ (0)))"];
}

export interface FailureChoices {
  /** The failure type of an operand that cannot fail. */
  readonly none: "never" | "void";
  /** The error type of an `any` operand, which must not turn the whole return type into `any`. */
  readonly unknown: "unknown" | "any";
}

/** Overloads rather than conditional types, which stay unresolved in a generic function. */
export function failureOf(library: Library, { none, unknown }: FailureChoices): string {
  const ifNever = `(result: never): ${none}`;
  const ifAny = "<R>(result: R & (0 extends 1 & R ? unknown : never))";
  const module = `import("${library.module}")`;
  if (library.name === "do-result") {
    const cannotFail = "(result: { ok: true } | { ok: false; error: never } | null | undefined)";
    return `{ ${ifNever}; ${ifAny}: ${module}.Err<${unknown}>; ${cannotFail}: ${none}; <const R>(result: R): Extract<R, { ok: false }> }`;
  }
  const failure = `${module}.Failure<R>`;
  const cannotFail = `<R>(result: R, ...fails: [${failure}] extends [never] ? [] : [never])`;
  return `{ ${ifNever}; ${unknown === "any" ? `${ifAny}: any; ` : ""}${cannotFail}: ${none}; <R>(result: R): ${failure} }`;
}

/**
 * In `return expect([value])`, C is inferred as the contextual return type, and a value that does
 * not fit it is an error at that element. The call adds nothing to the function's own return type.
 */
export function expectation(isAsync: boolean): string {
  const expected = isAsync ? "Awaited<C>" : "C";
  // A type parameter of the callee that is not inferred yet, as in `() => Result<T, E>`, reads as `never`.
  const isKnown = `[Extract<${expected}, { error: never } | { failure: never } | { left: never }>] extends [never]`;
  const element = `void extends C ? unknown : ${isKnown} ? ${expected} : unknown`;
  return `<C = unknown>(value: [NoInfer<${element}>]) => [C] extends [unknown] ? never : C`;
}

/** In `unlessAny(fn, 0)(failure)`, a failure is an error if `fn` returns `any`. */
export function unlessAny(isAsync: boolean): string {
  const returnsAny = `<R>(fn: (...args: never) => ${isAsync ? "Promise<R>" : "R"}, probe: 0 extends 1 & R ? 0 : never)`;
  return `{ ${returnsAny}: (failure: never) => void; (fn: unknown, probe: unknown): (failure: unknown) => void }`;
}
