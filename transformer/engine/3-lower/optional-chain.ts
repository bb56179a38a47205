// A `?.` that has a marker after it becomes a branch, which the rest of its chain is written into.
//
//   user?.greet(U(r))  →  let _t1; if (user != null) { …; _t1 = Reflect.apply(_greet, user, […]); }
//
// Lifting the marker out would run it for a missing user too.
import type * as ES from "oxc-parser";
import { type Node, optionalSubject } from "../1-parse/ast.js";
import { skipTrivia } from "../1-parse/source-text.js";
import { at } from "../4-print/code.js";
import { lowerCall, lowerMember } from "./calls.js";
import { lowerExpression, rewrap } from "./expressions.js";
import type { Output } from "./output.js";
import { slot, tight, type Value } from "./temporaries.js";

/** The tests of the branches that the optional links of one chain have opened so far. */
export type Branches = Value[];

export interface Link {
  /** Set inside an optional chain. */
  readonly branches: Branches | undefined;
  /** Whether a later link of that chain has a marker, which `?.` must skip. */
  readonly markerFollows: boolean;
}

export const ALONE: Link = { branches: undefined, markerFollows: false };

export function lowerChain(out: Output, node: ES.ChainExpression, operator?: "delete"): Value {
  const branches: Branches = [];
  out.begin();
  const last = lowerLink(out, node.expression, { branches, markerFollows: false });
  const code = operator ? [at(node, "delete "), last.code] : last.code;
  const value: Value = operator ? { code, node, form: "loose" } : last;
  const skipped: Value | undefined = operator && { code: "true", node, form: "tight" };
  return closeChain(out, node, branches, [[value, skipped]])[0] ?? value;
}

/** Ends what `begin` and the optional links opened. Each value comes with what it is if skipped. */
export function closeChain(
  out: Output,
  node: Node,
  branches: Branches,
  values: [Value, Value | undefined][],
): Value[] {
  if (branches.length === 0) {
    out.lines(out.end());
    return values.map(([value]) => value);
  }
  out.begin();
  const slots = values.map(([, skipped]) => slot(out, node, skipped));
  const declarations = out.end();
  values.forEach(([value], index) => out.line(node, slots[index]?.code ?? "", " = ", value.code, ";"));
  for (const test of branches.reverse()) out.endBlock(test.node, "if (", tight(test), " != null)");
  out.lines([...declarations, ...out.end()]);
  return slots;
}

export function openBranch(out: Output, { branches }: Link, test: Value): void {
  branches?.push(test);
  out.begin();
}

/** Lowers the object or callee of a link. */
export function lowerLink(out: Output, node: Node, link: Link): Value {
  if (!link.branches || !(out.holds(node) || (link.markerFollows && optionalSubject(node) !== undefined))) {
    return lowerExpression(out, node);
  }
  switch (node.type) {
    case "MemberExpression":
      return lowerMember(out, node, link).value;
    case "CallExpression":
      return lowerCall(out, node, link);
    case "TSNonNullExpression":
    case "TSInstantiationExpression":
      return rewrap(node, node.expression, lowerLink(out, node.expression, link));
    default:
      return lowerExpression(out, node);
  }
}

export function optionalToken(out: Output, before: Node): ES.Span {
  const start = skipTrivia(out.analysis.source.text, before.end);
  return { start, end: start + 2 };
}
