// Turns what TypeScript says of the check view into what it should say of the source.
import type { Analysis } from "../2-analyze/analyze.js";
import { type Diagnostic, locate } from "../diagnostics/diagnostic.js";
import { Directives } from "./directives.js";
import { hintFor } from "./hints.js";
import { MISMATCHES, place, type Placed, type Reported, type ViewFacts } from "./placed.js";
import { judge } from "./verdicts.js";

/** A diagnostic to report, placed in the source. */
export interface Translated<T> {
  readonly diagnostic: T;
  readonly start: number;
  readonly length: number;
  /** If set, report this error of ours instead. */
  readonly replacement?: Diagnostic | undefined;
  /** What to write instead, to go under TypeScript's message. */
  readonly hint?: string | undefined;
}

const UNUSED_DIRECTIVE = 2578;
const NOT_ALL_PATHS_RETURN = 7030;

export function translate<T extends Reported>(view: ViewFacts, diagnostics: readonly T[]): Translated<T>[] {
  if (diagnostics.length === 0) return [];
  const { source, comments } = view.analysis;
  const directives = new Directives(source, comments);
  const placed = diagnostics.flatMap((diagnostic) => place(view, diagnostic) ?? []);
  const meant = relocate(once(judge(placed, directives))).filter((item) => !blamesProbeReturn(view, item));
  return applyDirectives(view.analysis, directives, meant)
    .sort((a, b) => a.start - b.start)
    .map((item) => {
      const { diagnostic, start, end, problem, hint = hintFor(view.analysis, item) } = item;
      const [replacement] = problem ? locate(source, [problem]) : [];
      return { diagnostic, start, length: end - start, replacement, hint };
    });
}

/** Several places in a probe may tell of one problem, and an error in an expression is in its copy too. */
function once<T extends Reported>(placed: readonly Placed<T>[]): Placed<T>[] {
  const keyOf = ({ start, diagnostic, problem }: Placed<T>): string =>
    `${start} ${(problem ?? diagnostic).code}`;
  const seen = new Set(placed.filter(({ role }) => role === undefined).map(keyOf));
  const seenInProbes = new Set<string>();
  return placed.filter((item) => {
    if (!item.role) return true;
    const key = keyOf(item);
    const isRepeat =
      seenInProbes.has(key) || (item.role.kind === "locates" && !item.role.isMarker && seen.has(key));
    if (item.role.kind !== "locates" || item.role.isMarker) seenInProbes.add(key);
    return !isRepeat;
  });
}

/**
 * A contextual return type may be a mere hint, as in an overload that is not chosen. So a locator
 * only moves an error that TypeScript itself reports on the function: none is added, and none lost.
 */
function relocate<T extends Reported>(placed: readonly Placed<T>[]): Placed<T>[] {
  const moved = new Set<Placed<T>>();
  const withWrongMarker = new Set(
    placed.flatMap(({ role }) => (role?.kind === "locates" && role.isMarker ? [role.outer] : [])),
  );
  const kept = placed.filter(({ role }) => {
    if (role?.kind !== "locates") return true;
    const { start, end } = role.outer;
    // The body's own type may only seem wrong, for want of a type argument; a marker's is the surer sign.
    if (!role.isMarker && withWrongMarker.has(role.outer)) return false;
    const blamed = placed.find(
      (other) =>
        !other.role && MISMATCHES.has(other.diagnostic.code) && start <= other.start && other.start < end,
    );
    return blamed && moved.add(blamed);
  });
  return kept.filter((item) => !moved.has(item));
}

/** A function that returns no value of its own is not made to by its markers. */
function blamesProbeReturn<T extends Reported>(
  { analysis, functions }: ViewFacts,
  { diagnostic, start }: Placed<T>,
): boolean {
  if (diagnostic.code !== NOT_ALL_PATHS_RETURN) return false;
  const returnsFrom = analysis.survey.bareReturns.get(start);
  return functions.some(({ returnsValue, head, path }) => {
    if (returnsValue || path.node.returnType) return false;
    return returnsFrom ? returnsFrom === path.node : head.start <= start && start < head.end;
  });
}

function applyDirectives<T extends Reported>(
  { source }: Analysis,
  directives: Directives,
  placed: readonly Placed<T>[],
): Placed<T>[] {
  const used = new Set<number>();
  const kept = placed.filter(({ diagnostic, start }) => {
    // Syntax errors, which no directive silences, are below 2000.
    const line =
      diagnostic.code === UNUSED_DIRECTIVE || diagnostic.code < 2000 ? undefined : directives.lineFor(start);
    if (line !== undefined) used.add(line);
    return line === undefined;
  });
  return kept.filter(
    ({ diagnostic, start }) => diagnostic.code !== UNUSED_DIRECTIVE || !used.has(source.lineOf(start)),
  );
}
