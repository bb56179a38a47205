// A class evaluates its heritage and then its computed keys, before any initializer.
//
//   class A extends U(r) { [U(s)]() {} }  →  …; const _v1 = _r1.value; …; class A extends _v1 { [_r2.value]() {} }
import type * as ES from "oxc-parser";
import type { Node } from "../1-parse/ast.js";
import { at, edit, splice } from "../4-print/code.js";
import { keepKey, lowerOperands, type Operand } from "./operands.js";
import type { Output } from "./output.js";
import type { Value } from "./temporaries.js";

export function lowerClass(out: Output, node: ES.Class): Value {
  const members = node.body.body.filter((member) => "key" in member);
  const keys: Operand[] = members
    .filter((member) => member.computed)
    .map(({ key }) => ({ node: key, keeper: keepKey }));
  const operands = node.superClass ? [{ node: node.superClass }, ...keys] : keys;
  const lifted = operands
    .slice(0, operands.findLastIndex((operand) => out.holds(operand.node)) + 1)
    .map((operand) => operand.node);

  const self = redirectOwnName(out, node, lifted);
  const edits = lowerOperands(out, operands);
  if (self)
    edits.push(edit({ start: node.body.start + 1, end: node.body.start + 1 }, ` static { ${self} = this; }`));
  return {
    code: splice(
      node,
      edits.sort((a, b) => a.start - b.start),
    ),
    node,
    form: "spliced",
  };
}

/**
 * In `class A extends U(mixin(() => A))` the closure sees the class's own `A`, which nothing outside
 * the class can. It is given a temporary instead, which the class fills before its initializers run.
 */
function redirectOwnName(out: Output, node: ES.Class, lifted: readonly Node[]): string | undefined {
  const own = out.analysis.survey.scopes.get(node);
  const uses = lifted
    .flatMap((part) => out.analysis.referencesIn(part))
    .filter((use) => use.scope.owner !== out.scope && use.scope.resolve(use.node.name)?.scope === own);
  if (uses.length === 0) return undefined;

  // Unlike other temporaries this one is read inside closures, so no function may reuse its name.
  const self = out.file.names.fresh("own_class");
  out.line(node, `let ${self};`);
  for (const { node: use, parent } of uses) {
    const isShorthand = parent?.node.type === "Property" && parent.node.shorthand;
    out.file.edits.push(edit(use, at(use, isShorthand ? `${use.name}: ${self}` : self)));
  }
  return self;
}
