import type { Span } from "oxc-parser";
import type { Node } from "../1-parse/ast.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Path, Scope } from "../2-analyze/scope.js";
import { at, block, type Code, type Edit, openingOf } from "../4-print/code.js";
import type { Guards } from "./guard.js";
import { builtIn, type Names } from "./names.js";

/** What the functions of one file share while they are lowered. */
export interface FileLowering {
  readonly analysis: Analysis;
  readonly guards: Guards;
  readonly names: Names;
  readonly edits: Edit[];
}

/** The statements written so far for one function, and what is needed to write more. */
export class Output {
  readonly file: FileLowering;
  readonly analysis: Analysis;
  readonly names: Names;
  readonly fn: Path;
  /** The function's own scope. */
  readonly scope: Scope;
  #lines: Code[] = [];
  readonly #enclosing: Code[][] = [];

  constructor(file: FileLowering, fn: Path, scope: Scope) {
    this.fn = fn;
    this.file = file;
    this.analysis = file.analysis;
    this.names = file.names.forFunction();
    this.scope = scope;
  }

  holds(node: Node | null | undefined): boolean {
    return this.analysis.holdsMarker(node);
  }

  builtIn(name: Parameters<typeof builtIn>[1]): string {
    return builtIn(this.analysis, name);
  }

  /** Adds a line. If it starts with generated text, a breakpoint on `origin` stops there. */
  line(origin: Span, first: Code, ...rest: Code[]): void {
    this.#lines.push([typeof first === "string" ? at(origin, first) : first, rest]);
  }

  lines(lines: readonly Code[]): void {
    for (const line of lines) this.#lines.push(line);
  }

  /** Adds `expression;`, in parentheses if it would be read as a block or a declaration. */
  evaluate(origin: Span, expression: Code): void {
    const opening = openingOf(expression, this.analysis.source.text);
    if (/^(?:\{|@|(?:function|class|let|async)(?![\w$]))/.test(opening))
      this.line(origin, "(", expression, ");");
    else this.line(origin, expression, ";");
  }

  /** Lines now go to a new list, until `end` or `endBlock`. */
  begin(): void {
    this.#enclosing.push(this.#lines);
    this.#lines = [];
  }

  end(): Code[] {
    const lines = this.#lines;
    this.#lines = this.#enclosing.pop() ?? [];
    return lines;
  }

  /** Adds `head { the lines since begin }`. */
  endBlock(origin: Span, first: Code, ...head: Code[]): void {
    const body = block(this.end());
    this.line(origin, first, head, " ", body);
  }
}
