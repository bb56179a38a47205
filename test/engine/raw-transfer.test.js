// The parser's fast way reserves gigabytes of addresses, which it may not get.
import { expect, test } from "vitest";
import { jsonOf } from "../builds/sample-program.js";
import { createProject, run } from "../support/project.js";

const files = {
  "lower.js": `import { transform } from "do-result/core";
    const source = "// @do\\nfunction f(r) { return g('é😀', 1n, /a/v, unwrapOrReturn(r)); }\\n";
    const padded = source + "// a large file\\n".repeat(5000);
    const [small, large] = [source, padded].map((text) => transform(text, { filename: "a.ts", guard: false }).code);
    export const isSame = small !== source && large.startsWith(small);`,
  "main.js": `import { isSame } from "./lower.js";\nconsole.log(isSame);`,
  "workers.js": `import { once } from "node:events";
    import { isMainThread, parentPort, Worker } from "node:worker_threads";
    if (isMainThread) {
      const workers = Array.from({ length: 16 }, () => new Worker(new URL(import.meta.url)));
      console.log(JSON.stringify((await Promise.all(workers.map((worker) => once(worker, "message")))).flat()));
      process.exit();
    }
    parentPort.postMessage((await import("./lower.js")).isSame);
    setInterval(() => {}, 1000);`,
};

test.runIf(process.platform === "linux").each([
  ["main.js", 3_000_000, true],
  ["workers.js", "unlimited", Array(16).fill(true)],
  ["workers.js", 40_000_000, Array(16).fill(true)],
])("%s lowers a large file as a small one under ulimit -v %s", async (script, limit, expected) => {
  const { dir } = createProject({ files });
  const ran = await run("sh", ["-c", `ulimit -v ${limit} && exec "$0" ${script}`, process.execPath], {
    cwd: dir,
  });
  expect(jsonOf(ran)).toEqual(expected);
});
