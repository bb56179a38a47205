// The one walk over the tree: it builds the scopes and notes what later steps look things up in.
import type * as ES from "oxc-parser";
import type { Identifier, Node } from "../1-parse/ast.js";
import { startOf } from "../sorted.js";
import type { Path, Scope } from "./scope.js";
import { visitorOf } from "./visitors.js";
import { Walk } from "./walk.js";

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
  /** The function of each `return` without a value, by its offset. */
  readonly bareReturns: Map<number, Node>;
  /** Whether any TypeScript syntax was met. A `.ts` file may reach us with its types stripped. */
  hasTypes: boolean;
}

export const startOfReference = (reference: Reference): number => reference.node.start;

export function survey(program: ES.Program, isTypeScript: boolean): Survey {
  const walk = new Walk(visitorOf, isTypeScript);
  const scope = walk.open(program, undefined, true);
  walk.children({ node: program, parent: undefined, scope }, scope);

  const { found } = walk;
  sortBy(found.references, startOfReference);
  sortBy(found.quoted, startOf);
  sortBy(found.privateNames, startOf);
  sortBy(walk.writes, startOfReference);
  for (const write of walk.writes) noteWrite(write);
  for (const reference of found.references) noteHiddenWrites(reference, program);
  return found;
}

/** The walk nearly always meets things in the order of the text, and to check that is cheaper than to sort. */
function sortBy<T>(items: T[], positionOf: (item: T) => number): void {
  let last = 0;
  for (const item of items) {
    const position = positionOf(item);
    if (position < last) {
      items.sort((a, b) => positionOf(a) - positionOf(b));
      return;
    }
    last = position;
  }
}

function noteWrite({ node, scope }: Reference): void {
  const binding = scope.resolve(node.name);
  if (binding?.scope.owner === scope.owner) binding.writes.push(node.start);
  else if (binding) binding.writtenElsewhere = true;
}

/** `eval` can assign to any variable in sight, and a script's `arguments` to the parameters. */
function noteHiddenWrites({ node, scope }: Reference, program: ES.Program): void {
  const isEval = node.name === "eval";
  if (!isEval && (node.name !== "arguments" || program.sourceType === "module")) return;
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    for (const binding of outer.bindings?.values() ?? []) {
      if (isEval || binding.kind === "parameter") binding.writtenElsewhere = true;
    }
  }
}
