// `npm run test:mutants`. Add `-- --mutate FILE` for one file, and open .mutants/report.html to see what survived.
const rules = (...names) => names.map((name) => `test/engine/office/rules/${name}.test.ts`);

export default {
  mutate: [
    "src/engine/office/rules/*.ts",
    "src/desk/day/tariffs.ts",
    "src/domain/{rate,booking-life,outcome,request}.ts",
    "src/desk/live/moves.ts",
    "src/desk/report/encounters.ts",
  ],
  plugins: ["./test/mutants/runner.mjs"],
  testRunner: "in-process",
  // They may use only `describe`, `test` and `expect`. A mutant meets them in this order, until one fails.
  testRunnerFiles: [
    "test/domain/booking-steps.test.ts",
    "test/domain/booking-life.test.ts",
    "test/domain/outcome.test.ts",
    "test/desk/day/tariff-of.test.ts",
    ...rules(
      "request",
      "moment",
      "tariff",
      "weighing",
      "lowest-bill",
      "dispatch",
      "bill",
      "crowd",
      "promise",
    ),
    "test/desk/report/encounters.test.ts",
    "test/desk/live/moves.test.ts",
  ],
  // Stryker would rewrite tsconfig.json through an interface that TypeScript 7 does not have.
  ignorePatterns: ["/*", "!/src", "!/test", "!/data", "!/package.json", "/test/fixtures"],
  disableTypeChecks: false,
  // Generous, since a mutant that is merely slow would count as killed.
  timeoutMS: 20_000,
  tempDirName: ".mutants/sandbox",
  reporters: ["progress-append-only", "clear-text", "html", "json"],
  clearTextReporter: { reportMutants: false, reportTests: false },
  htmlReporter: { fileName: ".mutants/report.html" },
  jsonReporter: { fileName: ".mutants/report.json" },
  thresholds: { break: 85 },
};
