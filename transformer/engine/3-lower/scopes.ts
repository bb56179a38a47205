// Code that moves must go on seeing the variables that it saw.
import type * as ES from "oxc-parser";
import type { Node } from "../1-parse/ast.js";
import type { Binding } from "../2-analyze/scope.js";
import { sourceOf } from "../4-print/code.js";
import type { Output } from "./output.js";

/** The variables that `owner` declares and that the `parts` of it use. */
export function ownVariablesUsed(out: Output, owner: Node, parts: readonly ES.Span[]): Binding[] {
  const scope = out.analysis.survey.scopes.get(owner);
  if (!scope?.bindings) return [];
  const bindings = parts
    .flatMap((part) => out.analysis.referencesIn(part))
    .map((use) => use.scope.resolve(use.node.name));
  return [...new Set(bindings)]
    .filter((binding) => binding?.scope === scope)
    .filter((binding) => binding !== undefined);
}

/**
 * Runs `write` where the variables exist but are not initialized, as they are for the subject of
 * `for (const x of …)` and for a `case` test. Lifted out plainly, it would see an outer `x`.
 *
 *   _scope: { …; break _scope; let x; }
 */
export function beforeInitialization(
  out: Output,
  origin: Node,
  variables: readonly Binding[],
  write: () => void,
): void {
  if (variables.length === 0) return write();
  const label = out.names.fresh("scope");
  out.begin();
  write();
  out.line(origin, `break ${label};`);

  const own = [...(variables[0]?.scope.bindings?.values() ?? [])];
  for (const { kind, name, declaration } of own) {
    if (kind === "function") out.line(origin, sourceOf(declaration.node));
    else if (kind !== "ambient") out.line(origin, `let ${name};`);
  }
  out.endBlock(origin, `${label}:`);
}
