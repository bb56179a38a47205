// Finds the function that each marker returns from, or says why there is none.
import type { Span } from "oxc-parser";
import { type FunctionNode, isFunction, type Node, unwrap } from "../1-parse/ast.js";
import type { SourceText } from "../1-parse/source-text.js";
import { type Problem, problem } from "../diagnostics/catalogue.js";
import { deafCallerOf } from "./callbacks.js";
import { describeFunction } from "./function-names.js";
import type { Marker } from "./markers.js";
import type { Marks } from "./marks.js";
import { functionAround, type Path, type Scope } from "./scope.js";

export interface Placement {
  /** The marked functions that have markers. */
  readonly functions: Path<FunctionNode>[];
  /** The markers that stand in such a function, by their calls. */
  readonly markers: Map<Node, Marker>;
  /** Those calls, and every node around one up to its function's body, with the scope it stands in. */
  readonly holders: Map<Node, Scope>;
  readonly problems: Problem[];
}

export function placeMarkers(source: SourceText, markers: readonly Marker[], marks: Marks): Placement {
  const placement: Placement = { functions: [], markers: new Map(), holders: new Map(), problems: [] };
  for (const marker of markers) {
    const trail: Path[] = [];
    const obstacle = climb(marker, trail);
    if (obstacle) placement.problems.push(obstacle);
    else {
      placement.problems.push(...asyncHandlerIn(source, marker));
      placement.markers.set(marker.path.node, marker);
      for (const { node, scope } of trail) placement.holders.set(node, scope);
    }
  }
  return placement;

  /** Goes up to the function, or to a node that an earlier marker has shown to be fine. */
  function climb({ path: call, name }: Marker, trail: Path[]): Problem | undefined {
    if (call.scope.insideWith) return problem(name, "inWith");
    for (let path: Path = call; path.parent; path = path.parent) {
      if (placement.holders.has(path.node)) return undefined;
      trail.push(path);
      const { node } = path.parent;
      const obstacle = obstacleBetween(node, path.node, name);
      if (obstacle) return obstacle;
      if (!isFunction(node)) continue;

      const fn = { node, parent: path.parent.parent, scope: path.parent.scope };
      const unfit = unfitFunction(source, fn, name, marks);
      if (!unfit) placement.functions.push(fn);
      return unfit;
    }
    return problem(name, "outsideFunction");
  }
}

function asyncHandlerIn(source: SourceText, { handler, path }: Marker): Problem[] {
  const inner = handler && unwrap(handler);
  if (!inner || !isFunction(inner) || !inner.async) return [];
  const fn = functionAround(path);
  return fn && !fn.node.async ? [problem(inner, "asyncHandler", { name: describeFunction(source, fn) })] : [];
}

function obstacleBetween(parent: Node, child: Node, place: Span): Problem | undefined {
  switch (parent.type) {
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return child === parent.body ? undefined : problem(place, "inParameter");
    case "PropertyDefinition":
    case "AccessorProperty":
      return child === parent.value ? problem(place, "inField") : undefined;
    case "StaticBlock":
      return problem(place, "inStaticBlock");
    case "Decorator":
      return problem(place, "inDecorator");
    case "TSEnumMember":
      return problem(place, "inEnum");
    case "TSModuleBlock":
      return problem(place, "outsideFunction");
    default:
      return undefined;
  }
}

function unfitFunction(
  source: SourceText,
  fn: Path<FunctionNode>,
  place: Span,
  marks: Marks,
): Problem | undefined {
  const member = fn.parent?.node;
  const isMember =
    (member?.type === "MethodDefinition" || member?.type === "Property") && member.value === fn.node;
  if (isMember && member.kind === "constructor") return problem(place, "inConstructor");
  if (isMember && member.kind === "set") return problem(place, "inSetter");
  if (fn.node.generator) return problem(place, "inGenerator", { name: describeFunction(source, fn) });
  if (marks.covers(fn)) return undefined;

  const name = describeFunction(source, fn);
  const outer = markedFunctionAround(fn, marks);
  const caller = deafCallerOf(fn);
  const nearMiss = marks.nearMissOf(fn, source);
  if (!outer) return problem(place, "unmarkedFunction", { name, caller, nearMiss });
  return problem(place, "unmarkedCallback", {
    outer: describeFunction(source, outer),
    callback: name,
    caller,
    nearMiss,
  });
}

export function markedFunctionAround(inner: Path, marks: Marks): Path | undefined {
  let path = inner.parent;
  while (path && !(isFunction(path.node) && marks.covers(path))) path = path.parent;
  return path;
}
