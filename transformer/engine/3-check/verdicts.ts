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

/** Turns what the probes tell into errors and hints. */
export function judge<T extends Reported>(placed: readonly Placed<T>[], directives: Directives): Placed<T>[] {
  const real = placed.filter(({ role }) => !role);
  const hints = new Map<Placed<T>, string>();
  const hasRole = (test: (role: Role) => boolean): boolean => placed.some(({ role }) => role && test(role));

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

    const inCall = real.filter((item) => contains(path.node, item));
    const told = inCall.find((item) => contains(item, operand) || contains(item, name)) ?? inCall[0];
    if (told && says === "promise") hints.set(told, HINTS.missingAwait);
    if (told || directives.lineFor(operand.start) !== undefined) return undefined;
    return says === "promise"
      ? problem(name, "operandIsPromise")
      : problem(name, "operandIsNoResult", { library: library.name });
  };

  const ofAny = ({ lost, isSeen }: Extract<Role, { kind: "returns any" }>): Problem[] =>
    lost
      .filter(
        ({ marker }) =>
          !hasRole((role) => role.kind === "verdict" && role.marker === marker && role.says !== "untyped"),
      )
      .filter(
        ({ marker }) => isSeen || hasRole((role) => role.kind === "locates" && role.place === marker.name),
      )
      .map((each) => each.problem);

  /** The marker's own type lets a second result pass for a handler, and the probe does not. */
  const isNoHandler = ({ role, start, diagnostic }: Placed<T>): boolean => {
    const marker = role?.kind === "operand" ? role.marker : undefined;
    if (marker?.handler?.start !== start || diagnostic.code !== WRONG_ARGUMENT || isFunction(marker.handler))
      return false;
    return (
      !real.some((item) => contains(marker.path.node, item)) &&
      !hasRole((other) => other.kind === "verdict" && other.marker === marker)
    );
  };

  // The handler of a promise has no types for its parameters, which is no second mistake.
  const unawaited = placed.flatMap(
    ({ role }) => (role?.kind === "verdict" && role.says === "promise" && role.marker.handler) || [],
  );
  const judged = placed.flatMap((item): Placed<T>[] => {
    const { role } = item;
    if (isNoHandler(item)) return [{ ...item, problem: problem(item, "handlerIsNoFunction") }];
    if (role?.kind === "operand" || (!role && unawaited.some((handler) => contains(handler, item))))
      return [];
    if (role?.kind !== "verdict" && role?.kind !== "returns any") return [item];
    const problems = role.kind === "verdict" ? [ofVerdict(role) ?? []].flat() : ofAny(role);
    return problems.map((found) => ({ ...item, problem: found, start: found.start, end: found.end }));
  });
  return judged.map((item) => (hints.has(item) ? { ...item, hint: hints.get(item) } : item));
}
