// Whole builds of one 500-file project, with do-result and without.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { transform } from "do-result/core";
import { forUsers, limitRow, ratio, targetRow } from "../figures.mjs";
import { rotated } from "../race.mjs";
import { createScratch, installed } from "../scratch.mjs";
import { DO_TSC, OURS, project, TSC } from "./projects.mjs";
import { nestedCallbacks, projectFiles, STYLES } from "./sources.mjs";

/** Our Vite plugin as it would be if all but the parser took no time: its output is made beforehand. */
function onlyParsing() {
  const outputs = Object.entries(projectFiles(STYLES.marked)).flatMap(([filename, source]) => {
    const { code, map } = transform(source, { filename });
    return map ? [[filename, { code, map }]] : [];
  });
  const file = createScratch({}).write("outputs.json", Object.fromEntries(outputs));
  return `import { readFileSync } from "node:fs";
    import { basename } from "node:path";
    import { parseSync } from "oxc-parser";
    const outputs = JSON.parse(readFileSync(${JSON.stringify(file)}, "utf8"));
    const handler = (source, id) => parseSync(id, source).program && outputs[basename(id)];
    const plugin = () => ({ name: "parse", enforce: "pre", transform: { filter: { code: "@do" }, handler } });`;
}

/** Each build is `[args, files, plugin, options]`. Gives the time of each but the first, over that of the first. */
function compare(packages, rounds, ...builds) {
  const env = { ...process.env, TSP_COMPILER_TS_PATH: installed(packages.typescript) };
  const sides = builds.map(([args, ...rest]) => ({
    args,
    cwd: project(packages, ...rest),
    samples: [],
  }));
  // Round 0 fills the caches.
  for (let round = 0; round <= rounds; round++) {
    for (const { args, cwd, samples } of rotated(sides, round)) {
      const start = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
      if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}${stderr}`);
      if (round > 0) samples.push(performance.now() - start);
    }
  }
  const [baseline, ...others] = sides;
  return others.map(({ samples }) => ratio(samples, baseline.samples));
}

export function measureHosts() {
  const [marked, byHand] = [projectFiles(STYLES.marked), projectFiles(STYLES.byHand)];
  const tspc = [join(installed("ts-patch"), "bin/tspc.js")];
  const doTsc = [DO_TSC];
  const tsc = [TSC];
  const vite = ["node_modules/vite/bin/vite.js", "build"];
  const native = { typescript: "typescript-7.1" };

  const classic = { typescript: "typescript-6.0" };
  const mustUse = [doTsc, marked, OURS, { mustUse: true }];

  const [withTspc] = compare(classic, 7, [tspc, marked], [tspc, marked, OURS]);
  const [withDoTsc, apiAlone] = compare(
    native,
    11,
    [tsc, marked],
    [doTsc, marked, OURS],
    [doTsc, byHand, OURS],
  );
  const [[mustUse6], [mustUse7]] = [classic, native].map((packages) =>
    compare(packages, 7, [doTsc, marked, OURS], mustUse),
  );
  const [nested] = compare(native, 3, [doTsc, nestedCallbacks(20), OURS], [doTsc, nestedCallbacks(40), OURS]);
  const [withVite7] = compare({ ...native, vite: "vite-7" }, 7, [vite, byHand], [vite, marked, OURS]);
  const [withVite8, parsingAlone] = compare(
    { ...native, vite: "vite" },
    15,
    [vite, byHand],
    [vite, marked, OURS],
    [vite, marked, onlyParsing()],
  );
  return [
    forUsers(targetRow("`tspc` with the plugin / without, TypeScript 6", withTspc, { atMost: 1.25 })),
    forUsers(targetRow("`do-tsc` / `tsc`, TypeScript 7", withDoTsc, { atMost: 1.8 })),
    limitRow("`do-tsc` on hand-written code, with no marker", apiAlone),
    forUsers(targetRow("`do-tsc` with `mustUse` / without, TypeScript 6", mustUse6, { atMost: 1.15 })),
    forUsers(targetRow("`do-tsc` with `mustUse` / without, TypeScript 7", mustUse7, { atMost: 1.15 })),
    targetRow("`do-tsc` on marked callbacks in each other's operands, 40 deep / 20 deep", nested, {
      atMost: 4,
    }),
    forUsers(targetRow("Vite 7 with the plugin / hand-written code without", withVite7, { atMost: 1.2 })),
    forUsers(targetRow("Vite 8 with the plugin / hand-written code without", withVite8, { atMost: 1.2 })),
    limitRow("a plugin that only parses, and has its output ready", parsingAlone),
  ];
}
