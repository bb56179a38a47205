// In a loop, a value may feed the operand that it came from:
//
//   do { const page = U(await load(cursor)); cursor = page.next; } while (cursor);
//
// TypeScript finds that circular, since it must check the argument of a generic call such as `U`.
// By hand it does not, as it reads the type of `const r = await load(cursor)` off the signature. So
// there the view declares `page` from the probe's variable, and the real call initializes nothing.
import type * as ES from "oxc-parser";
import { isFunction, isLoop, isUsing, type Node } from "../1-parse/ast.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Marker } from "../2-analyze/markers.js";
import { ancestorsOf, contains, type Path } from "../2-analyze/scope.js";
import { between, itself } from "../sorted.js";

export function fedBackMarkers(analysis: Analysis, markers: readonly Marker[]): Set<Marker> {
  return new Set(
    markers.filter((marker) => {
      const [declarator, loop] = [declaratorOf(marker), outermostLoop(marker.path)];
      if (!declarator || !loop || analysis.functionsIn(declarator).length > 0) return false;
      const assigns = between(analysis.survey.assignments, loop.start, loop.end, itself).length > 0;
      return assigns && dependsOn(analysis, loop, marker.operand, declarator);
    }),
  );
}

/** The declarator that infers its type from an expression with the marker in it. */
export function declaratorOf(marker: Marker): ES.VariableDeclarator | undefined {
  for (let path: Path = marker.path; path.parent && !isFunction(path.node); path = path.parent) {
    const { node, parent } = path.parent;
    if (node.type !== "VariableDeclarator") continue;
    const isPlain = parent?.node.type === "VariableDeclaration" && !isUsing(parent.node);
    return isPlain && node.init === path.node && !node.id.typeAnnotation ? node : undefined;
  }
  return undefined;
}

export function outermostLoop(inner: Path): Node | undefined {
  return ancestorsOf(inner).findLast(({ node }) => isLoop(node))?.node;
}

/** Follows the variables of `start` through the loop's declarations and assignments, by name. */
function dependsOn(analysis: Analysis, loop: Node, start: Node, declarator: Node): boolean {
  const inLoop = analysis.referencesIn(loop);
  const sources = new Set([start]);
  const names = new Set<string>();
  for (const source of sources) {
    for (const { node, scope } of analysis.referencesIn(source)) {
      const declaration = scope.resolve(node.name)?.declaration;
      if (declaration?.node === declarator && !contains(declarator, node)) return true;
      if (declaration && contains(loop, declaration.node)) sources.add(valueOf(declaration));
      if (names.has(node.name)) continue;
      names.add(node.name);
      for (const use of inLoop) {
        const assignment = use.node.name === node.name ? assignmentTo(use) : undefined;
        if (assignment) sources.add(assignment.right);
      }
    }
  }
  return false;
}

function valueOf({ node, parent }: Path): Node {
  const statement = parent?.parent?.node;
  return statement?.type === "ForOfStatement" && statement.left === parent?.node ? statement.right : node;
}

/** The assignment whose left side holds this use of a variable. */
function assignmentTo(use: Path): ES.AssignmentExpression | undefined {
  for (let path = use; path.parent && !path.node.type.endsWith("Statement"); path = path.parent) {
    const { node } = path.parent;
    if (node.type === "AssignmentExpression") return node.left === path.node ? node : undefined;
  }
  return undefined;
}
