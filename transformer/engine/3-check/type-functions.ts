// Functions that exist only as types. The view calls them through a cast, so it declares no name
// that a message, a completion or a declaration file could show. runtime/internal.ts explains each.
import { isTypeScript } from "../1-parse/parse.js";
import type { Code } from "../4-print/code.js";
import type { Library } from "../libraries.js";
import type { Settings } from "../options.js";

const INTERNAL = 'import("do-result/internal")';

/** Writes types in TypeScript or in JSDoc, as the file needs. */
export class Casts {
  readonly any: Code;
  readonly #isTypeScript: boolean;

  constructor({ filename }: Settings) {
    this.#isTypeScript = isTypeScript(filename);
    this.any = this.#isTypeScript ? "(0 as any)" : "(/** @type {any} */ (0))";
  }

  /** An expression of the given type. */
  of(type: Code): Code {
    return this.#isTypeScript ? ["(0 as any as ", type, ")"] : ["(/** @type {", type, "} */ ", this.any, ")"];
  }

  /** A constant that is declared with the given type. */
  constant(name: string, type: Code): Code {
    return this.#isTypeScript
      ? [`const ${name}: `, type, " = ", this.any, ";"]
      : ["/** @type {", type, `} */ const ${name} = `, this.any, ";"];
  }

  /** A statement that gives `call` the function's contextual return type, and adds nothing to its own. */
  inContext(call: Code): Code {
    return ["if (0) return ", this.of("never"), " && ", call, ";\n"];
  }
}

export function internal(name: string, ...typeArguments: string[]): string {
  return `${INTERNAL}.${name}${typeArguments.length > 0 ? `<${typeArguments.join(", ")}>` : ""}`;
}

/** One of the internal types that go by a library's name. */
export function forLibrary(name: string, library: Library, ...more: string[]): string {
  return internal(name, `"${library.name}"`, ...more);
}

/** Gives the failures of a result. If `trustsAny`, those of an `any` fit whatever can fail. */
export function failureOf(library: Library, trustsAny: boolean): string {
  if (library.name === "do-result") return internal("OwnFailure", trustsAny ? "any" : "unknown");
  const ifAny = trustsAny ? "<R>(result: R & (0 extends 1 & R ? unknown : never)): any; " : "";
  return `{ ${ifAny}<R>(result: R): import("${library.module}").Failure<R> }`;
}
