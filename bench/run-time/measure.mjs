import { join } from "node:path";
import { figure, limitRow, number, ratio, table, targetRow } from "../figures.mjs";
import { race } from "../race.mjs";
import { createScratch, installed } from "../scratch.mjs";
import { CONTENDERS } from "./contenders.mjs";
import { moduleFor, PUSHING_IN_PLACE, withDetails, WORKLOADS } from "./workloads.mjs";

const PEERS = ["neverthrow", "better-result", "typescript-result", "effect"];
const CLOSE = ["lowered", "by hand", "plain objects", "a bare class", "neverthrow by hand"];
const MORE_INLINING = "--max-inlined-bytecode-size-cumulative=1840";
const FASTEST = ["lowered", "plain objects"];
const GENERATORS = Object.keys(CONTENDERS).filter((name) => CONTENDERS[name].isGenerator);

export function engines() {
  const node24 = installed(`node-${process.platform}-${process.arch}`);
  return {
    [`Node ${parseInt(process.versions.node)}`]: {},
    ...(node24 && { "Node 24": { execPath: join(node24, "bin/node") } }),
    [`Node ${parseInt(process.versions.node)} --jitless`]: { flags: ["--jitless", "--no-expose-wasm"] },
  };
}

export function modulesFor(workload, names) {
  const { write } = createScratch(Object.fromEntries(PEERS.map((name) => [name, name])));
  return Object.fromEntries(
    names.map((name, index) => [name, write(`${index}.js`, moduleFor(workload, CONTENDERS[name]))]),
  );
}

/**
 * Contenders that are within a few percent of each other need many starts. The others are raced
 * against the fastest in a race of their own, with few.
 */
async function measureWorkload(workload, engine) {
  const starts = engine.flags ? 6 : 12;
  const close = await race(modulesFor(workload, CLOSE), { engine, starts, checkCount: 240 });
  const others = Object.keys(CONTENDERS).filter((name) => FASTEST.includes(name) || !CLOSE.includes(name));
  const far = await race(modulesFor(workload, others), {
    engine,
    starts: Math.ceil(starts / 4),
    rounds: 6,
    checkCount: 240,
  });

  const relative = {};
  for (const samples of [far, close])
    for (const name in samples) relative[name] = ratio(samples[name], samples.lowered);
  const fastestGeneratorOver = (baseline) =>
    GENERATORS.map((name) => ratio(far[name], far[baseline])).sort((a, b) => a.median - b.median)[0];
  return {
    relative,
    nanoseconds: figure(close.lowered).median,
    overHand: ratio(close.lowered, close["by hand"]),
    overNeverthrow: ratio(close.lowered, close["neverthrow by hand"]),
    bareOverNeverthrow: ratio(close["a bare class"], close["neverthrow by hand"]),
    fastestGenerator: fastestGeneratorOver("lowered"),
    generatorOverPlain: fastestGeneratorOver("plain objects"),
  };
}

/** The rows of the workloads that ran. */
async function targetRows(engine, results) {
  const worst = (key) =>
    Object.keys(results).sort((a, b) => results[b][key].median - results[a][key].median)[0];
  const ran = (...names) => [...new Set(names)].filter((name) => name in results);
  const slowest = worst("overHand");
  const rows = [
    targetRow(`lowered / by hand, worst workload (${slowest})`, results[slowest].overHand, { atMost: 1.05 }),
  ];
  if (!engine.flags) {
    const files = modulesFor(WORKLOADS[slowest], ["lowered", "by hand"]);
    const samples = await race(files, { engine: { ...engine, flags: [MORE_INLINING] }, starts: 12 });
    rows.push(limitRow("with twice V8's budget for inlining", ratio(samples.lowered, samples["by hand"])));
  }
  for (const name of ran("ten steps", "ten steps, none fails", "three async steps")) {
    const target = { atLeast: WORKLOADS[name].isAsync ? 8 : 60 };
    rows.push(targetRow(`fastest generator / lowered, ${name}`, results[name].fastestGenerator, target));
    rows.push(limitRow("fastest generator / plain objects", results[name].generatorOverPlain));
  }
  for (const name of ran("ten steps", worst("overNeverthrow"))) {
    const workload = name === "ten steps" ? name : `worst workload (${name})`;
    rows.push(
      targetRow(`lowered / neverthrow by hand, ${workload}`, results[name].overNeverthrow, { atMost: 1.25 }),
    );
    rows.push(limitRow("a bare class / neverthrow by hand", results[name].bareOverNeverthrow));
  }
  return rows;
}

/** The lowered code of one workload over that of another. */
async function compareLowered(engine, top, bottom) {
  const file = (workload) => modulesFor(workload, ["lowered"]).lowered;
  const samples = await race({ top: file(top), bottom: file(bottom) }, { engine, checkCount: 240 });
  return ratio(samples.top, samples.bottom);
}

async function variantRows(engine) {
  const mixed = withDetails(
    '[undefined, { status: "a" }, { meta: { a: 1 } }, { status: "b", meta: { b: 2 } }]',
  );
  const none = withDetails("[undefined, undefined, undefined, undefined]");
  const records = WORKLOADS["validating nested records"];
  return [
    targetRow(
      "results with and without status or meta, mixed / all without",
      await compareLowered(engine, mixed, none),
    ),
    targetRow(
      "nested records, `push(unwrapOrReturn(r))` / unwrapping first",
      await compareLowered(engine, PUSHING_IN_PLACE, records),
    ),
  ];
}

/** Gives the report for one engine, and the ten-step figures for the chart. */
export async function measureRunTime(engine, workloadNames, progress) {
  const results = {};
  for (const name of workloadNames) {
    results[name] = await measureWorkload(WORKLOADS[name], engine);
    const { overHand, relative } = results[name];
    progress(
      `${name}: lowered / by hand ${number(overHand.median)}, safeTry / lowered ${number(relative["neverthrow safeTry"].median)}`,
    );
  }

  const rows = [...(await targetRows(engine, results)), ...(await variantRows(engine))];
  const others = Object.keys(CONTENDERS).slice(1);
  const details = Object.entries(results).map(([name, { nanoseconds, relative }]) => [
    name,
    number(nanoseconds),
    ...others.map((other) => number(relative[other].median)),
  ]);
  const report = `${table(["Ratio", "Measured", "Target", ""], rows)}\n\n${table(["Time / lowered", "lowered, ns", ...others], details)}`;
  return { report, tenSteps: results["ten steps"]?.relative };
}
