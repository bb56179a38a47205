import { join } from "node:path";
import { figure, number, ratio, table, targetRow } from "../figures.mjs";
import { allocation, race } from "../race.mjs";
import { createScratch, installed } from "../scratch.mjs";
import { CONTENDERS } from "./contenders.mjs";
import { moduleFor, PUSHING_IN_PLACE, withDetails, WORKLOADS } from "./workloads.mjs";

const PEERS = ["neverthrow", "better-result", "typescript-result", "effect"];
const CLOSE = ["lowered", "by hand", "plain objects", "neverthrow by hand"];
const GENERATORS = Object.keys(CONTENDERS).filter((name) => CONTENDERS[name].isGenerator);

export function engines() {
  const node24 = installed(`node-${process.platform}-${process.arch}`);
  return {
    [`Node ${parseInt(process.versions.node)}`]: {},
    ...(node24 && { "Node 24": { execPath: join(node24, "bin/node") } }),
    [`Node ${parseInt(process.versions.node)} --jitless`]: { flags: ["--jitless", "--no-expose-wasm"] },
  };
}

function modulesFor(workload, names) {
  const { write } = createScratch(Object.fromEntries(PEERS.map((name) => [name, name])));
  return Object.fromEntries(
    names.map((name, index) => [name, write(`${index}.js`, moduleFor(workload, CONTENDERS[name]))]),
  );
}

/**
 * Contenders that are within a few percent of each other need many starts. The others are raced
 * against the lowered code in a race of their own, with few.
 */
async function measureWorkload(workload, engine) {
  const starts = engine.flags ? 4 : 8;
  const close = await race(modulesFor(workload, CLOSE), { engine, starts, checkCount: 240 });
  const others = Object.keys(CONTENDERS).filter((name) => name === "lowered" || !CLOSE.includes(name));
  const far = await race(modulesFor(workload, others), {
    engine,
    starts: starts / 4,
    rounds: 6,
    checkCount: 240,
  });

  const relative = {};
  for (const samples of [far, close])
    for (const name in samples) relative[name] = ratio(samples[name], samples.lowered);
  return {
    relative,
    nanoseconds: figure(close.lowered).median,
    overHand: ratio(close.lowered, close["by hand"]),
    overNeverthrow: ratio(close.lowered, close["neverthrow by hand"]),
    fastestGenerator: GENERATORS.map((name) => relative[name]).sort((a, b) => a.median - b.median)[0],
  };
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

async function measureAllocation(workload) {
  const files = modulesFor(workload, ["lowered", "by hand"]);
  const count = workload === WORKLOADS["a loop of 1,000"] ? 5000 : 200_000;
  const [lowered, byHand] = [
    await allocation(files.lowered, count),
    await allocation(files["by hand"], count),
  ];
  return [figure(lowered).median, figure(byHand).median];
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

  const worst = (key) => Object.entries(results).sort(([, a], [, b]) => b[key].median - a[key].median)[0];
  const rows = [
    targetRow(`lowered / by hand, worst workload (${worst("overHand")[0]})`, worst("overHand")[1].overHand, {
      atMost: 1.05,
    }),
  ];
  const [ten, async] = [results["ten steps"], results["three async steps"]];
  if (ten)
    rows.push(targetRow("fastest generator / lowered, ten steps", ten.fastestGenerator, { atLeast: 60 }));
  const sure = results["ten steps, none fails"];
  if (sure)
    rows.push(
      targetRow("fastest generator / lowered, ten steps, none fails", sure.fastestGenerator, { atLeast: 60 }),
    );
  if (async)
    rows.push(targetRow("fastest generator / lowered, async", async.fastestGenerator, { atLeast: 8 }));
  if (ten)
    rows.push(targetRow("lowered / neverthrow by hand, ten steps", ten.overNeverthrow, { atMost: 1.25 }));
  const [worstName, { overNeverthrow }] = worst("overNeverthrow");
  rows.push(
    targetRow(`lowered / neverthrow by hand, worst workload (${worstName})`, overNeverthrow, {
      atMost: 1.25,
    }),
  );
  rows.push(...(await variantRows(engine)));

  const others = Object.keys(CONTENDERS).slice(1);
  const details = Object.entries(results).map(([name, { nanoseconds, relative }]) => [
    name,
    number(nanoseconds),
    ...others.map((other) => number(relative[other].median)),
  ]);
  const report = `${table(["Ratio", "Measured", "Target", ""], rows)}\n\n${table(["Time / lowered", "lowered, ns", ...others], details)}`;
  return { report, tenSteps: ten?.relative };
}

export async function measureAllocations(workloadNames) {
  const rows = [];
  for (const name of workloadNames) {
    const [lowered, byHand] = (await measureAllocation(WORKLOADS[name])).map(Math.round);
    rows.push([name, lowered, byHand, lowered === byHand ? "1.00" : number(lowered / byHand)]);
  }
  return table(["Bytes per call", "lowered", "by hand", "Ratio (target 1)"], rows);
}
