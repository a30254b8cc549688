import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { run } from "../../src/cli/program.ts";
import * as pool from "../../src/desk/solver/pool.ts";
import { at, EVE, freshSolver, PATIENTS, ROSTER, SETTINGS, scratchFolder } from "../hospital.ts";

/**
 * For the rest of this test, commands use the solver thread that is already running, and start none.
 * Plans are not remembered unless `solver` is passed, since that would make any two runs agree.
 */
export function shareSolver(shared = freshSolver) {
  const spy = vi.spyOn(pool, "createSolver").mockReturnValue(shared);
  onTestFinished(() => spy.mockRestore());
}

/** The real commands, in this process, on a database of their own and at noon on the eve. */
export function openTerminal({ env = {}, folder = scratchFolder(), time = at("12:00", EVE) } = {}) {
  const database = join(folder, "desk.db");
  async function desk(...args: string[]) {
    const written = { out: "", err: "" };
    const stream = (name: string) => ({ write: (text) => (written[name] += Buffer.from(text)) }) as any;
    const code = await run(args, {
      env: { DESK_DB: database, ...env },
      stdout: stream("out"),
      stderr: stream("err"),
      now: () => time,
    });
    return { code, ...written };
  }
  async function json(...args: string[]) {
    const { code, out, err } = await desk(...args, "--json");
    if (code !== 0) throw new Error(`Exit ${code}: ${err}`);
    return JSON.parse(out);
  }
  function file(name: string, text: string) {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  }
  async function importAll(files: Record<string, string>) {
    for (const [kind, text] of Object.entries(files)) await json("import", kind, file(kind, text));
  }
  // Its patients wait as long as it takes, so two part-timers are booked.
  const loadHospital = () =>
    importAll({
      settings: JSON.stringify({ ...SETTINGS, maxWaitMinutes: null }),
      roster: ROSTER,
      patients: PATIENTS,
    });
  return { folder, database, desk, json, file, importAll, loadHospital };
}
