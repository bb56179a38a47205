// The one walk over the tree: it builds the scopes and notes what later steps look things up in.
import type * as ES from "oxc-parser";
import { startOf } from "../sorted.js";
import { type Reference, startOfReference, type Survey } from "./findings.js";
import type { Scope } from "./scope.js";
import { visitorOf } from "./visitors.js";
import { Walk } from "./walk.js";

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
