import { figure, number, table } from "../figures.mjs";
import { allocation } from "../race.mjs";
import { modulesFor } from "./measure.mjs";
import { WORKLOADS } from "./workloads.mjs";

const NAMES = ["lowered", "by hand", "fused", "neverthrow by hand"];
/** What V8 inlines decides which results exist at all, and that differs from process to process. */
const STARTS = 5;

async function bytesPerCall(file, count) {
  const medians = [];
  for (let start = 0; start < STARTS; start++)
    medians.push(Math.round(figure(await allocation(file, count)).median));
  const [least, most] = [Math.min(...medians), Math.max(...medians)];
  const { median } = figure(medians);
  return { median, shown: most > least * 1.05 ? `${median} (${least}–${most})` : median };
}

export async function measureAllocations(workloadNames) {
  const rows = [];
  for (const name of workloadNames) {
    const count = { "a loop of 1,000": 2000, "a JSON parser": 100 }[name] ?? 100_000;
    const sides = [];
    for (const file of Object.values(modulesFor(WORKLOADS[name], NAMES)))
      sides.push(await bytesPerCall(file, count));
    const [lowered, byHand] = sides;
    rows.push([name, number(lowered.median / byHand.median), ...sides.map(({ shown }) => shown)]);
  }
  return table(["Bytes per call", "lowered / by hand (target 1)", ...NAMES], rows);
}
