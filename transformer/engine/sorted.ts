/** The index of the first item whose position is at least `position`, in a list sorted by it. */
export function firstFrom<T>(items: readonly T[], position: number, positionOf: (item: T) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    // `middle` is below the length.
    if (positionOf(items[middle] as T) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The items of a sorted list whose position is in `[start, end)`. */
export function between<T>(
  items: readonly T[],
  start: number,
  end: number,
  positionOf: (item: T) => number,
): T[] {
  return items.slice(firstFrom(items, start, positionOf), firstFrom(items, end, positionOf));
}

export const startOf = (span: { start: number }): number => span.start;
export const itself = (position: number): number => position;
