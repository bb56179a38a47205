// PROGRAMS=100000 SEED=7 npx vitest run test/engine/meaning runs more, or others.
import fc from "fast-check";
import { expect, test } from "vitest";
import { transform } from "do-result/core";
import { analyze, transformAnalyzed } from "../../transformer/engine/index.ts";
import { compare, compareFused } from "./programs/compare.js";
import { programs } from "./programs/grammar.js";
import { modules, moduleText } from "./programs/steps.js";

const numRuns = Number(process.env.PROGRAMS ?? 2000);
const seed = Number(process.env.SEED ?? 1);

test(
  `${numRuns} random programs do what their generators do, at every point of failure`,
  { timeout: 0 },
  async () => {
    await fc.assert(
      fc.asyncProperty(programs, (program) => compare(program, transform)),
      { numRuns, seed },
    );
  },
);

test("so do those that are laid out on their own lines", { timeout: 0 }, async () => {
  const onSameLines = (source, options) => {
    const analysis = analyze(source, options);
    return analysis ? transformAnalyzed(analysis, true) : transform(source, options);
  };
  await fc.assert(
    fc.asyncProperty(programs, (program) => compare(program, onSameLines)),
    { numRuns: numRuns / 5, seed: seed + 1 },
  );
});

test("modules of local steps do the same with `fuse` as without", { timeout: 0 }, async () => {
  const count = Number(process.env.PROGRAMS ?? 400);
  let fused = 0;
  const check = async (steps) => void (fused += await compareFused(moduleText(steps), transform));
  await fc.assert(fc.asyncProperty(modules, check), { numRuns: count, seed });
  expect(fused).toBeGreaterThan(count / 2);
});
