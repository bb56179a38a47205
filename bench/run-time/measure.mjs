import { join } from "node:path";
import { figure, number, ratio, table, targetRow } from "../figures.mjs";
import { race } from "../race.mjs";
import { createScratch, installed } from "../scratch.mjs";
import { CONTENDERS } from "./contenders.mjs";
import { moduleFor, PUSHING_IN_PLACE, withDetails, WORKLOADS } from "./workloads.mjs";

const PEERS = ["neverthrow", "better-result", "typescript-result", "effect"];
const GENERATORS = Object.keys(CONTENDERS).filter((name) => CONTENDERS[name].isGenerator);
const CLOSE = Object.keys(CONTENDERS).filter((name) => !GENERATORS.includes(name));
const NEVERTHROW = "neverthrow by hand";
const TWINS = {
  lowered: "by hand",
  "lowered, handlers": "by hand, handlers",
  "lowered, neverthrow": NEVERTHROW,
};
const MOSTLY_ALLOCATING = ["ten steps", "a loop of 1,000", "validating nested records"];

export function engines() {
  const node24 = installed(`node-${process.platform}-${process.arch}`);
  return {
    [`Node ${parseInt(process.versions.node)}`]: {},
    ...(node24 && { "Node 24": { execPath: join(node24, "bin/node") } }),
  };
}

export function modulesFor(workload, names) {
  const { write } = createScratch(Object.fromEntries(PEERS.map((name) => [name, name])));
  return Object.fromEntries(
    names.map((name, index) => [name, write(`${index}.js`, moduleFor(workload, CONTENDERS[name]))]),
  );
}

/**
 * Contenders that are within a few percent of each other need many starts. The generators are raced
 * against lowered code in a race of their own, with few.
 */
async function measureWorkload(workload, engine, starts) {
  const close = await race(modulesFor(workload, CLOSE), { engine, starts, rounds: 5, checkCount: 120 });
  const far = workload.hasNoGenerators
    ? {}
    : await race(modulesFor(workload, ["lowered", ...GENERATORS]), {
        engine,
        starts: 2,
        rounds: 5,
        checkCount: 120,
      });
  const relative = {};
  for (const samples of [far, close])
    for (const name in samples) relative[name] = ratio(samples[name], samples.lowered);
  const [fastestGenerator] = GENERATORS.flatMap((name) => relative[name] ?? []).sort(
    (a, b) => a.median - b.median,
  );
  const over = (top, bottom) => ratio(close[top], close[bottom]);
  return { relative, over, fastestGenerator, nanoseconds: figure(close.lowered).median };
}

function targetRows(results) {
  const worst = (names, top, bottom, target) => {
    const [name] = names.toSorted(
      (a, b) => results[b].over(top, bottom).median - results[a].over(top, bottom).median,
    );
    const label = `${top} / ${bottom}, ${names.length > 1 ? `worst workload (${name})` : name}`;
    return name ? [targetRow(label, results[name].over(top, bottom), target)] : [];
  };
  const all = Object.keys(results);
  const each = (names, ...row) =>
    names.filter((name) => name in results).flatMap((name) => worst([name], ...row));
  return [
    ...each(MOSTLY_ALLOCATING, "fused", NEVERTHROW, { atMost: 0.85 }),
    ...worst(
      all.filter((name) => !WORKLOADS[name].isAsync),
      "fused",
      NEVERTHROW,
      { atMost: 1 },
    ),
    ...each(["a JSON parser"], "fused", "throw and catch", { atMost: 1.15 }),
    ...Object.entries(TWINS).flatMap(([top, bottom]) => worst(all, top, bottom, { atMost: 1.05 })),
  ];
}

async function variantRows(engine) {
  const compare = async (label, ...workloads) => {
    const [top, bottom] = workloads.map((workload) => modulesFor(workload, ["lowered"]).lowered);
    const samples = await race({ top, bottom }, { engine, checkCount: 120 });
    return targetRow(label, ratio(samples.top, samples.bottom));
  };
  return [
    await compare(
      "results with and without status or meta, mixed / all without",
      withDetails('[undefined, { status: "a" }, { meta: { a: 1 } }, { status: "b", meta: { b: 2 } }]'),
      withDetails("[undefined, undefined, undefined, undefined]"),
    ),
    await compare(
      "nested records, `push(unwrapOrReturn(r))` / unwrapping first",
      PUSHING_IN_PLACE,
      WORKLOADS["validating nested records"],
    ),
  ];
}

/** Gives each workload's figures on one engine, and a report of them. */
export async function measureRunTime(engine, workloadNames, starts) {
  const results = {};
  for (const name of workloadNames) results[name] = await measureWorkload(WORKLOADS[name], engine, starts);

  const rows = [...targetRows(results), ...(await variantRows(engine))];
  const others = Object.keys(CONTENDERS).slice(1);
  const details = Object.entries(results).map(([name, { nanoseconds, relative }]) => [
    name,
    number(nanoseconds),
    ...others.map((other) => (relative[other] ? number(relative[other].median) : "")),
  ]);
  const report = `${table(["Ratio", "Measured", "Target", ""], rows)}\n\n${table(["Time / lowered", "lowered, ns", ...others], details)}`;
  return { results, report };
}

/** The manual's table. `runs` has the results of each engine. */
export function summary(runs) {
  const columns = {
    "lowered / by hand": ({ over }) => over("lowered", "by hand"),
    "lowered / neverthrow by hand": ({ over }) => over("lowered", NEVERTHROW),
    "fused / neverthrow by hand": ({ over }) => over("fused", NEVERTHROW),
    "fused / exceptions": ({ over }) => over("fused", "throw and catch"),
    "fastest generator / lowered": ({ fastestGenerator }) => fastestGenerator,
  };
  const cell = (name, pick) =>
    runs
      .flatMap((results) => pick(results[name]) ?? [])
      .map(({ median }) => number(median))
      .join(", ");
  return table(
    ["Time", ...Object.keys(columns)],
    Object.keys(runs[0]).map((name) => [name, ...Object.values(columns).map((pick) => cell(name, pick))]),
  );
}
