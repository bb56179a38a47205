// A marker that cannot succeed ends its branch, as the `return` that it stands for would:
//
//   if (!user) U(err("missing"));  →  if (!user) { U(err("missing")); stops(err("missing")); }
//
// Every later variable's narrowing passes through that call and resolves it. In a loop that would be
// circular for the variables in the call, so it must hold none whose type depends on the loop.
import type * as ES from "oxc-parser";
import { isFunction, type Node, unwrap } from "../1-parse/ast.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Marker } from "../2-analyze/markers.js";
import { contains, type Path } from "../2-analyze/scope.js";
import { type Code, edit } from "../4-print/code.js";
import { between, itself } from "../sorted.js";
import type { CheckedFunction } from "./checked-function.js";
import { outermostLoop } from "./feedback.js";
import { forLibrary } from "./type-functions.js";

/** Whatever their arguments are, these make a failure or they do not. */
const FAILURE_MAKERS = /(?:^|\.)(?:err|fail|left)$/;

/** What follows a statement that is a marker and ends a branch. */
export function stopAfter(fn: CheckedFunction, statement: ES.ExpressionStatement): Code | undefined {
  const { analysis, casts, prefix } = fn.file;
  const marker = analysis.markerAt(unwrap(statement.expression));
  if (!marker || !fn.variables.has(marker) || !endsBranch(fn, marker)) return undefined;
  const { operand, library } = marker;
  const assigns = between(analysis.survey.assignments, operand.start, operand.end, itself).length > 0;
  if (assigns || analysis.functionsIn(operand).length > 0) return undefined;

  const loop = outermostLoop(marker.path);
  const call = unwrap(operand);
  const makesFailure =
    call.type === "CallExpression" && FAILURE_MAKERS.test(analysis.source.slice(call.callee));
  const leftOut = loop && makesFailure ? call.arguments : [];
  if (loop && dependsOnLoop(analysis, loop, makesFailure ? call.callee : operand)) return undefined;
  const copy = fn.copies.of(
    operand,
    leftOut.map((argument) => edit(argument, casts.any)),
  );
  const typed = [casts.of(forLibrary("Operand", library)), "((", copy, "))"];
  return [
    ";{ ",
    casts.constant(prefix, forLibrary("Stops", library)),
    ` ${prefix}(`,
    typed,
    ", ",
    casts.any,
    "); }",
  ];
}

function endsBranch(fn: CheckedFunction, marker: Marker): boolean {
  let path: Path = marker.path;
  while (path.parent && path.node.type !== "ExpressionStatement") path = path.parent;
  for (; path.parent; path = path.parent) {
    const { node } = path.parent;
    if (node.type === "SwitchCase") return isLast(path.node, node.consequent);
    if (isFunction(node)) return fn.returnsValue;
    if (node.type !== "BlockStatement") return /^(IfStatement|CatchClause)$/.test(node.type);
    if (!isLast(path.node, node.body)) return false;
  }
  return false;
}

function isLast(statement: Node, list: readonly Node[]): boolean {
  return statement === list.at(list.at(-1)?.type === "BreakStatement" ? -2 : -1);
}

function dependsOnLoop(analysis: Analysis, loop: Node, expression: Node): boolean {
  const head = loop.type === "ForOfStatement" || loop.type === "ForInStatement" ? loop.left : undefined;
  return analysis.referencesIn(expression).some(({ node, scope }) => {
    const binding = scope.resolve(node.name);
    if (!binding) return false;
    const declared = binding.declaration.node;
    const isLocal = contains(loop, declared) && !(head && contains(head, declared));
    return isLocal || between(binding.writes, loop.start, loop.end, itself).length > 0;
  });
}
