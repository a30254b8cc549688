// The tenfold day as an office: its files, one day of it really played, and that day copied back over a year.

import type { Desk } from "../../src/desk/desk.ts";
import { dispatch } from "../../src/desk/live/dispatch.ts";
import { actOnJob } from "../../src/desk/live/jobs.ts";
import { requestInterpreter } from "../../src/desk/live/requests.ts";
import { recordAnswers } from "../../src/desk/orders/answers.ts";
import { approve } from "../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../src/desk/plan/propose.ts";
import { importContents } from "../../src/desk/records/import.ts";
import { matchByEmail } from "../../src/desk/records/links.ts";
import { readContents } from "../../src/desk/records/read.ts";
import { DAY, formatClockTime, instantOf, MINUTE } from "../../src/domain/time.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { heldJobs } from "../../src/store/day/jobs.ts";
import { loadCase } from "../engine/cases.ts";
import { MANAGER, usersFor } from "../sandbox/office.ts";

const tenfold = loadCase("tenfold-day");
const PERIOD = 20;
export const BOSS = { id: MANAGER.id, manager: true };
export const LANGUAGES = Object.keys(tenfold.emergencyRates);
export const at = (date: string, minutes: number) => instantOf(date, minutes, "UTC");

export const ROSTER = [
  "id,name,type,languages,fixed cost,included minutes,hourly rate,email",
  ...tenfold.interpreters.map(({ id, type, languages, fixedCost, includedPeriods, extraCost }) =>
    [
      id,
      `Interpreter ${id}`,
      type,
      languages.join(";"),
      type === "part-time" ? fixedCost : "",
      includedPeriods * PERIOD,
      3 * extraCost,
      `${id}@example.org`,
    ].join(),
  ),
].join("\n");

export async function load(desk: Desk, kind, text: string) {
  importContents(desk, BOSS, await readContents(desk, kind, { name: kind, bytes: Buffer.from(text) }));
}

export function listFor(date: string) {
  const rows = tenfold.outpatients.map(({ id, language, arrival }) =>
    [
      `${date}-${id}`,
      date,
      formatClockTime(480 + PERIOD * (arrival - 1)),
      "outpatient",
      language,
      "Clinic",
    ].join(),
  );
  return ["reference,date,time,type,language,location", ...rows].join("\n");
}

export async function setUp(desk: Desk) {
  const emergenciesPerHour = Object.fromEntries(
    LANGUAGES.map((language) => [language, 3 * Number(tenfold.emergencyRates[language])]),
  );
  // Nothing is purged, which is the most that a year can hold.
  await load(
    desk,
    "settings",
    JSON.stringify({
      timezone: "UTC",
      emergenciesPerHour,
      outpatientMinutes: { mean: 144, sd: 105 },
      emergencyMinutes: { min: 120, max: 240 },
      keepVisitDays: 400,
    }),
  );
  await load(desk, "roster", ROSTER);
  matchByEmail(desk, usersFor(ROSTER) as any, true);
}

export function confirmAll(desk: Desk, date: string) {
  recordAnswers(
    desk,
    BOSS,
    bookingsOn(desk.db, date).map(({ row }) => ({ row, answer: "confirmed" })),
  );
}

/** Plans, covers and works one day, with about a hundred emergencies. */
export async function playDay(desk: Desk, clock: { time: number }, date: string) {
  await load(desk, "patients", listFor(date));
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, date)).id);
  confirmAll(desk, date);
  for (let period = 0; period < 24 || heldJobs(desk.db).length > 0; period++) {
    clock.time = at(date, 480 + period * PERIOD);
    for (const { id, startedAt } of heldJobs(desk.db)) {
      if (clock.time - startedAt! >= (100 + (id % 7) * PERIOD) * MINUTE) actOnJob(desk, BOSS, id, "done");
    }
    for (const language of period < 24 ? LANGUAGES : []) {
      const dueBy = (periods: number) => Math.round(periods * Number(tenfold.emergencyRates[language]));
      for (let number = dueBy(period); number < dueBy(period + 1); number++)
        requestInterpreter(desk, BOSS, { language, place: "ED" }, `${language} ${number}`);
    }
    await dispatch(desk);
    for (const { id } of heldJobs(desk.db)) actOnJob(desk, BOSS, id, "start");
  }
  // So that the days copied from this one have their bills.
  desk.transact(() => {});
  desk.db.exec("UPDATE outbox SET due_at = NULL");
}

const DAILY_TABLES = [
  "visits",
  "days",
  "proposals",
  "bookings",
  "booking_steps",
  "orders",
  "shifts",
  "slots",
  "requests",
  "endings",
  "jobs",
  "bills",
  "promises",
  "outbox",
  "audit",
];

/** Copies the one stored day onto each of the `days` before it. */
export function repeatBack({ db }: Desk, days: number) {
  const STRIDE = 100_000;
  const moved = (table: string, column: string) => {
    if (["id", "request", "booking"].includes(column) || (table === "requests" && column === "ending"))
      return `${column} + :back * ${STRIDE}`;
    if (table === "endings" && column === "ending")
      return `json_replace(ending, '$.at', (ending ->> 'at') - :back * ${DAY})`;
    if (column === "date") return "date(date, '-' || :back || ' days')";
    if (/(^|_)at$/.test(column)) return `${column} - :back * ${DAY}`;
    return ["origin", "subject", "reference", "ticket"].includes(column)
      ? `${column} || '-' || :back`
      : column;
  };
  // A request and its ending name each other.
  db.pragma("foreign_keys = OFF");
  db.transaction(() => {
    for (const table of DAILY_TABLES) {
      const columns = (db.pragma(`table_info(${table})`) as { name: string }[]).map(({ name }) =>
        moved(table, name),
      );
      db.exec(`CREATE TEMP TABLE played_${table} AS SELECT * FROM ${table}`);
      const copy = db.prepare(`INSERT INTO ${table} SELECT ${columns} FROM played_${table}`);
      for (let back = 1; back <= days; back++) copy.run({ back: BigInt(back) });
    }
    db.exec("DELETE FROM unsettled_days WHERE date IN (SELECT date FROM bills)");
  })();
}
