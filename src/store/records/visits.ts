import type { Fed } from "../../domain/feed.ts";
import type { Visit } from "../../domain/records.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { remembered } from "../database/memory.ts";
import { type Db, Fragment, type Query, sql } from "../database/sql.ts";
import { advanceMark } from "../upkeep/marks.ts";
import type { Numbered } from "./entry.ts";
import { VISIT_ENTRY, VISIT_FIELDS } from "./schemas.ts";

/** `fed` is the visit as the hospital's feed last gave it, if it has. */
export type VisitEntry = Numbered<Visit> & { ticket?: string; fed?: Fed };
/** A visit as the desk speaks of it: by ticket. The hospital's reference is left behind on purpose. */
export type ListedVisit = Omit<Visit, "reference"> & { ticket: string; row: number; fromDesk: boolean };

const FIELDS = `id AS row, ticket, date, time, type, language, location, until, interpreter, cover, minutes,
  in_person AS inPerson, telehealth, needs, interpreter_count AS interpreterCount, from_desk AS fromDesk`;

const LISTED = new Fragment(FIELDS);
const WHOLE = new Fragment(`${FIELDS}, reference, active, imported, fed`);

function entries(query: Query): VisitEntry[] {
  return query
    .all<Visit & Required<Omit<VisitEntry, "record">>>({
      checked: VISIT_ENTRY,
      flags: ["inPerson", "telehealth", "active", "fromDesk"],
    })
    .map(({ row, ticket, active, fromDesk, imported, fed, ...record }) => ({
      row,
      ticket,
      record,
      active,
      fromDesk,
      imported,
      ...(fed && { fed }),
    }));
}

export function visitEntries(db: Db): VisitEntry[] {
  return entries(sql(db)`SELECT ${WHOLE} FROM visits ORDER BY date, id`);
}

/** Those that are on one of these dates, or that a file listed there. */
export function visitEntriesOn(db: Db, dates: IsoDate[]): VisitEntry[] {
  return entries(sql(db)`
    SELECT ${WHOLE} FROM visits
    WHERE date IN (SELECT value FROM json_each(${dates})) OR imported ->> 'date' IN (SELECT value FROM json_each(${dates}))
    ORDER BY date, id`);
}

/** The dates of the visits that have one of these references, and had not ended before `since`. */
export function datesSharing(db: Db, references: string[], since: IsoDate): IsoDate[] {
  return sql(db)`
    SELECT DISTINCT date FROM visits INDEXED BY visits_by_last_day
    WHERE coalesce(until, date) >= ${since} AND reference IN (SELECT value FROM json_each(${references}))`.column();
}

export function entriesWith(db: Db, type: Visit["type"], reference: string): VisitEntry[] {
  return entries(
    sql(db)`SELECT ${WHOLE} FROM visits WHERE reference = ${reference} AND type = ${type} ORDER BY date, id`,
  );
}

/** The visits between two dates that have no reference, or one so short that it may only count a list's rows. */
export function withoutOwnId(db: Db, from: IsoDate, to: IsoDate): VisitEntry[] {
  return entries(sql(db)`
    SELECT ${WHOLE} FROM visits
    WHERE coalesce(until, date) BETWEEN ${from} AND ${to} AND date <= ${to}
      AND active AND fed IS NULL AND (reference IS NULL OR (length(reference) < 4 AND reference NOT GLOB '*[^0-9]*'))
    ORDER BY date, id`);
}

/** The feed's visits that are on one of these dates, that a file listed there, or that have one of these references. */
export function fedEntriesAround(db: Db, dates: IsoDate[], references: string[]): VisitEntry[] {
  return entries(sql(db)`
    SELECT ${WHOLE} FROM visits
    WHERE fed IS NOT NULL AND (reference IN (SELECT value FROM json_each(${references})) OR EXISTS (
      SELECT 1 FROM json_each(${dates}) WHERE value BETWEEN date AND coalesce(until, date) OR value = imported ->> 'date'))
    ORDER BY date, id`);
}

