// One contender. Its module exports `run(count)`, which does the job that often and gives a checksum.
import { pathToFileURL } from "node:url";
import { getHeapStatistics } from "node:v8";

const { run } = await import(pathToFileURL(process.argv[2]));

process.on("message", async ({ count, weigh }) => {
  if (weigh) globalThis.gc();
  const bytesBefore = weigh ? getHeapStatistics().used_heap_size : 0;
  const start = performance.now();
  const checksum = await run(count);
  const milliseconds = performance.now() - start;
  process.send({
    checksum,
    milliseconds,
    bytes: weigh ? getHeapStatistics().used_heap_size - bytesBefore : 0,
  });
});
process.send({});
