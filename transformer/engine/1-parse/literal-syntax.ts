// `try!(r)` and `r?` become ordinary marker calls in the tree, so no later phase has to know them.
//
// No parser takes these spellings, so a copy of the text of the same length is parsed instead, with
// `try$` for `try!` and a space for `?`. Those masks parse wherever the original did: in `(a?) =>`,
// `[A?]`, `promise.try!(f)`, strings and comments. The tree of a copy with every candidate masked
// tells which of them are operators; a second copy masks only those, and so reports real errors.
import type { CallExpression, Expression, Program, Span } from "oxc-parser";
import { problem, Refusal } from "../diagnostics/catalogue.js";
import { codeFields, fieldsOf, isTight, type Node, type Parsed } from "./ast.js";
import { skipTrivia } from "./source-text.js";

/** The names of the callees that stand for the two spellings. No declaration can shadow them. */
export const LITERAL_CALLEES: readonly string[] = ["try!", "?"];

/** Gives nothing if the text has neither spelling. */
export function parseLiteralSyntax(text: string, parse: (text: string) => Parsed): Parsed | undefined {
  const candidates = candidatesIn(text);
  const rough = parse(masked(text, candidates));
  refuseQuestionMarkAtLineEnd(text, rough);
  if (rough.program.body.length === 0) return rough.errors.length > 0 ? rough : undefined;

  const operators = adoptOperators(text, rough.program, candidates);
  if (operators.size === 0) return undefined;
  if (operators.size === candidates.size) return rough;
  const exact = parse(masked(text, operators));
  adoptOperators(text, exact.program, operators);
  return exact;
}

/** The offsets of each `!` and `?` that may be one of the operators. */
function candidatesIn(text: string): Set<number> {
  const offsets = new Set<number>();
  // `-?` and `+?` are modifiers of a mapped type.
  for (const { index } of text.matchAll(/(?<=\btry)!|(?<![-+?])\?/g)) {
    if (text[index] === "!" || /[;,)\]}]/.test(text.charAt(skipTrivia(text, index + 1)))) offsets.add(index);
  }
  return offsets;
}

function masked(text: string, offsets: ReadonlySet<number>): string {
  return text.replace(/[!?]/g, (char, offset: number) =>
    !offsets.has(offset) ? char : char === "!" ? "$" : " ",
  );
}

/** Rewrites the tree in place. Gives the offsets among `candidates` that were operators. */
function adoptOperators(text: string, program: Program, candidates: ReadonlySet<number>): Set<number> {
  const operators = new Set<number>();
  const pending: Node[] = [program];
  const visited: Node[] = [];

  const adopt = (node: Node, parent: Node, field: string, grandparentIsPattern: boolean): Node => {
    pending.push(node);
    if (node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "try$") {
      if (candidates.has(node.callee.end - 1)) {
        operators.add(node.callee.end - 1);
        node.callee.name = "try!";
      }
    }
    const mark = skipTrivia(text, node.end);
    if (text[mark] !== "?" || !candidates.has(mark) || operators.has(mark)) return node;
    if (!isOperand(node) || !isValuePosition(parent, field, grandparentIsPattern)) return node;
    operators.add(mark);
    return markerCall(node, { start: mark, end: mark + 1 });
  };

  // Outer nodes come first, so the operand is the largest one that ends at its `?`.
  const patternProperties = new Set<Node>();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const [parent, fields] = [node, fieldsOf(node)];
    visited.push(parent);
    if (parent.type === "ObjectPattern")
      for (const property of parent.properties) patternProperties.add(property);
    for (const field of codeFields(parent)) {
      const inPattern = patternProperties.has(parent);
      const value = fields[field];
      if (Array.isArray(value))
        fields[field] = value.map((child) => child && adopt(child, parent, field, inPattern));
      else if (value) fields[field] = adopt(value, parent, field, inPattern);
    }
  }

  // What ended with an operand now ends with its `?`.
  for (const node of visited.reverse()) {
    for (const child of codeFields(node).flatMap((field) => fieldsOf(node)[field] ?? [])) {
      if (child && child.end > node.end) node.end = child.end;
    }
  }
  return operators;
}

function isOperand(node: Node): node is Expression {
  return node.type === "AwaitExpression" ? isOperand(node.argument) : isTight(node);
}

/** False where a name is declared, assigned or merely spelled. */
function isValuePosition(parent: Node, field: string, parentIsInPattern: boolean): boolean {
  if (field === "key" || field === "property") return "computed" in parent && parent.computed;
  if (parent.type === "Property")
    return !parentIsInPattern && !parent.shorthand && !parent.method && parent.kind === "init";
  if (parent.type === "AssignmentPattern") return field === "right";
  return (
    (!/^(id|params?|parameter|quasi|source)$/.test(field) &&
      !/^(ArrayPattern|RestElement|UpdateExpression|MethodDefinition)$/.test(parent.type)) ||
    (parent.type === "ImportExpression" && field === "source")
  );
}

function markerCall(operand: Expression, mark: Span): CallExpression {
  const callee: Expression = { type: "Identifier", name: "?", ...mark };
  return {
    type: "CallExpression",
    callee,
    arguments: [operand],
    optional: false,
    start: operand.start,
    end: mark.end,
  };
}

/** In `a = f()?⏎ b = g()` the parser stumbles right after the `?`, or points back at it. */
function refuseQuestionMarkAtLineEnd(text: string, { errors }: Parsed): void {
  const places = new Set(errors.flatMap((error) => error.labels.map((label) => label.start)));
  if (places.size === 0) return;
  for (const { index } of text.matchAll(/(?<=[\w$)\]`!][ \t]*)\?(?=[ \t]*(?:\/\/|\/\*.*\*\/[ \t]*$|$))/gm)) {
    const lineSoFar = text.slice(text.lastIndexOf("\n", index) + 1, index);
    if (/^\s*\*|(?:^|\s)\/\//.test(lineSoFar)) continue;
    if (places.has(index) || places.has(skipTrivia(text, index + 1))) {
      throw new Refusal(problem({ start: index, end: index + 1 }, "questionMarkEndsLine"));
    }
  }
}
