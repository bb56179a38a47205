// Babel takes no source map from a parser. Its maps, code frames and coverage all read the places
// in the tree, so those are moved from the lowered text to the original.
import type { Origins } from "./origins.js";

/** A node, a comment or a token. */
interface Placed {
  start: number | undefined;
  end: number | undefined;
  loc: object | undefined;
  range?: [number, number] | undefined;
}

export function relocateTree(tree: object, origins: Origins): object {
  // A comment hangs on several nodes, and must move once. A set also visits what is added on the way.
  const parts = new Set<object>([tree]);
  for (const part of parts) {
    for (const [key, child] of Object.entries(part)) {
      if (typeof child === "object" && child !== null && key !== "loc") parts.add(child);
    }
    // Only what the parser has placed has a `loc`.
    if ("loc" in part) relocate(part as Placed, origins);
  }
  return tree;
}

function relocate(part: Placed, origins: Origins): void {
  if (part.start === undefined || part.end === undefined || !part.loc) return;
  const place = origins.rangeOf(part.start, part.end);
  // Without a `loc`, a node counts as generated: maps and coverage skip it.
  part.loc = place && Object.assign(part.loc, place);
  part.start = place?.start.index;
  part.end = place?.end.index;
  part.range &&= place && [place.start.index, place.end.index];
}

/** Babel's parser can refuse what the engine's took, such as syntax whose plugin is not on. */
export function relocateError(error: unknown, origins: Origins): unknown {
  if (!(error instanceof Error && "pos" in error && typeof error.pos === "number")) return error;
  const loc = origins.rangeOf(error.pos, error.pos + 1)?.start;
  if (!loc) return error;
  const message = error.message.replace(/\(\d+:\d+\)$/, `(${loc.line}:${loc.column})`);
  return Object.assign(error, { message, loc, pos: loc.index });
}
