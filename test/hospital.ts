// A hospital small enough to reason about, for the tests of the desk, the bot and the terminal.
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { onTestFinished } from "vitest";
import type { Desk } from "../src/desk/desk.ts";
import { openDesk as openStore } from "../src/desk/open.ts";
import { importContents } from "../src/desk/records/import.ts";
import { matchByEmail } from "../src/desk/records/links.ts";
import { readContents } from "../src/desk/records/read.ts";
import { createSolver } from "../src/desk/solver/pool.ts";
import type { Solver } from "../src/desk/solver/solver.ts";
import { parseClockTime } from "../src/domain/parse/clock.ts";
import { instantOf } from "../src/domain/time.ts";
import { openDatabase } from "../src/store/database/database.ts";
import { MANAGER, usersFor } from "./sandbox/office.ts";

export const ZONE = "America/Chicago";
/** A Monday, and the Tuesday that is planned on it. */
export const EVE = "2027-01-11";
export const DAY = "2027-01-12";

export const at = (time: string, date = DAY) => instantOf(date, parseClockTime(time), ZONE);

export const BOSS = { id: MANAGER.id, manager: true };
export const staff = (id: string) => ({ id: `U${id}`, manager: false });

export const SETTINGS = {
  timezone: ZONE,
  emergenciesPerHour: { Spanish: 0.1, Somali: 0.02 },
  emergencyMinutes: { min: 60, max: 60 },
  outpatientMinutes: { mean: 60, sd: 0 },
  phoneService: "dial 4400",
};

export const ROSTER_HEADER =
  "id,name,type,languages,days,hours,fixed cost,included minutes,hourly rate,email,agency";
/** Pedro Vega is not in Slack. */
export const ROSTER = `${ROSTER_HEADER}
F1,Ana Ruiz,full-time,Spanish,,,,,45,f1@example.org,
F2,Hodan Ali,full-time,Somali,,,,,45,f2@example.org,
P1,Bea Soto,part-time,Spanish,,,30,120,30,p1@example.org,Lingua
P2,Carlos Gil,part-time,Spanish,,,35,120,30,p2@example.org,Lingua
P3,Dora Paz,part-time,Spanish,,,40,120,30,p3@example.org,Lingua
P4,Pedro Vega,part-time,Spanish,,,44,120,30,,Lingua
P5,Omar Noor,part-time,Somali,,,70,120,30,p5@example.org,Voices
`;

export const PATIENTS_HEADER = "reference,date,time,type,language,location,until,interpreter,cover";
/**
 * Three Spanish visits at once, twice over. Each of the first two part-timers saves two hours of waiting, $90,
 * so Bea and Carlos are booked. A third helps only with the odd emergency, which is worth her fee under the
 * default `maxWaitMinutes` and not where patients wait as long as it takes.
 */
export const PATIENTS = `${PATIENTS_HEADER}
A1,${DAY},09:00,outpatient,Spanish,Cardiology,,,
A2,${DAY},09:00,outpatient,Spanish,Radiology,,,
A3,${DAY},09:00,outpatient,Spanish,Obstetrics,,,
A4,${DAY},11:00,outpatient,Somali,Radiology,,,
A5,${DAY},13:00,outpatient,Spanish,Cardiology,,,
A6,${DAY},13:00,outpatient,Spanish,Radiology,,,
A7,${DAY},13:00,outpatient,Spanish,Obstetrics,,,
`;

export type Files = {
  settings?: object;
  roster?: string | null;
  patients?: string | null;
  rates?: string;
  agencies?: string;
  places?: string;
};

export async function load(desk: Desk, kind, text: string | object, options = {}) {
  const bytes = Buffer.from(typeof text === "string" ? text : JSON.stringify(text));
  return importContents(desk, BOSS, await readContents(desk, kind, { name: `${kind} file`, bytes }), options);
}

export async function loadHospital(
  desk: Desk,
  { settings = {}, roster = ROSTER, patients = PATIENTS, rates, agencies, places }: Files = {},
) {
  await load(desk, "settings", { ...SETTINGS, ...settings });
  if (roster) await load(desk, "roster", roster);
  if (rates) await load(desk, "rates", rates);
  if (patients) await load(desk, "patients", patients);
  if (agencies) await load(desk, "agencies", agencies);
  if (places) await load(desk, "places", places);
}

/** The real solver, whose thread serves every file that this process runs, and ends with it. */
export const freshSolver: Solver = { ...createSolver({ threads: 1 }), close: async () => {} };

const plans = new Map<string, Awaited<ReturnType<Solver["plan"]>>>();

/** The same, but it plans a day once: most tests begin with the same evening, and its seed fixes its plan. */
export const solver: Solver = {
  ...freshSolver,
  async plan(day, run) {
    run.signal?.throwIfAborted();
    const key = keyOf([day, run.seed, run.timeLimit]);
    if (!plans.has(key)) plans.set(key, await freshSolver.plan(day, run));
    return structuredClone(plans.get(key));
  },
};

/** Equal for equal values, which the bytes of `v8.serialize` are not. */
const keyOf = (value: unknown) =>
  createHash("sha256")
    .update(inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null }))
    .digest("hex");

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "desk-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The databases that were last asked for, by what was imported into them and when. */
const databases = new Map<string, Buffer>();
const MOST_DATABASES = 40;
let migrated: Buffer | undefined;

function emptyDatabase() {
  const db = openDatabase(":memory:");
  const bytes = db.serialize();
  db.close();
  return bytes;
}

function openUnsynced(database: string, now: () => number) {
  const desk = openStore({ database, now, solver });
  // No test here cuts the power, so none need wait for the disk.
  desk.db.pragma("synchronous = OFF");
  return desk;
}

/** The path of a new database into which these files were imported at `time`. It is copied if it has been built before. */
export async function databaseOf(files: Files, time: number) {
  const path = join(scratchFolder(), "desk.db");
  const key = keyOf([files, time]);
  let bytes = databases.get(key);
  migrated ??= emptyDatabase();
  writeFileSync(path, bytes ?? migrated, { mode: 0o600 });
  if (!bytes) {
    const desk = openUnsynced(path, () => time);
    try {
      await loadHospital(desk, files);
      bytes = desk.db.serialize();
    } finally {
      await desk.close();
    }
  }
  databases.delete(key);
  databases.set(key, bytes);
  if (databases.size > MOST_DATABASES) databases.delete(databases.keys().next().value!);
  return path;
}

/** A desk with no Slack behind it, at noon on the eve. A `database` that is named is made from nothing. */
export async function openDesk({
  time = at("12:00", EVE),
  database,
  ...files
}: Files & { time?: number; database?: string } = {}) {
  const clock = { time };
  const desk = openUnsynced(database ?? (await databaseOf(files, time)), () => clock.time);
  onTestFinished(() => desk.close());
  if (database) await loadHospital(desk, files);
  matchByEmail(desk, usersFor(files.roster ?? ROSTER) as { id: string; email: string }[], true);
  return { desk, clock };
}
