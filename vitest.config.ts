import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Generous, because tests start real workers and processes; no test asserts on time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
