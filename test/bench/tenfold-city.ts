// Ten times the city as an office: its files, one day of it really worked, and that day copied back over a month.

import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import type { Desk } from "../../src/desk/desk.ts";
import { dispatch } from "../../src/desk/live/dispatch.ts";
import { actOnJob } from "../../src/desk/live/jobs.ts";
import { requestInterpreter } from "../../src/desk/live/requests.ts";
import { openDesk } from "../../src/desk/open.ts";
import { matchByEmail } from "../../src/desk/records/links.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { deskSpan } from "../../src/domain/calendar.ts";
import { groupBy, unique } from "../../src/domain/lists.ts";
import { isRemote } from "../../src/domain/outcome.ts";
import { addDays, formatClockTime, HOUR, MINUTE, wallClock } from "../../src/domain/time.ts";
import { range } from "../../src/engine/common/lists.ts";
import { heldJobs } from "../../src/store/day/jobs.ts";
import { requestsBetween } from "../../src/store/day/requests.ts";
import { bookDay, cityFile, importText, OFFICE, recordedRows } from "../real-day.ts";
import { usersFor } from "../sandbox/office.ts";
import { repeatBack } from "./tenfold-office.ts";

/** A Friday. Every earlier date of October is a copy of it. */
export const WORKED = "2026-10-30";
/** The Monday after, which is booked and has not begun. */
export const BOOKED = "2026-11-02";

const rowsOf = (kind: string) => parse<Record<string, string>>(cityFile(kind), { columns: true });
const csv = (records: object[]) => stringify(records, { header: true });
export const CITY_DAYS = unique(rowsOf("patients").map((row) => row.date!));

export const ROSTER = csv(
  rowsOf("roster").flatMap((row) =>
    range(10).map((copy) => ({
      ...row,
      id: `${row.id}X${copy}`,
      name: `${row.name} ${copy}`,
      email: `${copy}${row.email}`,
    })),
  ),
);

const RATES = csv(
  rowsOf("rates").map((row) => ({
    ...row,
    "most at once": row["most at once"] && 10 * Number(row["most at once"]),
  })),
);

/** A list or a history, with ten of the city's days on each of `dates`. */
export function tenfoldFile(kind: "patients" | "history", dates: string[]): string {
  const column = kind === "patients" ? "date" : "time";
  const byDay = groupBy(rowsOf(kind), (row) => row[column]!.slice(0, 10));
  return csv(
    dates.flatMap((date) =>
      range(10).flatMap((copy) =>
        byDay.get(CITY_DAYS[(CITY_DAYS.indexOf(date) + 3 * copy) % CITY_DAYS.length]!)!.map((row) => ({
          ...row,
          [column]: date + row[column]!.slice(10),
          reference: row.reference && `${date}-${row.reference}`,
        })),
      ),
    ),
  );
}

/** The phone vendor's bill for October, with a line for each call that the desk knows of. */
export function phoneInvoice({ db, settings }: Desk): string {
  const calls = requestsBetween(db, "2026-10-01", WORKED).filter(({ state }) => isRemote(state));
  return csv(
    calls.map(({ arrivedAt, language, ending }) => {
      const { date, time } = wallClock(ending?.at ?? arrivedAt, settings.timezone);
      const minutes = Math.ceil(ending?.call?.minutes ?? 20);
      return {
        Vendor: "Wirevoice",
        Invoice: "WV-1",
        "Call Start": `${date} ${formatClockTime(time)}`,
        Language: language,
        Minutes: minutes,
        Charge: (0.95 * minutes).toFixed(2),
      };
    }),
  );
}

/** Works the day's visits and recorded requests. People tap every ten minutes, and a session takes half an hour. */
export function workUntil(desk: Desk, clock: { time: number }, date: string, until: number) {
  const unlisted = recordedRows(desk, date)
    .map(({ request }) => request)
    .filter(({ listed }) => !listed);
  for (clock.time = deskSpan(desk.settings, date).start; clock.time <= until; clock.time += 10 * MINUTE) {
    desk.transact(() => {
      for (const { id, startedAt, assumed } of heldJobs(desk.db))
        if (!assumed && startedAt && clock.time >= startedAt + 30 * MINUTE)
          actOnJob(desk, OFFICE, id, "done");
      for (const request of unlisted)
        if (clock.time - 10 * MINUTE < request.arrivedAt && request.arrivedAt <= clock.time)
          requestInterpreter(desk, OFFICE, request, `${date} ${request.ticket}`);
      dispatch(desk);
      for (const { id, startedAt, assumed } of heldJobs(desk.db))
        if (!assumed && !startedAt) actOnJob(desk, OFFICE, id, "start");
    });
  }
}

/** Its settings, its roster and its rates. */
export async function importTenfoldOffice(desk: Desk, settings: object): Promise<void> {
  await importText(desk, "settings", cityFile("settings"));
  changeSettings(desk, OFFICE, settings);
  await importText(desk, "roster", ROSTER);
  await importText(desk, "rates", RATES);
}

export async function buildTenfoldCity(database: string): Promise<void> {
  const clock = { time: Date.parse("2026-10-29T12:00Z") };
  const desk = openDesk({ database, now: () => clock.time });
  // How good the plans are does not matter here.
  await importTenfoldOffice(desk, { solverSeconds: 30 });
  matchByEmail(desk, usersFor(ROSTER) as any, true);
  const known = CITY_DAYS.filter((date) => date <= WORKED);
  await importText(desk, "history", tenfoldFile("history", known));
  await importText(desk, "patients", tenfoldFile("patients", [WORKED]));
  await bookDay(desk, clock, WORKED);
  workUntil(desk, clock, WORKED, deskSpan(desk.settings, WORKED).end + HOUR);
  clock.time = deskSpan(desk.settings, addDays(WORKED, 1)).start;
  // Any transaction closes the day, so that its copies have their bills.
  desk.transact(() => {});
  markAllSent(desk);
  repeatBack(desk, 29);
  await importText(desk, "patients", tenfoldFile("patients", [BOOKED]));
  // On the Saturday, since the clock may not go back to the plan's usual time.
  await bookDay(desk, { ...clock }, BOOKED);
  markAllSent(desk);
  await desk.close();
}

function markAllSent({ db }: Desk): void {
  db.exec("UPDATE outbox SET due_at = NULL");
}
