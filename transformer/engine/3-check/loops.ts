// The probes of a loop's test and update stand where the flow is exactly that of the test or update,
// so they see what the body has narrowed and assigned. Inserted text is in «».
//
//   while («true) { probes; if (!(»test«)) break; if (true») «{»body«}}»
//   do «{ round: {»body«} probes }» while (test)
//   «outer: »for (init; «;) { probes; for (;»test; update)
//     «{ round: {»body«} probes; if (0) { update; continue outer; } } break; }»
//
// Each `continue` gets an `if (0) break round` beside it.
import type * as ES from "oxc-parser";
import { childrenOf, isLoop, type Node } from "../1-parse/ast.js";
import { type Code, type Edit, edit, insertion, sourceOf } from "../4-print/code.js";
import { between, itself } from "../sorted.js";
import type { CheckedFunction } from "./checked-function.js";
import { startWithCast } from "./copies.js";
import { deadBranch, probesIn, replayed } from "./probes.js";

type HeadedLoop = ES.WhileStatement | ES.DoWhileStatement | ES.ForStatement;

/** The edits up to the start of the body, and those from there on. `labels` are the loop's own. */
export function aroundBody(
  fn: CheckedFunction,
  node: HeadedLoop,
  labels: readonly string[],
): [Edit[], Edit[]] {
  const { analysis, prefix } = fn.file;
  const { body } = node;
  const test = node.test && analysis.holdsMarker(node.test) ? node.test : undefined;
  const update = node.type === "ForStatement" ? node.update : null;
  if (!test && !analysis.holdsMarker(update)) return [[], []];

  const testProbes = deadBranch(probesIn(fn, test ?? null));
  const before = (part: Node, code: Code): Edit => insertion(startWithCast(analysis, part), code);
  if (test && node.type === "WhileStatement") {
    const head = [
      before(test, ["true) {\n", testProbes, "if (!("]),
      insertion(test.end, ")) break; if (true"),
    ];
    return [[...head, before(body, "{")], [insertion(body.end, "}}")]];
  }

  const [round, outer] = [`${prefix}Round${node.start}`, `${prefix}Outer${node.start}`];
  const opening = before(body, `{ ${round}: {`);
  const jumps = continuesOf(fn, body, labels, false).map((jump) =>
    edit(jump, [`{ if (0) break ${round}; `, sourceOf(jump), "}"]),
  );
  const closing = (code: Code): Edit[] => [...jumps, insertion(body.end, ["}\n", code])];
  if (node.type === "DoWhileStatement") return [[opening], closing([testProbes, "}"])];
  const updateProbes = deadBranch(probesIn(fn, update));
  if (!test) return [[opening], closing([updateProbes, "}"])];

  const head = before(test, [";) {\n", testProbes, "for (;"]);
  const again = ["if (0) { ", update ? replayed(fn, update) : "", `continue ${outer}; }`];
  return [
    [insertion(node.start, `${outer}: `), head, opening],
    closing([updateProbes, again, " } break; }"]),
  ];
}

function continuesOf(fn: CheckedFunction, node: Node, labels: readonly string[], isNested: boolean): Node[] {
  if (node.type === "ContinueStatement")
    return (node.label ? labels.includes(node.label.name) : !isNested) ? [node] : [];
  const mayHold = /Statement$|^(SwitchCase|CatchClause)$/.test(node.type);
  if (!mayHold || between(fn.analysis.survey.continues, node.start, node.end, itself).length === 0) return [];
  return childrenOf(node).flatMap((child) => continuesOf(fn, child, labels, isNested || isLoop(node)));
}
