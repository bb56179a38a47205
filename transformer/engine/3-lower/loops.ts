// A marker in a loop's head runs in the body, where it can return.
//
//   while (U(r)) body             →  while (true) { …; if (!_r1.value) break; body }
//   for (init; test; U(r)) body   →  let _first = true; for (init; ; _first = false) { if (!_first) { … } if (!test) break; body }
//
// The update opens the next round instead of closing this one. So `continue` needs no rewriting,
// and a closure from this round keeps this round's `let`, which is copied before the update.
import type * as ES from "oxc-parser";
import { type Loop, namesIn, unreachable, withoutParentheses } from "../1-parse/ast.js";
import { at, block, type Code, type Edit, edit, joined, sourceOf, splice } from "../4-print/code.js";
import { between, itself } from "../sorted.js";
import { assignTo, discard } from "./branches.js";
import { bindHead, lowerDeclaration } from "./declarations.js";
import { lowerExpression } from "./expressions.js";
import { bodyEdit, inlineBody, replaceBody } from "./layout.js";
import type { Output } from "./output.js";
import { beforeInitialization, ownVariablesUsed } from "./scopes.js";
import { save, slot, sourceValue, tight } from "./temporaries.js";

/** `labels` is the text of the loop's labels, which must stay right before it. */
export function lowerLoop(out: Output, node: Loop, labels: Code): void {
  switch (node.type) {
    case "WhileStatement":
    case "DoWhileStatement":
      return lowerWhile(out, node, labels);
    case "ForStatement":
      return lowerFor(out, node, labels);
    case "ForInStatement":
    case "ForOfStatement":
      return lowerForEach(out, node, labels);
    default:
      return unreachable(node);
  }
}

function breakUnless(out: Output, test: ES.Expression): void {
  out.line(test, "if (!", tight(lowerExpression(out, withoutParentheses(test))), ") break;");
}

function lowerWhile(out: Output, node: ES.WhileStatement | ES.DoWhileStatement, labels: Code): void {
  const { test, body } = node;
  if (!out.holds(test)) return out.line(node, labels, splice(node, [bodyEdit(out, body)]));

  const mayContinue = between(out.analysis.survey.continues, body.start, body.end, itself).length > 0;
  let head = "while (true)";
  out.begin();
  if (node.type === "WhileStatement") {
    breakUnless(out, test);
    inlineBody(out, body, [test]);
  } else if (mayContinue) {
    const first = out.names.fresh("first");
    head = `for (let ${first} = true; ; ${first} = false)`;
    out.begin();
    breakUnless(out, test);
    out.endBlock(test, `if (!${first})`);
    inlineBody(out, body, [test]);
  } else {
    inlineBody(out, body, [test], "statements follow");
    breakUnless(out, test);
  }
  out.endBlock(node, labels, at(node, head));
}

function lowerFor(out: Output, node: ES.ForStatement, labels: Code): void {
  const { init, test, update, body } = node;
  const needsScope =
    init?.type === "VariableDeclaration" &&
    init.kind !== "var" &&
    out.holds(init) &&
    !staysInHead(out, node, init);
  if (needsScope) out.begin();
  const edits: Edit[] = init && out.holds(init) ? [edit(init, lowerInit(out, node, init))] : [];

  if (!out.holds(test) && !out.holds(update)) edits.push(bodyEdit(out, body));
  else {
    const first = out.holds(update) ? out.names.fresh("first") : undefined;
    if (first) out.line(node, `let ${first} = true;`);
    out.begin();
    if (update && first) {
      out.begin();
      discard(out, update);
      out.endBlock(update, `if (!${first})`);
    }
    if (test) breakUnless(out, test);
    inlineBody(
      out,
      body,
      [test, update].filter((part) => part !== null),
    );
    if (test) edits.push(edit(test, ""));
    if (update && first) edits.push(edit(update, `${first} = false`));
    edits.push(replaceBody(out, body, block(out.end())));
  }

  out.line(node, labels, splice(node, edits));
  if (needsScope) out.line(node, block(out.end()));
}

/** Whether only the first value has markers, and can run ahead of the loop. */
function staysInHead(
  out: Output,
  node: ES.ForStatement,
  { declarations: [first, ...rest] }: ES.VariableDeclaration,
): boolean {
  if (!first?.init || out.holds(first.id) || rest.some((declarator) => out.holds(declarator))) return false;
  return ownVariablesUsed(out, node, [first.init]).length === 0;
}

/** Writes what runs ahead of the loop, and gives what stays in its head. */
function lowerInit(out: Output, node: ES.ForStatement, init: ES.ForStatementInit): Code {
  if (init.type !== "VariableDeclaration") {
    discard(out, init);
    return "";
  }
  const value = init.declarations[0]?.init;
  if (value && staysInHead(out, node, init))
    return splice(init, [edit(value, lowerExpression(out, value).code)]);

  lowerDeclaration(out, init);
  if (init.kind !== "let") return "";
  // Only a `let` in the head is bound anew for each round.
  const copies = namesIn(init).map((name) => [sourceOf(name), " = ", save(out, sourceValue(name)).code]);
  return copies.length === 0 ? "" : ["let ", joined(copies, ", ")];
}

function lowerForEach(out: Output, node: ES.ForInStatement | ES.ForOfStatement, labels: Code): void {
  const { left, right, body } = node;
  const edits: Edit[] = [];
  let item: string | undefined;
  const declarator = left.type === "VariableDeclaration" ? left.declarations[0] : undefined;
  if (left.type === "VariableDeclaration" && declarator?.init && (out.holds(left) || out.holds(right))) {
    // `for (var key = value in object)`, which scripts allow, assigns before it evaluates the object.
    lowerDeclaration(out, left);
    edits.push(edit(declarator, sourceOf(declarator.id)));
  } else if (out.holds(left)) {
    item = out.names.fresh("item");
    edits.push(edit(left, `const ${item}`));
  }

  const uninitialized = out.holds(right) || item ? ownVariablesUsed(out, node, [right]) : [];
  if (uninitialized.length > 0) {
    const subject = slot(out, right);
    beforeInitialization(out, right, uninitialized, () => assignTo(out, subject, right));
    edits.push(edit(right, subject.code));
  } else if (out.holds(right)) edits.push(edit(right, lowerExpression(out, right).code));

  if (item) {
    out.begin();
    bindHead(out, left, at(left, item), "assign");
    inlineBody(out, body, [left]);
    edits.push(replaceBody(out, body, block(out.end())));
  } else edits.push(bodyEdit(out, body));
  out.line(node, labels, splice(node, edits));
}
