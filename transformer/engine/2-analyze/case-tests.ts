// With a marker among them, `case` tests run ahead of their `switch`. A function made or named there
// could not see the variables that the clauses declare.
import type * as ES from "oxc-parser";
import type { Node } from "../1-parse/ast.js";
import { type Problem, problem } from "../diagnostics/catalogue.js";
import type { Reference, Survey } from "./findings.js";

interface Analysis {
  readonly survey: Survey;
  holdsMarker(node: Node | null): boolean;
  referencesIn(span: ES.Span): Reference[];
}

export function closuresInCaseTests(analysis: Analysis): Problem[] {
  return [...analysis.survey.scopes].flatMap(([node, scope]) =>
    node.type === "SwitchStatement" &&
    scope.bindings &&
    node.cases.some(({ test }) => analysis.holdsMarker(test))
      ? inSwitch(analysis, node)
      : [],
  );
}

function inSwitch(analysis: Analysis, node: ES.SwitchStatement): Problem[] {
  const own = analysis.survey.scopes.get(node);
  const reached = new Set<Node>(node.cases.flatMap(({ test }) => test ?? []));
  const problems: Problem[] = [];
  for (const code of reached) {
    for (const use of analysis.referencesIn(code)) {
      const binding = use.scope.resolve(use.node.name);
      if (!binding || binding.scope !== own) continue;
      if (binding.kind === "function") reached.add(binding.declaration.node);
      else if (use.scope.owner !== own.owner)
        problems.push(problem(use.node, "clauseVariableInTest", { name: binding.name }));
    }
  }
  return problems;
}
