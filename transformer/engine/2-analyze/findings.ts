// What the survey notes, for later steps to look things up in.
import type * as ES from "oxc-parser";
import type { Identifier, Node } from "../1-parse/ast.js";
import type { Path, Scope } from "./scope.js";

export type Reference = Path<Identifier | ES.JSXIdentifier>;

export interface Survey {
  /** Every use of a variable, in the order of the text. */
  readonly references: Reference[];
  /** Where the marker's name is a property, an imported name or a key of a pattern. */
  readonly mentions: Path[];
  /** The scope that each block, loop, function and class opens. */
  readonly scopes: Map<Node, Scope>;
  readonly declaredNames: Set<string>;
  /** Strings and templates, in which a line break is data. In the order of the text. */
  readonly quoted: ES.Span[];
  /** The offsets of `continue` statements, in order. */
  readonly continues: number[];
  /** The offsets of assignment expressions, in order. */
  readonly assignments: number[];
  /** Each `#name` in `a.#name` and `#name in a`, in the order of the text. */
  readonly privateNames: ES.PrivateIdentifier[];
  /** The variables in `export { … }`. */
  readonly exportedNames: Set<string>;
  /** The functions that have a `return` with a value. */
  readonly returningValue: Set<Node>;
  /** The offsets of those statements, in order. */
  readonly valueReturns: number[];
  /** The function of each `return` without a value, by its offset. */
  readonly bareReturns: Map<number, Node>;
  /** Whether any TypeScript syntax was met. A `.ts` file may reach us with its types stripped. */
  hasTypes: boolean;
}

export const startOfReference = (reference: Reference): number => reference.node.start;
