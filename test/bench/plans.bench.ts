// How long the evening plan takes, for the city and for ten times the city.

import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { dollars } from "../../src/domain/wording.ts";
import type { Bench } from "./bench.ts";
import { recordSpeed } from "./bench.ts";
import { PENALTIES, THRIFTY } from "./goals.ts";

export async function measure(bench: Bench): Promise<void> {
  await bench.baseline();
  const script = fileURLToPath(new URL("./plans.ts", import.meta.url));
  for (const { name, settings } of [PENALTIES, ...THRIFTY]) {
    const command = [...process.execArgv, script, JSON.stringify(settings)];
    const { citySeconds, whatIfSeconds, seconds, patients, cutShort, megabytes, plan, perVisit } = JSON.parse(
      (await promisify(execFile)(process.execPath, command)).stdout,
    );
    await recordSpeed(bench, `${name}: the city, mean of three days`, citySeconds, 90);
    await recordSpeed(bench, "  a what-if, arrival-rate 1.4", whatIfSeconds, 80);
    bench.record({
      work: `  ten times the city, ${patients} patients`,
      measured: `${seconds.toFixed(1)} s = ${(seconds / citySeconds).toFixed(1)} times${cutShort ? ", cut short" : ""}; ${megabytes.toFixed(0)} MB`,
      target: "at most 15 times, finished, in 1 GB",
      met: seconds <= 15 * citySeconds && !cutShort && megabytes <= 1000,
    });
    bench.record({
      work: "  its promise, and that of one booking per visit",
      measured: `cash ${dollars(plan.cash)}, ${dollars(perVisit.cash)}; with penalties ${dollars(plan.cost)}, ${dollars(perVisit.cost)}`,
    });
  }
}
