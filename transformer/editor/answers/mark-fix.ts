// The quick fix that adds a missing `// @do`.
import type ts from "typescript";
import { numericCode } from "../../compilers/own-diagnostics.js";
import { missingMark } from "../../engine/index.js";
import { internals, type TypeScript } from "../internals.js";
import type { Document } from "../views/document.js";

const CODES = ["DO1001", "DO1002"].map(numericCode);

/** VS Code asks for fixes only for the codes in TypeScript's own list, which no plugin's service sees. */
export function announceQuickFix(typescript: TypeScript): void {
  const listed = typescript.getSupportedCodeFixes();
  const errorCodes = CODES.filter((code) => !listed.includes(String(code)));
  internals(typescript).codefix.registerCodeFix({ errorCodes, getCodeActions: () => undefined });
}

export function markFixes(
  document: Document | undefined,
  place: { start: number; end: number },
  errorCodes: readonly number[],
): ts.CodeFixAction[] {
  if (!document || !errorCodes.some((code) => CODES.includes(code))) return [];
  const mark = missingMark(document.text, document.options, place);
  if (!mark) return [];
  const textChanges = [{ span: { start: mark.offset, length: 0 }, newText: mark.text }];
  return [
    {
      fixName: "addDoMark",
      description: `Mark the function with ${mark.text.trim()}`,
      changes: [{ fileName: document.options.filename, textChanges }],
    },
  ];
}
