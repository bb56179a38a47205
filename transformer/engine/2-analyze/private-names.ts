// A marker in a class's computed key makes that key, and those before it, run ahead of the class.
// There the class's private names do not exist: `class { #a; [U(f(#a in x))]() {} }` cannot be lowered.
import type * as ES from "oxc-parser";
import type { Node } from "../1-parse/ast.js";
import { type Problem, problem } from "../diagnostics/catalogue.js";
import { between, startOf } from "../sorted.js";
import type { Survey } from "./findings.js";
import { contains } from "./scope.js";

/** `holders` are the nodes that have a marker in them. */
export function privateNamesInKeys(
  { privateNames, scopes }: Survey,
  holders: ReadonlyMap<Node, unknown>,
): Problem[] {
  if (privateNames.length === 0) return [];
  const bodies = [...scopes.keys()].flatMap((node) =>
    node.type === "ClassDeclaration" || node.type === "ClassExpression" ? node.body : [],
  );
  const declaringBody = (use: ES.PrivateIdentifier): ES.ClassBody | undefined =>
    bodies.findLast((body) => contains(body, use) && declares(body, use.name));

  return bodies
    .filter((body) => holders.has(body))
    .flatMap((body) => {
      const keys = body.body.flatMap((member) => ("key" in member && member.computed ? member.key : []));
      return keys
        .slice(0, keys.findLastIndex((key) => holders.has(key)) + 1)
        .flatMap((key) => between(privateNames, key.start, key.end, startOf))
        .filter((use) => declaringBody(use) === body)
        .map((use) => problem(use, "privateNameInKey", { name: use.name }));
    });
}

function declares({ body }: ES.ClassBody, name: string): boolean {
  return body.some(
    (member) => "key" in member && member.key.type === "PrivateIdentifier" && member.key.name === name,
  );
}
