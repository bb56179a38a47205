// The view fails closed: where a probe could not give a failure's type, its marker gets an error,
// unless TypeScript has one there already.
import { isFunction } from "../1-parse/ast.js";
import type { Marker } from "../2-analyze/markers.js";
import { contains } from "../2-analyze/scope.js";
import { HINTS, type Problem, problem } from "../diagnostics/catalogue.js";
import type { Directives } from "./directives.js";
import type { Placed, Reported } from "./placed.js";
import type { Role } from "./roles.js";

/** Errors that leave a copy's type as it is: used before it is set, or never used. */
const HARMLESS = new Set([2448, 2449, 2454, 6133, 6196, 6198]);

const WRONG_ARGUMENT = 2345;
const NO_OVERLOAD = 2769;

/** Turns what the probes tell into errors and hints. */
export function judge<T extends Reported>(all: readonly Placed<T>[], directives: Directives): Placed<T>[] {
  // The handler of a promise has no types for its parameters, which is no second mistake.
  const unawaited = all.flatMap(
    ({ role }) => (role?.kind === "verdict" && role.says === "promise" && role.marker.handler) || [],
  );
  const placed = all.filter((item) => item.role || !unawaited.some((handler) => contains(handler, item)));
  const real = placed.filter(({ role }) => !role);
  /** Errors of TypeScript's that a probe can tell better. */
  const retold = new Map<Placed<T>, Placed<T>>();
  const hasRole = (test: (role: Role) => boolean): boolean => placed.some(({ role }) => role && test(role));

  /** Whether the probe has found that the operand is no result, or cannot fail. */
  const isJudged = (marker: Marker): boolean =>
    hasRole((role) => role.kind === "verdict" && role.marker === marker && role.says !== "untyped");

  /** An operand with no type is the user's own `any`, unless its copy has an error that it lacks. */
  const isCopyBroken = (marker: Marker): boolean =>
    placed.some(
      ({ role, start, diagnostic: { code } }) =>
        role?.kind === "operand" &&
        role.marker === marker &&
        !HARMLESS.has(code) &&
        !real.some((other) => other.start === start && other.diagnostic.code === code),
    );

  const ofVerdict = ({ marker, says }: Extract<Role, { kind: "verdict" }>): Problem | undefined => {
    const { name, operand, library, path } = marker;
    if (says === "cannot fail") return undefined;
    if (says === "untyped") return isCopyBroken(marker) ? problem(name, "operandUntyped") : undefined;
    if (says === "foreign" && marker.isLibraryAssumed)
      return problem(name, "foreignResult", { library: library.name });

    const own =
      says === "promise"
        ? problem(name, "operandIsPromise")
        : problem(name, "operandIsNoResult", { library: library.name });
    const inCall = real.filter((item) => contains(path.node, item));
    const told = inCall.find((item) => contains(item, operand) || contains(item, name)) ?? inCall[0];
    if (!told) return directives.lineFor(operand.start) === undefined ? own : undefined;
    if (listsOverloads(marker, told)) retold.set(told, telling(told, own));
    else if (says === "promise") retold.set(told, { ...told, hint: HINTS.missingAwait });
    return undefined;
  };

  const ofAny = ({ lost, isSeen }: Extract<Role, { kind: "returns any" }>): Problem[] =>
    lost
      .filter(({ marker }) => !isJudged(marker))
      .filter(
        ({ marker }) => isSeen || hasRole((role) => role.kind === "locates" && role.place === marker.name),
      )
      .map((each) => each.problem);

  /** An error that a handler has only in its copy may have changed the type that the copy returns. */
  const ofHandler = (item: Placed<T>, marker: Marker): Problem | undefined => {
    const { handler, name, path } = marker;
    const { code } = item.diagnostic;
    if (HARMLESS.has(code) || isJudged(marker)) return undefined;
    const isRefused = code === WRONG_ARGUMENT && item.start === handler?.start;
    const told = real.find((other) => contains(path.node, other));
    if (told && isRefused && listsOverloads(marker, told)) retold.set(told, item);
    if (told) return undefined;
    // The marker's own type lets a second result pass for a handler, and the probe does not.
    if (isRefused && !isFunction(handler)) return problem(item, "handlerIsNoFunction");
    // The failure of an `any` is `any` to the handler, and holds an `unknown` in its copy.
    const isOfAny = hasRole((role) => role.kind === "verdict" && role.marker === marker);
    return isOfAny && !isRefused ? undefined : problem(name, "handlerUntyped");
  };

  const judged = placed.flatMap((item): Placed<T>[] => {
    const { role } = item;
    const found = (...problems: (Problem | undefined)[]): Placed<T>[] =>
      problems.flatMap((each) => (each ? telling(item, each) : []));
    switch (role?.kind) {
      case "operand":
        return [];
      case "handler":
        return found(ofHandler(item, role.marker));
      case "verdict":
        return found(ofVerdict(role));
      case "returns any":
        return found(...ofAny(role));
      default:
        return [item];
    }
  });
  return judged.map((item) => retold.get(item) ?? item);
}

function telling<T>(item: Placed<T>, found: Problem): Placed<T> {
  return { ...item, problem: found, start: found.start, end: found.end };
}

/** For two arguments that do not fit, TypeScript lists the marker's overloads, which tell a user nothing. */
function listsOverloads(
  { name, operand, handler }: Marker,
  { diagnostic, start, end }: Placed<Reported>,
): boolean {
  const isAtPart = [name, operand, handler].some((part) => part?.start === start && part.end === end);
  return diagnostic.code === NO_OVERLOAD && (isAtPart || end <= operand.start);
}
