// npm run bench -- [run-time] [allocation] [engine] [hosts] [editor] [--workload NAME] [--node N] [--starts N] [--write]
// With --write, the run time's table and chart, or the builds' table, are replaced in docs/performance.md.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { measureEditor } from "./build-time/editor.mjs";
import { measureEngine } from "./build-time/engine.mjs";
import { measureHosts } from "./build-time/hosts.mjs";
import { drawChart } from "./chart.mjs";
import { table } from "./figures.mjs";
import { measureAllocations } from "./run-time/allocations.mjs";
import { engines, measureRunTime, summary } from "./run-time/measure.mjs";
import { WORKLOADS } from "./run-time/workloads.mjs";
import { root } from "./scratch.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    workload: { type: "string", multiple: true },
    node: { type: "string", multiple: true },
    starts: { type: "string", default: "8" },
    write: { type: "boolean" },
  },
});
const workloads = values.workload ?? Object.keys(WORKLOADS);

function write(part, text) {
  if (!values.write) return;
  const page = join(root, "docs/performance.md");
  const place = new RegExp(`(<!-- ${part} -->)[^]*(<!-- /${part} -->)`);
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(place, (_, open, close) => `${open}\n\n${text}\n\n${close}`),
  );
}

async function runTime() {
  const runs = [];
  for (const [name, engine] of Object.entries(engines())) {
    if (values.node && !values.node.includes(name.replace("Node ", ""))) continue;
    const { results, report } = await measureRunTime(engine, workloads, Number(values.starts));
    console.log(`\n${name}\n\n${report}`);
    if (values.write && runs.length === 0) {
      const title = `Time for ten steps on ${name}, relative to lowered code (less is better)`;
      writeFileSync(join(root, "docs/performance.svg"), drawChart(title, results["ten steps"].relative));
    }
    runs.push(results);
  }
  write("run-time", summary(runs));
}

const BUILDS = { engine: measureEngine, hosts: measureHosts, editor: measureEditor };
const all = ["run-time", "allocation", ...Object.keys(BUILDS)];
const parts = positionals.length > 0 ? positionals : all;
const builds = parts.filter((part) => part in BUILDS);

const unknown = [
  ...parts.filter((part) => !all.includes(part)),
  ...workloads.filter((name) => !(name in WORKLOADS)),
];
if (unknown.length > 0) throw new Error(`No part or workload is named ${unknown.join(", ")}`);
if (values.write && (values.workload || values.node || builds.length % Object.keys(BUILDS).length > 0))
  throw new Error("--write needs every row of a table");

process.setMaxListeners(0);
const hardware = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform} ${process.arch}, Node ${process.versions.node}.`;
console.log(hardware);
write("hardware", hardware);
if (parts.includes("run-time")) await runTime();
if (parts.includes("allocation")) console.log(`\n${await measureAllocations(workloads)}`);
const rows = [];
for (const part of builds) {
  const own = await BUILDS[part]();
  console.log(`\n${table(["Ratio", "Measured", "Target", ""], own)}`);
  rows.push(...own.filter((row) => row.isForUsers));
}
if (rows.length > 0)
  write(
    "builds",
    table(
      ["Time", "Ratio"],
      rows.map((row) => row.slice(0, 2)),
    ),
  );
