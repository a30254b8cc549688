import type { Attendance } from "../../domain/attendance.ts";
import type { Reservations } from "../../domain/reservations.ts";
import type { Shift } from "../../domain/shift.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { NAMES, remembered } from "../database/memory.ts";
import { type Db, sql } from "../database/sql.ts";
import { withIds, withNames } from "../records/names.ts";
import { ATTENDANCES, CALENDAR_EVENT, SHIFT } from "./schemas.ts";
import { writtenTo } from "./written.ts";

/** Who is likely to take a listed visit, and when. */
export interface Slot extends Span {
  ticket: string;
  interpreter: string;
  byVideo: boolean;
}

/** Someone at work on a day. */
export interface Posting {
  shift: Shift;
  /** The ticket of the inpatient they stay with for the rest of their day. */
  inpatient: string | null;
  /** Their time with inpatients: as it has been so far, and as planned from here on. */
  attendances: Attendance[];
}

const POSTING = { checked: { shift: SHIFT, attendances: ATTENDANCES } };

export function postingsOn(db: Db, date: IsoDate): Posting[] {
  return remembered(db, `postings ${date}`, ["shifts", ...NAMES], () =>
    withNames(
      db,
      sql(db)`SELECT shift, inpatient, attendances FROM shifts WHERE date = ${date} ORDER BY rowid`.all(
        POSTING,
      ),
    ),
  );
}

export function hasPostings(db: Db, date: IsoDate): boolean {
  return sql(db)`SELECT 1 FROM shifts WHERE date = ${date} LIMIT 1`.column().length > 0;
}

export function postingOf(db: Db, date: IsoDate, interpreter: string): Posting | undefined {
  return withNames(
    db,
    sql(db)`
    SELECT shift, inpatient, attendances FROM shifts WHERE date = ${date} AND interpreter = ${interpreter}`.one(
      POSTING,
    ),
  );
}

export function reservationsOn(db: Db, date: IsoDate): Reservations {
  const rows = sql(db)`
    SELECT inpatient, interpreter FROM shifts WHERE date = ${date} AND inpatient IS NOT NULL`.all<
    Record<"inpatient" | "interpreter", string>
  >();
  return Object.fromEntries(rows.map(({ inpatient, interpreter }) => [inpatient, interpreter]));
}

export function slotsOn(db: Db, date: IsoDate): Slot[] {
  return remembered(db, `slots ${date}`, ["slots"], () =>
    sql(db)`
    SELECT ticket, interpreter, starts_at AS start, ends_at AS end, by_video AS byVideo FROM slots
    WHERE date = ${date} ORDER BY starts_at, ticket`.all({ flags: ["byVideo"] }),
  );
}

export function saveTimetable(db: Db, date: IsoDate, postings: Posting[], slots: Slot[]): void {
  sql(db)`DELETE FROM shifts WHERE date = ${date}`.run();
  sql(db)`DELETE FROM slots WHERE date = ${date}`.run();
  for (const { shift, inpatient, attendances } of withIds(db, postings))
    sql(db)`INSERT INTO shifts VALUES (${date}, ${shift.id}, ${shift}, ${inpatient}, ${attendances})`.run();
  writtenTo(db).days.add(date);
  for (const { ticket, interpreter, start, end, byVideo } of slots) {
    sql(
      db,
    )`INSERT INTO slots VALUES (${date}, ${ticket}, ${interpreter}, ${start}, ${end}, ${byVideo})`.run();
  }
}

/** What a calendar was last given for one event. Its sequence goes up with each change. */
export interface Issued {
  uid: string;
  event: Span & { summary: string; location: string | null; tentative: boolean; cancelled: boolean };
  sequence: number;
}

/** `reader` is an interpreter, or empty for the whole office's calendar. */
export function issuedEvents(db: Db, date: IsoDate, reader: string): Issued[] {
  return sql(
    db,
  )`SELECT uid, event, sequence FROM calendar_events WHERE date = ${date} AND reader = ${reader}`.all({
    checked: { event: CALENDAR_EVENT },
  });
}

/** Those in anyone's calendar. */
export function issuedUids(db: Db, date: IsoDate): Set<string> {
  return new Set(sql(db)`SELECT uid FROM calendar_events WHERE date = ${date}`.column<string>());
}

export function issueEvent(db: Db, date: IsoDate, reader: string, { uid, event, sequence }: Issued): void {
  sql(
    db,
  )`INSERT OR REPLACE INTO calendar_events VALUES (${date}, ${reader}, ${uid}, ${event}, ${sequence})`.run();
}
