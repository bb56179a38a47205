// A plugin that is listed before ours wraps the project's own service, which we do not ask about
// types. So that it still has its say, what it changes in that service's answer is changed in ours.

/** The fields that tell the items of a list apart: diagnostics, completions, fixes, places and hints. */
const IDENTIFYING = ["code", "start", "name", "source", "description", "fileName", "textSpan", "position"];

/** A three-way merge: `ours`, with the changes that lead from `base` to `theirs`. */
export function merge(base: unknown, theirs: unknown, ours: unknown): unknown {
  const original = fingerprint(base);
  if (original === fingerprint(theirs)) return ours;
  if (original === fingerprint(ours)) return theirs;
  if (Array.isArray(theirs) && Array.isArray(ours))
    return mergeLists(Array.isArray(base) ? base : [], theirs, ours);
  if (!isRecord(theirs) || !isRecord(ours)) return theirs;
  const keys = Object.keys({ ...ours, ...theirs });
  return Object.fromEntries(
    keys.map((key) => [key, merge(isRecord(base) ? base[key] : undefined, theirs[key], ours[key])]),
  );
}

function mergeLists(
  base: readonly unknown[],
  theirs: readonly unknown[],
  ours: readonly unknown[],
): unknown[] {
  if ([...base, ...theirs].some((item) => identity(item) === undefined)) {
    // Such as the parts of a hover, which a plugin adds to at either end or else rewrites.
    const whole = fingerprint(base);
    const at = theirs.findIndex(
      (_, index) => fingerprint(theirs.slice(index, index + base.length)) === whole,
    );
    return at < 0 ? [...theirs] : theirs.toSpliced(at, base.length, ...ours);
  }
  const index = (items: readonly unknown[]): Map<unknown, unknown> =>
    new Map(items.map((item) => [identity(item), item]));
  const [inBase, inTheirs, inOurs] = [index(base), index(theirs), index(ours)];
  const kept = ours.flatMap((item) => {
    const key = identity(item);
    if (!inBase.has(key)) return [item];
    return inTheirs.has(key) ? [merge(inBase.get(key), inTheirs.get(key), item)] : [];
  });
  return [...kept, ...theirs.filter((item) => !inBase.has(identity(item)) && !inOurs.has(identity(item)))];
}

function identity(item: unknown): string | undefined {
  const fields = isRecord(item) ? IDENTIFYING.map((field) => item[field]) : [];
  return fields.some((field) => field !== undefined) ? fingerprint(fields) : undefined;
}

/** Leaves out what differs between any two services: source files, symbols and the keys made of them. */
function fingerprint(value: unknown): string | undefined {
  return JSON.stringify(value, (key, part: unknown) => {
    const isInstance = typeof part === "object" && part !== null && !Array.isArray(part) && !isRecord(part);
    return isInstance || key === "exportMapKey" ? undefined : part;
  });
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
