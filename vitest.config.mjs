import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const tests = readdirSync("test")
  .filter((folder) => folder !== "packages")
  .flatMap((folder) =>
    readdirSync(`test/${folder}`, { recursive: true }).map((path) => `test/${folder}/${path}`),
  )
  .filter((path) => path.endsWith(".test.js"))
  .map((path) => path.replaceAll("\\", "/"));
const isSlow = (path) => path.startsWith("test/slow/");
const hasMatrix = (path) => readFileSync(path, "utf8").includes("support/matrix.js");

// `npm run test:slow` sets the mode. It runs test/slow, and the other rows of each matrix of versions.
export default defineConfig(({ mode }) => ({
  test: {
    include: tests.filter((path) => (mode === "slow" ? isSlow(path) || hasMatrix(path) : !isSlow(path))),
    provide: { isSlow: mode === "slow" },
    globalSetup: "test/support/pack.js",
    // Tests mostly wait for the commands that they start, so every core can have a worker.
    maxWorkers: "100%",
    isolate: false,
    // Many tests start a real compiler; the limit is only there to end a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
