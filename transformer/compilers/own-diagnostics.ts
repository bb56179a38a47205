// Our compile errors, worded for TypeScript's printers:
//
//   src/cart.ts(12,31): error TS901001: DO1001: unwrapOrReturn cannot return from `total`: it is not marked
//     hint: write `// @do` on the line above the function
import type ts from "typescript";
import type { Diagnostic } from "../engine/index.js";

/** TypeScript prints "TS" and a number, and tools match on that. Its own numbers stay below 100,000. */
const FIRST_CODE = 900_000;

/** `DiagnosticCategory.Error`, in every version. */
const ERROR = 1;

export interface Worded {
  readonly category: typeof ERROR;
  readonly code: number;
  /** Our code and message, then the hint on a line of its own. */
  readonly messageText: string;
  readonly start: number;
  readonly length: number;
}

/** Everything of a TypeScript diagnostic but its file. */
export function wordForTypeScript(
  { code, message, hint, start, end }: Omit<Diagnostic, "line" | "column">,
  newLine = "\n",
): Worded {
  return {
    category: ERROR,
    code: numericCode(code),
    messageText: `${code}: ${message}${newLine}  hint: ${hint}`,
    start,
    length: end - start,
  };
}

/** TypeScript's message, with our hint under it if we have one. */
export function withHint(
  message: string | ts.DiagnosticMessageChain,
  hint: string | undefined,
): typeof message {
  if (hint === undefined) return message;
  if (typeof message === "string") return `${message}\n  hint: ${hint}`;
  const last = { category: message.category, code: message.code, messageText: `hint: ${hint}` };
  return { ...message, next: [...(message.next ?? []), last] };
}

/** 901002 for `"DO1002"`. */
export function numericCode(code: string): number {
  return FIRST_CODE + Number(code.slice("DO".length));
}

/** Whether our parser could not read the file. TypeScript's will usually say so too. */
export function isSyntaxError({ code }: Pick<Diagnostic, "code">): boolean {
  return code === "DO1100";
}
