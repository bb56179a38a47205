// Our compile errors as a rule. It needs no types.
import { isSyntaxError } from "../../compilers/own-diagnostics.js";
import { mayHoldMarkers, read, SourceText } from "../../engine/index.js";
import { Tsconfigs } from "../../project/file-settings.js";

interface Position {
  line: number;
  column: number;
}

interface Context {
  readonly filename: string;
  readonly sourceCode: { readonly text: string };
  report(problem: { message: string; data: object; loc: { start: Position; end: Position } }): void;
}

const tsconfigs = new Tsconfigs();

export const compileRule = {
  meta: { type: "problem", docs: { description: "Report do-result's compile errors" }, schema: [] },
  create: (context: Context) => ({
    Program(): void {
      const { filename, sourceCode } = context;
      if (!mayHoldMarkers(sourceCode.text)) return;
      const source = new SourceText(sourceCode.text);
      const positionOf = (offset: number): Position => {
        const { line, column } = source.positionOf(offset);
        return { line: line + 1, column };
      };
      const { diagnostics } = read(source.text, { ...tsconfigs.of(filename).options, filename });
      // The linter has parsed the file, so it is in a syntax that only its parser knows.
      for (const { code, message, hint, start, end } of diagnostics.filter(
        (error) => !isSyntaxError(error),
      )) {
        const loc = { start: positionOf(start), end: positionOf(end) };
        context.report({ message: "{{code}}: {{message}}; {{hint}}", data: { code, message, hint }, loc });
      }
    },
  }),
};
