// The `fuse` option: a step in the same file hands its value over without making a result. It reads the
// lowered text as any other program, so no other phase knows of it.
//
//   function half(n) { return n % 2 ? err("odd") : ok(n / 2); }     stays, for all other callers
//   function _half(n) { return n % 2 ? _hold(err("odd")) : (n / 2); }
//
//   const _r1 = half(n); if (!_r1.ok) return _r1; use(_r1.value);
//   →  let _r1 = _half(n); if (_r1 === _take) { _r1 = _take(); if (!_r1.ok) return _r1; _r1 = _r1.value; } use(_r1);
//
// The invariant: none of the user's code runs between `_hold` and `_take`, so one slot serves the whole
// file, and is empty whenever that code runs. All three are hoisted, for a call through a circular import.
import type * as ES from "oxc-parser";
import { SourceText } from "../1-parse/source-text.js";
import { Analysis } from "../2-analyze/analyze.js";
import type { Binding, Path } from "../2-analyze/scope.js";
import { type Edit, edit, insertion, splice } from "../4-print/code.js";
import { print, type Printed, type Segment } from "../4-print/printer.js";
import { between, firstFrom, startOf } from "../sorted.js";
import { Steps } from "./steps.js";
import { twinOf } from "./twins.js";

export function fuse(original: Analysis, lowered: Printed): Printed {
  const analysis = new Analysis(new SourceText(lowered.code), original.settings);
  const steps = new Steps(analysis);
  const uses = new Map<Binding, Path[]>();
  for (const reference of analysis.survey.references) {
    const { name } = reference.node;
    const binding =
      /^_r\d+$/.test(name) && !original.survey.declaredNames.has(name) && reference.scope.resolve(name);
    if (binding) uses.set(binding, [...(uses.get(binding) ?? []), reference]);
  }
  const sites = inOrder([...uses].flatMap(([result, paths]) => siteEdits(steps, result, paths)));
  if (sites.length === 0) return lowered;

  // A twin may name further steps, which join the list while it is read.
  const twins: Edit[] = [];
  for (const step of steps.used)
    twins.push(twinOf(steps, step, between(sites, step.fn.start, step.fn.end, startOf)));
  const whole = { start: 0, end: lowered.code.length };
  const code = splice(whole, inOrder([...sites, ...twins]));
  const fused = print(analysis.source, [edit(whole, code)], [], slotOf(steps));
  return { ...fused, segments: fused.segments.flatMap((segment) => through(lowered.segments, segment)) };
}

function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** `result` is a marker's temporary. Nothing unless it holds a call of a step. */
function siteEdits(steps: Steps, { name, declaration }: Binding, [tested, ...uses]: readonly Path[]): Edit[] {
  const check = tested?.parent?.parent?.parent?.node;
  const statement = declaration.parent?.node;
  if (declaration.node.type !== "VariableDeclarator" || check?.type !== "IfStatement" || !statement)
    return [];
  if (steps.analysis.source.slice(check.test) !== `!${name}.ok`) return [];
  const call = declaration.node.init && steps.callOf(declaration.node.init);
  if (!call) return [];

  const { take } = steps.names;
  const reads = uses.flatMap(({ node, parent }): ES.Span[] =>
    node.start >= check.end && parent ? [{ start: node.end, end: parent.node.end }] : [],
  );
  return [
    edit({ start: statement.start, end: statement.start + "const".length }, "let"),
    steps.calling(call),
    insertion(check.start, `if (${name} === ${take}) { ${name} = ${take}(); `),
    insertion(check.end, reads.length > 0 ? ` ${name} = ${name}.value; }` : " }"),
    ...reads.map((read) => edit(read, "")),
  ];
}

function slotOf({ analysis, names: { held, hold, take } }: Steps): string {
  const any = analysis.survey.hasTypes ? ": any" : "";
  return [
    "",
    `var ${held}${any};`,
    `function ${hold}(result${any})${any} { ${held} = result; return ${take}; }`,
    `function ${take}()${any} { const result = ${held}; ${held} = void 0; return result; }`,
    "",
  ].join(analysis.source.lineBreak);
}

/** Where a stretch of the lowered text leads in the source. */
function through(earlier: readonly Segment[], { generated, original: start, length }: Segment): Segment[] {
  const indexOf = (offset: number): number => firstFrom(earlier, offset, (segment) => segment.generated);
  const end = start + Math.max(1, length);
  return earlier.slice(Math.max(0, indexOf(start) - 1), indexOf(end)).flatMap((segment) => {
    const skipped = Math.max(0, start - segment.generated);
    if (skipped > 0 && skipped >= segment.length) return [];
    const from = segment.generated + skipped;
    const kept = Math.min(segment.length - skipped, start + length - from);
    return { generated: generated + from - start, original: segment.original + skipped, length: kept };
  });
}
