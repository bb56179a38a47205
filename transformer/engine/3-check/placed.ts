// The first step back from the check view: where each of TypeScript's diagnostics is in the source.
import type { Span } from "oxc-parser";
import { skipTrivia } from "../1-parse/source-text.js";
import type { Analysis } from "../2-analyze/analyze.js";
import type { Region } from "../4-print/printer.js";
import type { Problem } from "../diagnostics/catalogue.js";
import type { CheckedFunction } from "./checked-function.js";
import type { Positions } from "./positions.js";
import type { Role } from "./roles.js";

/** A diagnostic of TypeScript's, placed in the check view. */
export interface Reported {
  readonly code: number;
  readonly start: number;
  readonly length: number;
}

export interface ViewFacts {
  readonly analysis: Analysis;
  readonly positions: Positions;
  readonly copies: Positions;
  readonly regions: readonly Region[];
  readonly functions: readonly CheckedFunction[];
}

export interface Placed<T> extends Span {
  readonly diagnostic: T;
  /** Unset if it is about the user's own text. */
  readonly role?: Role | undefined;
  /** Our error, to report instead. */
  readonly problem?: Problem | undefined;
  readonly hint?: string | undefined;
}

const UNREACHABLE = 7027;
/** The ways to say that a function does not fit where it is put. */
export const MISMATCHES: ReadonlySet<number> = new Set([2322, 2345, 2769, 2719, 2375, 2379, 2412]);

/** Nothing if it is about inserted text that has no role. */
export function place<T extends Reported>(view: ViewFacts, diagnostic: T): Placed<T> | undefined {
  const { positions, copies, regions } = view;
  const span = { start: diagnostic.start, end: diagnostic.start + diagnostic.length };
  if (diagnostic.code === UNREACHABLE) {
    const statements = unreachable(view, span);
    return statements && { diagnostic, ...statements };
  }
  const original = positions.toOriginal(span);
  if (original) return { diagnostic, ...original };

  // The check view tags its regions with roles alone.
  const role = regions.find((region) => region.start <= span.start && span.start < region.end)?.tag as
    Role | undefined;
  const at = (where: Span | undefined): Placed<T> | undefined =>
    where && { diagnostic, role, start: where.start, end: where.end };
  switch (role?.kind) {
    case "stands for": {
      // An error on an expression that starts with a literal marker is about all of that expression.
      const whole = positions.clip(span) ?? role.place;
      return at({ start: Math.min(role.place.start, whole.start), end: Math.max(role.place.end, whole.end) });
    }
    case "locates":
      return isMismatch(diagnostic) ? at(copies.toOriginal(span) ?? role.place) : undefined;
    case "signals":
      return { diagnostic, role, problem: role.problem, start: role.problem.start, end: role.problem.end };
    case "operand":
    case "handler":
      return at(copies.toOriginal(span));
    case "verdict":
      return at(role.marker.name);
    case "returns any":
      return at(role.lost[0]?.problem);
    default:
      return undefined;
  }
}

/** The statements may begin with a probe. Those that only a marker makes unreachable are let be. */
function unreachable({ analysis, positions, functions }: ViewFacts, span: Span): Span | undefined {
  const clipped = positions.clip(span);
  if (!clipped) return undefined;
  const start = skipTrivia(analysis.source.text, clipped.start);
  const isReported = start < clipped.end && !functions.some(({ afterStops }) => afterStops.has(start));
  return isReported ? { start, end: clipped.end } : undefined;
}

/** Besides the general ones, the codes that name missing properties. */
function isMismatch({ code }: Reported): boolean {
  return MISMATCHES.has(code) || (code >= 2739 && code <= 2741);
}
