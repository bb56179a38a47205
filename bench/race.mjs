// Measures contenders against each other: each in a process of its own, in short slices, by turns.
import { fork } from "node:child_process";

const WORKER = new URL("worker.mjs", import.meta.url);
/** A young generation so large that nothing is collected while allocation is measured. */
const NO_COLLECTION = ["--expose-gc", "--min-semi-space-size=1024", "--max-semi-space-size=1024"];

async function start(file, { execPath = process.execPath, flags = [] }) {
  const child = fork(WORKER, [file], { execPath, execArgv: flags });
  const answer = () =>
    new Promise((resolve, reject) => {
      const died = (status) => reject(new Error(`${file} exited with ${status}`));
      child.once("exit", died).once("message", (message) => (child.off("exit", died), resolve(message)));
    });
  await answer();
  return { ask: (message) => (child.send(message), answer()), stop: () => child.kill() };
}

/** Warms a contender up, and finds how many calls fill a slice. */
async function warmUp(worker, { sliceMs, warmUpMs }) {
  let count = 1;
  for (let spent = 0; spent < warmUpMs;) {
    const { milliseconds } = await worker.ask({ count });
    spent += milliseconds;
    count = Math.max(1, Math.min(count * 4, Math.round((count * sliceMs) / milliseconds)));
  }
  return count;
}

/**
 * `files` maps a name to a module. Gives, for each name, the nanoseconds per call in every round.
 * How V8 optimizes differs from process to process, so all are started anew for each of `starts`.
 */
export async function race(
  files,
  { engine = {}, starts = 5, rounds = 10, sliceMs = 20, warmUpMs = 150, checkCount } = {},
) {
  const samples = Object.fromEntries(Object.keys(files).map((name) => [name, []]));
  for (let started = 0; started < starts; started++) {
    const workers = [];
    try {
      for (const [name, file] of Object.entries(files)) {
        const worker = await start(file, engine);
        workers.push(Object.assign(worker, { name }));
        worker.count = await warmUp(worker, { sliceMs, warmUpMs });
      }
      for (let round = 0; round < rounds; round++) {
        for (const { name, ask, count } of rotated(workers, round)) {
          samples[name].push(((await ask({ count })).milliseconds * 1e6) / count);
        }
      }
      if (checkCount) await checkEqual(workers, checkCount);
    } finally {
      for (const worker of workers) worker.stop();
    }
  }
  return samples;
}

async function checkEqual(workers, count) {
  const checksums = {};
  for (const { name, ask } of workers) checksums[name] = (await ask({ count })).checksum;
  if (new Set(Object.values(checksums)).size !== 1)
    throw new Error(`The results differ: ${JSON.stringify(checksums)}`);
}

export function rotated(items, by) {
  return items.map((_, index) => items[(index + by) % items.length]);
}

/** The bytes that one warm call allocates on the JavaScript heap. */
export async function allocation(file, count) {
  const worker = await start(file, { flags: NO_COLLECTION });
  try {
    await warmUp(worker, { sliceMs: 5, warmUpMs: 400 });
    const weights = [];
    for (let round = 0; round < 5; round++)
      weights.push((await worker.ask({ count, weigh: true })).bytes / count);
    return weights;
  } finally {
    worker.stop();
  }
}
