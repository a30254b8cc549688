import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** What is slow by nature: real processes and time-outs, public data, heavy solves, long property tests and the whole city. */
const SLOW = "test/**/*.slow.test.ts";

export default defineConfig({
  test: {
    // Vitest would keep one core for itself, which leaves a machine with two running one file at a time.
    maxWorkers: availableParallelism(),
    // Generous, because tests start real workers and processes; no test asserts on time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // Loading the bot and starting a solver thread cost more than most files' tests, so files share them.
      {
        extends: true,
        test: { name: "quick", include: ["test/**/*.test.ts"], exclude: [SLOW], isolate: false },
      },
      { extends: true, test: { name: "slow", include: [SLOW], testTimeout: 600_000 } },
    ],
  },
});
