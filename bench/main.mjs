// npm run bench -- [run-time] [allocation] [engine] [hosts] [--workload NAME] [--node N] [--write]
// With --write, each part that ran replaces its figures in docs/performance.md.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { measureEngine } from "./build-time/engine.mjs";
import { measureHosts } from "./build-time/hosts.mjs";
import { drawChart } from "./chart.mjs";
import { table } from "./figures.mjs";
import { measureAllocations } from "./run-time/allocations.mjs";
import { engines, measureRunTime } from "./run-time/measure.mjs";
import { WORKLOADS } from "./run-time/workloads.mjs";
import { root } from "./scratch.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    workload: { type: "string", multiple: true },
    node: { type: "string", multiple: true },
    write: { type: "boolean" },
  },
});
const workloads = values.workload ?? Object.keys(WORKLOADS);
const TARGETS = ["Ratio", "Measured", "Target", ""];

async function runTime() {
  const reports = [];
  for (const [name, engine] of Object.entries(engines())) {
    if (values.node && !values.node.includes(name.replace("Node ", ""))) continue;
    const { report, tenSteps } = await measureRunTime(engine, workloads, (line) =>
      console.log(`${name}, ${line}`),
    );
    if (values.write && reports.length === 0) {
      writeFileSync(
        join(root, "docs/performance.svg"),
        drawChart(`Time for ten steps on ${name}, relative to lowered code (less is better)`, tenSteps),
      );
    }
    reports.push(`### ${name}\n\n${report}`);
  }
  return reports.join("\n\n");
}

const PARTS = {
  "run-time": runTime,
  allocation: () => measureAllocations(workloads),
  engine: async () => table(TARGETS, await measureEngine()),
  hosts: () => table(TARGETS, measureHosts()),
};

function write(part, text) {
  const page = join(root, "docs/performance.md");
  const place = new RegExp(`(<!-- ${part} -->)[^]*(<!-- /${part} -->)`);
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(place, (_, open, close) => `${open}\n\n${text}\n\n${close}`),
  );
}

const unknown = [
  ...positionals.filter((part) => !(part in PARTS)),
  ...workloads.filter((name) => !(name in WORKLOADS)),
];
if (unknown.length > 0) throw new Error(`No part or workload is named ${unknown.join(", ")}`);
if (values.write && (values.workload || values.node))
  throw new Error("--write needs every workload on every engine");

process.setMaxListeners(0);
const hardware = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform} ${process.arch}, Node ${process.versions.node}.`;
console.log(hardware);
if (values.write) write("hardware", hardware);
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  const report = await PARTS[part]();
  console.log(`\n${report}\n`);
  if (values.write) write(part, report);
}
