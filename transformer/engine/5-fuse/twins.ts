// A step's twin: a copy that returns the value of each `ok(value)`, and flags whatever else it returns as whole.
//
// A `finally` or the closing of an iterator runs after a `return`, and might call a step itself. So from
// such a statement the twin breaks out first, and raises the flag then:
//
//   for (const x of xs) if (x) return failure;
//   →  done: { let result; exit: { for (const x of xs) if (x) { result = failure; break exit; } break done; } return _whole(result); }
import type * as ES from "oxc-parser";
import { isFunction, type Node } from "../1-parse/ast.js";
import { endOfWord } from "../1-parse/tokens.js";
import { type Edit, edit, inOrder, insertion, sourceBetween, splice } from "../4-print/code.js";
import { armsOf, mayEndWithoutReturn, nodesIn, returnsIn, type Step, type Steps } from "./steps.js";

/** `sites` are the edits of the fused calls in it. */
export function twinOf(steps: Steps, { fn, statement, twin }: Step, sites: readonly Edit[]): Edit {
  const { source } = steps.analysis;
  const { body, id, returnType } = fn;
  const head = [...(id ? [edit(id, twin)] : []), ...(returnType ? [edit(returnType, ": any")] : [])];
  const own = body?.type === "BlockStatement" ? inBlock(steps, body) : body ? inOutcome(steps, body) : [];
  const edits = inOrder([...head, ...own, ...sites]);
  const lineStart = source.lineBreak + source.indentAt(statement.start);
  return insertion(
    statement.end,
    id ? [lineStart, splice(fn, edits)] : [lineStart, `const ${twin} = `, splice(fn, edits), ";"],
  );
}

function inBlock(steps: Steps, body: ES.BlockStatement | ES.FunctionBody): Edit[] {
  const { whole, result, exit, done } = steps.names;
  const guarded = nodesIn(body, (node) => !isFunction(node) && !runsCodeAfterReturn(node)).filter(
    runsCodeAfterReturn,
  );
  const late = new Set(guarded.flatMap(returnsIn));
  const edits = returnsIn(body).flatMap((node) => {
    const { argument } = node;
    const keyword = { start: node.start, end: node.start + "return".length };
    if (!late.has(node))
      return argument ? inOutcome(steps, argument) : edit(node, `return ${whole}(void 0);`);
    if (!argument) return edit(node, `{ ${result} = void 0; break ${exit}; }`);
    if (armsOf(argument).every((arm) => steps.isBareSuccess(arm))) return inOutcome(steps, argument);
    // The comma keeps an anonymous function from being named.
    return [
      edit(keyword, `{ ${result} = (void 0,`),
      edit({ start: argument.end, end: node.end }, `); break ${exit}; }`),
    ];
  });
  const any = steps.analysis.survey.hasTypes ? ": any" : "";
  const labels = guarded.flatMap((node) => [
    before(steps, node.start, `${done}: { let ${result}${any}; ${exit}: { `),
    insertion(node.end, `; break ${done}; } return ${whole}(${result}); }`),
  ]);
  return [
    ...edits,
    ...labels,
    ...(mayEndWithoutReturn(body) ? [before(steps, body.end - 1, `;return ${whole}(void 0); `)] : []),
  ];
}

/** It takes the token at `start` along, and so comes after whatever closes there. */
function before({ analysis }: Steps, start: number, text: string): Edit {
  const { source } = analysis;
  const end = source.text[start] === "}" ? start + 1 : endOfWord(source.text, start);
  return edit({ start, end }, [text, sourceBetween(start, end)]);
}

function runsCodeAfterReturn(node: Node): boolean {
  if (node.type === "LabeledStatement") return runsCodeAfterReturn(node.body);
  return node.type === "ForOfStatement" || (node.type === "TryStatement" && node.finalizer !== null);
}

function inOutcome(steps: Steps, outcome: ES.Expression): Edit[] {
  return armsOf(outcome).flatMap((arm) => {
    if (arm.type === "CallExpression" && steps.isBareSuccess(arm)) {
      const [value] = arm.arguments;
      return value
        ? [edit({ start: arm.start, end: value.start }, "("), edit({ start: value.end, end: arm.end }, ")")]
        : edit(arm, "void 0");
    }
    // Another twin gives just what this one must.
    const call = steps.callOf(arm);
    if (call) return steps.calling(call);
    const [open, close] = arm.type === "SequenceExpression" ? ["((", "))"] : ["(", ")"];
    return [insertion(arm.start, steps.names.whole + open), insertion(arm.end, close)];
  });
}
