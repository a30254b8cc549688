// Runs every `*.bench.ts` in this folder, or those named: npm run bench -- dispatch quality

import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { ANSWERS } from "../engine/cases.ts";
import type { Bench } from "./bench.ts";

const SUFFIX = ".bench.ts";

async function measureBaseline(): Promise<number> {
  console.error("Measuring B takes a few minutes.");
  const script = fileURLToPath(new URL("./baseline.ts", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [...process.execArgv, script]);
  const { cost, seconds } = JSON.parse(stdout);
  const optimum = ANSWERS["paper-day-5"]!.cost;
  if (Math.abs(cost - optimum) > 0.01)
    throw new Error(`The paper's formulation gave ${cost}, not ${optimum}.`);
  bench.record({ work: "B: the paper's formulation, 5 scenarios", measured: `${seconds.toFixed(1)} s` });
  return seconds;
}

let baseline: Promise<number> | undefined;
const bench: Bench = {
  baseline: () => (baseline ??= measureBaseline()),
  record({ work, measured, target = "", met }) {
    const verdict = met === undefined ? "" : met ? "met" : "MISSED";
    console.log(`${verdict.padEnd(7)}${work.padEnd(54)}${measured.padEnd(40)}${target}`.trimEnd());
    if (met === false) process.exitCode = 1;
  },
};

const known = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no bench "${unknown}". Choose from ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name} (load average ${loadavg()[0]!.toFixed(1)})`);
  const { measure } = await import(`./${name}${SUFFIX}`);
  await measure(bench);
}
