import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // `npm run test:slow` sets the mode. Those tests need Chromium and the npm registry.
    include: mode === "slow" ? ["test/slow/**/*.test.{js,ts}"] : ["test/**/*.test.{js,ts}", "!test/slow/**"],
    globalSetup: "test/support/pack.js",
    // Tests mostly wait for the commands that they start, so every core can have a worker.
    maxWorkers: "100%",
    // Many tests start a real compiler; the limit is only there to end a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
