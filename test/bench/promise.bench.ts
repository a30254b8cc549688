import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Bench } from "./bench.ts";

/** Nothing here is timed, so each office has a process of its own and they run side by side. */
export async function measure(bench: Bench): Promise<void> {
  const script = fileURLToPath(new URL("./promises.ts", import.meta.url));
  const runs = ["city", "paper", "toronto"].map((office) =>
    promisify(execFile)(process.execPath, [...process.execArgv, script, office]),
  );
  for (const { stdout } of await Promise.all(runs))
    for (const line of stdout.trim().split("\n")) bench.record(JSON.parse(line));
}
