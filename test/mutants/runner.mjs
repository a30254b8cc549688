// A test runner for Stryker. Its own runner for Vitest starts a worker for each mutant, which takes far longer than
// these tests do. This one bundles each test file once, and runs it afresh in the same process, with Vitest's `expect`.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import { expect } from "vitest";

/** What the mutated code reads and counts in. */
globalThis.__stryker__ ??= {};
const stryker = globalThis.__stryker__;

const [PASSED, FAILED] = [0, 1];

/** In a bundle, a module no longer knows where it came from. */
const ownUrls = {
  name: "own-urls",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
      loader: "ts",
    })),
};

async function compile(file) {
  const { outputFiles } = await build({
    entryPoints: [resolve(file)],
    bundle: true,
    packages: "external",
    platform: "node",
    format: "cjs",
    write: false,
    plugins: [ownUrls],
  });
  const load = compileFunction(`"use strict";${outputFiles[0].text}`, ["require"], { filename: file });
  const require = createRequire(resolve(file));
  return (vitest) => load((name) => (name === "vitest" ? vitest : require(name)));
}

function withEach(declare) {
  const each = (rows) => (name, body) => {
    for (const row of rows) declare(name, () => (rows.every(Array.isArray) ? body(...row) : body(row)));
  };
  return Object.assign(declare, { each });
}

/** The first failure in a file, if there is one. */
async function failureOf(load) {
  const tests = [];
  let running = "loading";
  try {
    load({
      expect,
      describe: withEach((_, body) => body()),
      test: withEach((name, body) => tests.push({ name, body })),
    });
    for (const { name, body } of tests) {
      running = name;
      await body();
    }
  } catch (error) {
    return `${running}: ${error}`;
  }
}

/** To Stryker, each file is one test. */
function createRunner({ testRunnerFiles: files }) {
  const loads = new Map();
  return {
    capabilities: () => ({ reloadEnvironment: true }),

    async init() {
      for (const file of files) loads.set(file, await compile(file));
    },

    async dryRun() {
      const tests = [];
      for (const [id, load] of loads) {
        stryker.currentTestId = id;
        const began = performance.now();
        const failureMessage = await failureOf(load);
        const timeSpentMs = performance.now() - began;
        tests.push({ id, name: id, status: failureMessage ? FAILED : PASSED, failureMessage, timeSpentMs });
      }
      stryker.currentTestId = undefined;
      return { status: "complete", tests, mutantCoverage: structuredClone(stryker.mutantCoverage) };
    },

    async mutantRun({ activeMutant, testFilter = files, hitLimit }) {
      Object.assign(stryker, { activeMutant: activeMutant.id, hitCount: 0, hitLimit });
      const covering = files.filter((file) => testFilter.includes(file));
      for (const [index, file] of covering.entries()) {
        const failureMessage = await failureOf(loads.get(file));
        if (stryker.hitCount > hitLimit) return { status: "timeout", reason: "It loops for ever." };
        if (failureMessage)
          return { status: "killed", killedBy: [file], failureMessage, nrOfTests: index + 1 };
      }
      return { status: "survived", nrOfTests: covering.length };
    },
  };
}
createRunner.inject = ["options"];

export const strykerPlugins = [{ kind: "TestRunner", name: "in-process", factory: createRunner }];
export const strykerValidationSchema = { properties: { testRunnerFiles: { type: "array" } } };
