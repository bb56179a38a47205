import type { Span } from "oxc-parser";
import type { Segment } from "../4-print/printer.js";
import { firstFrom } from "../sorted.js";

/** Leads from offsets in the check view back to the source. */
export class Positions {
  readonly segments: readonly Segment[];

  constructor(segments: readonly Segment[]) {
    const merged: Segment[] = [];
    for (const next of segments) {
      const last = merged.at(-1);
      const continues =
        last &&
        last.generated + last.length === next.generated &&
        last.original + last.length === next.original;
      if (continues) merged[merged.length - 1] = { ...last, length: last.length + next.length };
      else if (next.length > 0) merged.push(next);
    }
    this.segments = merged;
  }

  /** Nothing if the span starts in inserted text. */
  toOriginal({ start, end }: Span): Span | undefined {
    const segment = this.#lastFrom(start);
    const isInside = segment && start < segment.generated + segment.length + (start === end ? 1 : 0);
    return isInside ? this.clip({ start, end }) : undefined;
  }

  /** The source that stands in a span, whatever is inserted at its ends. Nothing if there is none. */
  clip({ start, end }: Span): Span | undefined {
    const before = this.#lastFrom(start);
    const isInside = before && start < before.generated + before.length + (start === end ? 1 : 0);
    const first = isInside ? before : this.segments[this.#indexFrom(start)];
    const last = start === end ? first : this.#lastFrom(end - 1);
    if (!first || !last || first.generated > last.generated) return undefined;
    return {
      start: first.original + Math.max(0, start - first.generated),
      end: last.original + Math.min(last.length, end - last.generated),
    };
  }

  #indexFrom(offset: number): number {
    return firstFrom(this.segments, offset, (segment) => segment.generated);
  }

  /** The last segment that starts at or before `offset`. */
  #lastFrom(offset: number): Segment | undefined {
    return this.segments[this.#indexFrom(offset + 1) - 1];
  }
}
