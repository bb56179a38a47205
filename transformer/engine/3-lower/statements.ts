// Sends each kind of statement to its rewrite.
import type * as ES from "oxc-parser";
import { isLoop, unreachable } from "../1-parse/ast.js";
import { at, block, type Code, type Edit, edit, sourceBetween, splice } from "../4-print/code.js";
import { discard, returnFrom } from "./branches.js";
import { bindHead, lowerDeclaration } from "./declarations.js";
import { lowerExpression } from "./expressions.js";
import { bodyEdit, inlineBody, listEdits } from "./layout.js";
import { lowerLoop } from "./loops.js";
import type { Output } from "./output.js";
import { lowerSwitch } from "./switch.js";

/** Writes the lines that stand in place of a statement with a marker in it. */
export function lowerStatement(out: Output, node: ES.Statement): void {
  switch (node.type) {
    case "VariableDeclaration":
      return lowerDeclaration(out, node);
    case "ExpressionStatement":
      return discard(out, node.expression);
    case "ReturnStatement":
      return node.argument ? returnFrom(out, node, node.argument) : undefined;
    case "ThrowStatement":
      return out.line(node, "throw ", lowerExpression(out, node.argument).code, ";");
    case "BlockStatement":
      return out.line(node, lowerBlock(out, node));
    case "IfStatement":
      return lowerIf(out, node);
    case "SwitchStatement":
      return lowerSwitch(out, node);
    case "TryStatement":
      return lowerTry(out, node);
    case "LabeledStatement":
      return lowerLabeled(out, node);
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
      return lowerLoop(out, node, []);
    case "WithStatement":
      return out.line(node, splice(node, [edit(node.object, lowerExpression(out, node.object).code)]));
    case "ClassDeclaration":
    case "ClassExpression":
      return out.line(node, lowerExpression(out, node).code);
    case "BreakStatement":
    case "ContinueStatement":
    case "DebuggerStatement":
    case "EmptyStatement":
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "ExportDefaultDeclaration":
    case "ExportNamedDeclaration":
    case "TSDeclareFunction":
    case "TSEmptyBodyFunctionExpression":
    case "TSEnumDeclaration":
    case "TSExportAssignment":
    case "TSImportEqualsDeclaration":
    case "TSInterfaceDeclaration":
    case "TSModuleDeclaration":
    case "TSNamespaceExportDeclaration":
    case "TSTypeAliasDeclaration":
      throw new Error(`do-result bug: a ${node.type} holds a marker`);
    default:
      return unreachable(node);
  }
}

export function lowerBlock(out: Output, node: ES.BlockStatement | ES.FunctionBody): Code {
  return splice(node, listEdits(out, node.body));
}

function lowerIf(out: Output, node: ES.IfStatement): void {
  const edits = [edit(node.test, lowerExpression(out, node.test).code), bodyEdit(out, node.consequent)];
  if (node.alternate) edits.push(bodyEdit(out, node.alternate));
  out.line(node, splice(node, edits));
}

/** `catch ({ code = U(r) }) { body }`  →  `catch (_error) { …; let code = _t1; body }` */
function lowerTry(out: Output, node: ES.TryStatement): void {
  const { handler, finalizer } = node;
  const edits: Edit[] = [edit(node.block, lowerBlock(out, node.block))];
  if (handler?.param && out.holds(handler.param)) {
    const { param, body } = handler;
    const error = at(param, out.names.fresh("error"));
    out.begin();
    bindHead(out, param, error, "let");
    inlineBody(out, body, [param]);
    edits.push(edit(param, error), edit(body, block(out.end())));
  } else if (handler) edits.push(edit(handler.body, lowerBlock(out, handler.body)));
  if (finalizer) edits.push(edit(finalizer, lowerBlock(out, finalizer)));
  out.line(node, splice(node, edits));
}

function lowerLabeled(out: Output, node: ES.LabeledStatement): void {
  let { body } = node;
  while (body.type === "LabeledStatement") body = body.body;
  if (isLoop(body)) lowerLoop(out, body, sourceBetween(node.start, body.start));
  else out.line(node, splice(node, [bodyEdit(out, body)]));
}
