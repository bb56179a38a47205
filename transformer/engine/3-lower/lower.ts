// The lowered view: what runs. Each marker becomes a test and an early return.
import type { FunctionNode } from "../1-parse/ast.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Path } from "../2-analyze/scope.js";
import { block, type Edit, edit } from "../4-print/code.js";
import { print, type Printed } from "../4-print/printer.js";
import { returnFrom } from "./branches.js";
import { withComments } from "./comments.js";
import { Guards } from "./guard.js";
import { replaceBody } from "./layout.js";
import { Names } from "./names.js";
import { type FileLowering, Output } from "./output.js";
import { lowerBlock } from "./statements.js";
import { withoutMarkerImports } from "./unused-imports.js";

export function lower(analysis: Analysis): Printed {
  const names = Names.forFile(analysis);
  const file: FileLowering = { analysis, names, guards: new Guards(analysis, names), edits: [] };
  const bodies = analysis.functions.map((fn) => lowerFunction(file, fn));
  return print(
    analysis.source,
    [...withoutMarkerImports(analysis), ...bodies, ...file.edits],
    analysis.survey.quoted,
    file.guards.declarations(),
  );
}

function lowerFunction(file: FileLowering, fn: Path<FunctionNode>): Edit {
  const { body } = fn.node;
  if (!body) throw new Error("do-result bug: a function without a body holds a marker");
  const out = new Output(file, fn, file.analysis.scopeOf(body));
  if (body.type === "BlockStatement") return edit(body, lowerBlock(out, body));

  out.begin();
  returnFrom(out, body, body);
  return replaceBody(out, body, block(withComments(file.analysis, body, out.end())));
}
