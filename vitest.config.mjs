import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}"],
    globalSetup: "test/support/pack.js",
    // Many tests start a real compiler; the limit is only there to end a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
