// The `fuse` option: a step in the same file hands its value over without making a result. It reads the
// lowered text as any other program, so no other phase knows of it.
//
//   function half(n) { return n % 2 ? err("odd") : ok(n / 2); }     stays, for all other callers
//   function _half_bare(n) { return n % 2 ? _whole(err("odd")) : (n / 2); }
//
//   const _r1 = half(n); if (!_r1.ok) return _r1; use(_r1.value);
//   →  let _r1 = _half_bare(n); if (_isWhole === true) { _isWhole = false; return _r1; } use(_r1);
//
// Where a whole result may be anything else than a failure, the test stays, and `_r1 = _r1.value` follows it.
//
// The invariant: none of the user's code runs between `_whole`, which raises the flag, and the test that
// lowers it. So one flag serves the whole file. Both are hoisted, for a call through a circular import.
// A sentinel, with the result in a slot, would cost a write barrier on each failure.
import type * as ES from "oxc-parser";
import { SourceText } from "../1-parse/source-text.js";
import { Analysis } from "../2-analyze/analyze.js";
import type { Binding, Path } from "../2-analyze/scope.js";
import { type Edit, edit, inOrder, insertion, splice } from "../4-print/code.js";
import { print, type Printed, type Segment } from "../4-print/printer.js";
import { between, firstFrom, startOf } from "../sorted.js";
import { Steps } from "./steps.js";
import { twinOf } from "./twins.js";

export function fuse(original: Analysis, lowered: Printed): Printed {
  const analysis = new Analysis(new SourceText(lowered.code), original.settings);
  const steps = new Steps(analysis, original);
  const uses = new Map<Binding, Path[]>();
  for (const reference of analysis.survey.references) {
    const binding = /^_r\d+$/.test(reference.node.name) && reference.scope.resolve(reference.node.name);
    if (binding && steps.isGenerated(binding)) uses.set(binding, [...(uses.get(binding) ?? []), reference]);
  }
  const sites = inOrder([...uses].flatMap(([result, paths]) => siteEdits(steps, result, paths)));
  if (sites.length === 0) return lowered;

  // A twin may name further steps, which join the list while it is read.
  const twins: Edit[] = [];
  for (const step of steps.used)
    twins.push(twinOf(steps, step, between(sites, step.fn.start, step.fn.end, startOf)));
  const whole = { start: 0, end: lowered.code.length };
  const code = splice(whole, inOrder([...sites, ...twins]));
  const fused = print(analysis.source, [edit(whole, code)], [], flagOf(steps));
  return { ...fused, segments: fused.segments.flatMap((segment) => through(lowered.segments, segment)) };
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

  const { flag } = steps.names;
  const reads = uses.flatMap(({ node, parent }): ES.Span[] =>
    node.start >= check.end && parent ? [{ start: node.end, end: parent.node.end }] : [],
  );
  // Keys read `value` once each, which a result of the user's own making could count.
  if (reads.length > 1 && !call.step.onlyFails) return [];
  const opening = `if (${flag} === true) { ${flag} = false; `;
  const guards = uses.flatMap(({ parent }) => (parent && steps.guardOf(parent.node)) ?? []);
  const testing = call.step.onlyFails
    ? [
        edit({ start: check.start, end: check.consequent.start }, opening),
        ...guards.map((guard) => edit(guard, "")),
      ]
    : [insertion(check.start, opening)];
  return [
    edit({ start: statement.start, end: statement.start + "const".length }, "let"),
    steps.calling(call),
    ...testing,
    insertion(check.end, reads.length > 0 && !call.step.onlyFails ? ` ${name} = ${name}.value; }` : " }"),
    ...reads.map((read) => edit(read, "")),
  ];
}

function flagOf({ analysis, names: { flag, whole } }: Steps): string {
  const any = analysis.survey.hasTypes ? ": any" : "";
  const lines = [
    "",
    `var ${flag}${any};`,
    `function ${whole}(result${any}) { ${flag} = true; return result; }`,
    "",
  ];
  return lines.join(analysis.source.lineBreak);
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
