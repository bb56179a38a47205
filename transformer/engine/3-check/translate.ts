// Turns what TypeScript says of the check view into what it should say of the source.
import type { Span } from "oxc-parser";
import { skipTrivia } from "../1-parse/source-text.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Region } from "../4-print/printer.js";
import { type Diagnostic, locate } from "../diagnostics/diagnostic.js";
import type { CheckedFunction } from "./checked-function.js";
import { Directives } from "./directives.js";
import type { Positions } from "./positions.js";
import type { Role } from "./roles.js";

/** A diagnostic of TypeScript's, placed in the check view. */
export interface Reported {
  readonly code: number;
  readonly start: number;
  readonly length: number;
}

/** A diagnostic to report, placed in the source. */
export interface Translated<T> {
  readonly diagnostic: T;
  readonly start: number;
  readonly length: number;
  /** If set, report this error of ours instead. */
  readonly replacement?: Diagnostic | undefined;
}

export interface ViewFacts {
  readonly analysis: Analysis;
  readonly positions: Positions;
  readonly copies: Positions;
  readonly regions: readonly Region[];
  readonly functions: readonly CheckedFunction[];
}

interface Placed<T> extends Span {
  readonly diagnostic: T;
  readonly role?: Role | undefined;
}

const UNUSED_DIRECTIVE = 2578;
const UNREACHABLE = 7027;
const NOT_ALL_PATHS_RETURN = 7030;
/** The ways to say that a function does not fit where it is put. */
const MISMATCHES = new Set([2322, 2345, 2769, 2719, 2375, 2379, 2412]);

export function translate<T extends Reported>(view: ViewFacts, diagnostics: readonly T[]): Translated<T>[] {
  const placed = diagnostics.flatMap((diagnostic) => place(view, diagnostic) ?? []);
  const kept = applyDirectives(
    view.analysis,
    relocate(once(placed)).filter((item) => !blamesProbeReturn(view, item)),
  );
  return kept
    .sort((a, b) => a.start - b.start)
    .map(({ diagnostic, start, end, role }) => {
      const [replacement] = role?.kind === "signals" ? locate(view.analysis.source, [role.problem]) : [];
      return { diagnostic, start, length: end - start, replacement };
    });
}

function place<T extends Reported>(
  { analysis, positions, copies, regions }: ViewFacts,
  diagnostic: T,
): Placed<T> | undefined {
  const span = { start: diagnostic.start, end: diagnostic.start + diagnostic.length };
  if (diagnostic.code === UNREACHABLE) {
    // The unreachable statements may begin with a probe.
    const clipped = positions.clip(span);
    const start = clipped && skipTrivia(analysis.source.text, clipped.start);
    return clipped && start !== undefined && start < clipped.end
      ? { diagnostic, start, end: clipped.end }
      : undefined;
  }
  const original = positions.toOriginal(span);
  if (original) return { diagnostic, ...original };

  // The check view tags its regions with roles alone.
  const role = regions.find((region) => region.start <= span.start && span.start < region.end)?.tag as
    Role | undefined;
  if (!role || (role.kind === "locates" && !isMismatch(diagnostic))) return undefined;
  const inCopy = role.kind === "locates" ? copies.toOriginal(span) : undefined;
  if (inCopy) return { diagnostic, role, ...inCopy };
  // An error on an expression that starts with a literal marker is about all of that expression.
  const { start, end } = role.kind === "signals" ? role.problem : role.place;
  const whole = role.kind === "stands for" ? positions.clip(span) : undefined;
  return {
    diagnostic,
    role,
    start: Math.min(start, whole?.start ?? start),
    end: Math.max(end, whole?.end ?? end),
  };
}

/** Besides the general ones, the codes that name missing properties. */
function isMismatch({ code }: Reported): boolean {
  return MISMATCHES.has(code) || (code >= 2739 && code <= 2741);
}

/** A marker in a loop's test has two probes, and an error in an expression is in its copy too. */
function once<T extends Reported>(placed: readonly Placed<T>[]): Placed<T>[] {
  const keyOf = ({ start, diagnostic }: Placed<T>): string => `${start} ${diagnostic.code}`;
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
  { source, comments }: Analysis,
  placed: readonly Placed<T>[],
): Placed<T>[] {
  const directives = new Directives(source, comments);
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