/** When each inpatient whose last day is `date` was discharged, by row, where the feed has said. */
export function dischargesOn(db: Db, date: IsoDate): Map<number, Instant> {
  const rows = sql(db)`
    SELECT id AS row, fed ->> 'leftAt' AS at FROM visits
    WHERE coalesce(until, date) = ${date} AND type = 'inpatient' AND at IS NOT NULL`.all<{
    row: number;
    at: Instant;
  }>();
  return new Map(rows.map(({ row, at }) => [row, at]));
}

export function visitEntry(db: Db, row: number): VisitEntry | undefined {
  return entries(sql(db)`SELECT ${WHOLE} FROM visits WHERE id = ${row}`)[0];
}

/** The day's list. A stay listed on several dates counts once, by its latest row up to that day. */
export function visitsOn(db: Db, date: IsoDate): ListedVisit[] {
  return remembered(db, `visits ${date}`, ["visits"], () =>
    sql(db)`
    SELECT ${LISTED} FROM visits AS visit
    WHERE active AND coalesce(until, date) >= ${date} AND date <= ${date} AND (type = 'inpatient' OR date = ${date})
      AND NOT EXISTS (SELECT 1 FROM visits WHERE ticket = visit.ticket AND date > visit.date AND date <= ${date})
    ORDER BY time, id`.all({ checked: VISIT_FIELDS, flags: ["inPerson", "telehealth", "fromDesk"] }),
  );
}

/** Whether a list has come for the day. Visits that were entered one by one say nothing of those still missing. */
export function hasList(db: Db, date: IsoDate): boolean {
  return sql(db)`SELECT 1 FROM lists WHERE date = ${date}`.column().length > 0;
}

export function markListed(db: Db, date: IsoDate): void {
  sql(db)`INSERT OR IGNORE INTO lists VALUES (${date})`.run();
}

export function referencesByTicket(db: Db): Map<string, string | null> {
  const rows = sql(db)`SELECT ticket, reference FROM visits`.all<{
    ticket: string;
    reference: string | null;
  }>();
  return new Map(rows.map(({ ticket, reference }) => [ticket, reference]));
}

export function knownLocations(db: Db): string[] {
  // This steps through the index from one place to the next. DISTINCT would read every stored visit.
  return sql(db)`
    WITH RECURSIVE places (name) AS (
      SELECT min(location) FROM visits
      UNION ALL SELECT (SELECT min(location) FROM visits WHERE location > name) FROM places WHERE name IS NOT NULL)
    SELECT name FROM places WHERE name IS NOT NULL`.column();
}

/** Returns the visit's ticket. A stored row is updated in place, since a replacement would fire no trigger for its old date. */
export function saveVisit(
  db: Db,
  { row, record: r, active, fromDesk, imported, fed, ...entry }: VisitEntry,
): string {
  const ticket = entry.ticket ?? `V${advanceMark(db, "visit-tickets")}`;
  if (row === undefined)
    sql(db)`
      INSERT INTO visits (ticket, reference, date, time, type, language, location, until, interpreter, cover, minutes,
        in_person, telehealth, needs, interpreter_count, active, from_desk, imported, fed)
      VALUES (${ticket}, ${r.reference}, ${r.date}, ${r.time}, ${r.type}, ${r.language}, ${r.location}, ${r.until},
        ${r.interpreter}, ${r.cover}, ${r.minutes}, ${r.inPerson}, ${r.telehealth}, ${r.needs}, ${r.interpreterCount},
        ${active}, ${fromDesk}, ${imported}, ${fed})`.run();
  else
    sql(db)`
      UPDATE visits SET reference = ${r.reference}, date = ${r.date}, time = ${r.time}, type = ${r.type},
        language = ${r.language}, location = ${r.location}, until = ${r.until}, interpreter = ${r.interpreter},
        cover = ${r.cover}, minutes = ${r.minutes}, in_person = ${r.inPerson}, telehealth = ${r.telehealth},
        needs = ${r.needs}, interpreter_count = ${r.interpreterCount}, active = ${active},
        from_desk = ${fromDesk}, imported = ${imported}, fed = ${fed}
      WHERE id = ${row}`.run();
  return ticket;
}

export function deleteVisit(db: Db, row: number | undefined): void {
  sql(db)`DELETE FROM visits WHERE id = ${row}`.run();
}
