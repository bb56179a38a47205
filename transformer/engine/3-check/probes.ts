// A probe is dead code that shows the checker what a marker can return. It holds a copy of the
// operand, under the conditions that lead to the marker, so that the copy is narrowed alike.
//
//   user && U(load(user))  →  if (0) { if (!(user)) throw 0; { …failureOf(load(user))… } throw 0; }
import type * as ES from "oxc-parser";
import {
  childrenOf,
  isFunction,
  isLogicalAssignment,
  type Node,
  type Operation,
  optionalSubject,
} from "../1-parse/ast.js";
import type { Code } from "../4-print/code.js";
import { between, itself } from "../sorted.js";
import type { CheckedFunction } from "./checked-function.js";

/** Ends in `throw`, so that nothing it assigns or narrows reaches the code after it. */
export function deadBranch(code: Code): Code {
  return ["if (0) {\n", code, "throw 0; }\n"];
}

export function probesIn(fn: CheckedFunction, node: Node | null): Code {
  if (!node || !fn.analysis.holdsMarker(node)) return "";
  const marker = fn.analysis.markerAt(node);
  if (marker) return [probesIn(fn, marker.operand), probesIn(fn, marker.handler ?? null), fn.probe(marker)];

  switch (node.type) {
    case "LogicalExpression":
      return logical(fn, node);
    case "ConditionalExpression":
      return [
        probesIn(fn, node.test),
        when(fn, "&&", node.test, node.consequent),
        when(fn, "||", node.test, node.alternate),
      ];
    case "AssignmentExpression":
      if (!isLogicalAssignment(node)) return inOrder(fn, [node.left, node.right]);
      return [probesIn(fn, node.left), when(fn, node.operator, node.left, node.right)];
    case "SequenceExpression":
      // An operand of a comma may be a call of an assertion.
      return deadBranch(node.expressions.map((part) => [probesIn(fn, part), replayed(fn, part)]));
    case "VariableDeclaration": {
      const earlier = node.declarations.findLastIndex((part) => fn.analysis.holdsMarker(part));
      return earlier === 0 ? declared(fn, node, 0) : deadBranch(declared(fn, node, earlier));
    }
    case "CallExpression":
    case "MemberExpression":
      return link(fn, node);
    case "BinaryExpression":
      return inOrder(
        fn,
        operandsOf(node, () => true),
      );
    default:
      return inOrder(fn, childrenOf(node));
  }
}

/** Probes the declarators, and declares the first `count` of them again for what follows. */
function declared(fn: CheckedFunction, node: ES.VariableDeclaration, count: number): Code {
  const keyword = node.kind === "let" || node.kind === "var" ? "let" : "const";
  return node.declarations.map((part, index) => [
    probesIn(fn, part),
    index < count ? [fn.copies.castBefore(node) ?? "", `${keyword} `, fn.copies.of(part), ";\n"] : "",
  ]);
}

/** After a comma, since an assertion in parentheses narrows nothing. */
export function replayed(fn: CheckedFunction, expression: Node): Code {
  return ["0, ", fn.copies.of(expression), ";\n"];
}

/** Goes on only where the right side of `operator` would run. */
function assuming(fn: CheckedFunction, operator: string, left: Node): Code {
  const [before, after] = operator.startsWith("&&")
    ? ["!", ""]
    : operator.startsWith("||")
      ? ["", ""]
      : ["", " != null"];
  return [`if (${before}(`, fn.copies.of(left), `)${after}) throw 0;\n`];
}

function when(fn: CheckedFunction, operator: string, left: Node, right: Node): Code {
  return fn.analysis.holdsMarker(right)
    ? deadBranch([assuming(fn, operator, left), probesIn(fn, right)])
    : "";
}

function logical(fn: CheckedFunction, node: ES.LogicalExpression): Code {
  const operands = untilLastMarker(
    fn,
    operandsOf(node, (operator) => operator === node.operator),
  );
  const last = operands.at(-1);
  return deadBranch(
    operands.map((operand) => [
      probesIn(fn, operand),
      operand === last ? "" : assuming(fn, node.operator, operand),
    ]),
  );
}

/** The operands of `a + b + c`, without recursion down its left side. */
function operandsOf(top: Operation, joins: (operator: string) => boolean): Node[] {
  const operands: Node[] = [];
  let node: Node = top;
  for (
    ;
    node.type === top.type && "right" in node && "operator" in node && joins(node.operator);
    node = node.left
  )
    operands.push(node.right);
  return [node, ...operands.reverse()];
}

/** In `user?.save(U(check(user)))` the argument sees a `user` that is not null. */
function link(fn: CheckedFunction, node: ES.CallExpression | ES.MemberExpression): Code {
  const [subject, ...rest] =
    node.type === "CallExpression" ? [node.callee, ...node.arguments] : [node.object, node.property];
  if (!rest.some((part) => fn.analysis.holdsMarker(part))) return probesIn(fn, subject);
  const tested = optionalSubject(node);
  if (!tested) return inOrder(fn, [subject, ...rest]);
  return [
    probesIn(fn, subject),
    deadBranch(["if ((", fn.copies.of(tested), ") == null) throw 0;\n", inOrder(fn, rest)]),
  ];
}

function inOrder(fn: CheckedFunction, all: readonly Node[]): Code {
  const parts = untilLastMarker(fn, all);
  const last = parts.at(-1);
  const code = parts.map((part) => [probesIn(fn, part), part === last ? "" : assignmentsIn(fn, part)]);
  return parts.some((part) => part !== last && assigns(fn, part)) ? deadBranch(code) : code;
}

function untilLastMarker(fn: CheckedFunction, parts: readonly Node[]): Node[] {
  return parts.slice(0, parts.findLastIndex((part) => fn.analysis.holdsMarker(part)) + 1);
}

function assigns(fn: CheckedFunction, node: Node): boolean {
  return between(fn.analysis.survey.assignments, node.start, node.end, itself).length > 0;
}

/** Repeats what assigns in an earlier operand, since that narrows the variable for a later one. */
function assignmentsIn(fn: CheckedFunction, node: Node): Code {
  if (!assigns(fn, node) || isFunction(node) || node.type === "ClassBody") return "";
  if (/^(Assignment|Logical|Conditional|Chain|Binary)Expression$/.test(node.type)) return replayed(fn, node);
  return childrenOf(node).map((child) => assignmentsIn(fn, child));
}
