import type { Analysis } from "../2-analyze/analyze.js";

/** Hands out names that nothing in the file declares or uses. */
export class Names {
  readonly #taken: ReadonlySet<string>;
  readonly #given = new Set<string>();
  readonly #counts = new Map<string, number>();

  private constructor(taken: ReadonlySet<string>) {
    this.#taken = taken;
  }

  static forFile({ survey }: Analysis): Names {
    const taken = new Set([...survey.declaredNames].filter((name) => name.startsWith("_")));
    for (const { node } of survey.references) if (node.name.startsWith("_")) taken.add(node.name);
    return new Names(taken);
  }

  /** Each function counts from one again: none reads another's temporaries. */
  forFunction(): Names {
    return new Names(this.#taken);
  }

  /** `_stem`, or `_stem2` and so on. One-letter stems are always numbered: `_r1`. */
  fresh(stem: string): string {
    for (let count = (this.#counts.get(stem) ?? 0) + 1; ; count++) {
      const name = count === 1 && stem.length > 1 ? `_${stem}` : `_${stem}${count}`;
      if (this.#taken.has(name) || this.#given.has(name)) continue;
      this.#counts.set(stem, count);
      this.#given.add(name);
      return name;
    }
  }
}

/** A way to name a built-in that holds even if the file has its own `Symbol` or `undefined`. */
export function builtIn(
  { survey }: Analysis,
  name: "Object" | "Reflect" | "Symbol" | "Array" | "TypeError" | "undefined",
): string {
  if (!survey.declaredNames.has(name)) return name;
  return name === "undefined" ? "void 0" : `globalThis.${name}`;
}
