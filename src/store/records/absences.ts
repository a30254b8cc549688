import type { Absence } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";
import type { Numbered } from "./entry.ts";
import { ABSENCE_ENTRY, ABSENCE_FIELDS } from "./schemas.ts";

/** Those that last until `from` or later. */
export function absenceEntries(db: Db, from: IsoDate = ""): Numbered<Absence>[] {
  return sql(db)`
    SELECT id AS row, interpreter AS id, date, until, hours, active, from_desk AS fromDesk, imported
    FROM absences WHERE coalesce(until, date) >= ${from} ORDER BY date, row`
    .all<Absence & Omit<Numbered<Absence>, "record">>({
      checked: ABSENCE_ENTRY,
      flags: ["active", "fromDesk"],
    })
    .map(({ row, active, fromDesk, imported, ...record }) => ({ row, record, active, fromDesk, imported }));
}

export function activeAbsences(db: Db, from?: IsoDate): Absence[] {
  return absenceEntries(db, from).flatMap(({ record, active }) => (active ? record : []));
}

export function saveAbsence(db: Db, { row, record: r, active, fromDesk, imported }: Numbered<Absence>): void {
  sql(db)`
    INSERT OR REPLACE INTO absences (id, interpreter, date, until, hours, active, from_desk, imported)
    VALUES (${row}, ${r.id}, ${r.date}, ${r.until}, ${r.hours}, ${active}, ${fromDesk}, ${imported})`.run();
}

export function deleteAbsence(db: Db, row: number | undefined): void {
  sql(db)`DELETE FROM absences WHERE id = ${row}`.run();
}

/** The time off that the roster's dated schedule implies. It is kept as the desk's own, so only a roster changes it. */
export function scheduleGaps(db: Db): Absence[] {
  return sql(db)`
    SELECT interpreter AS id, date, until, hours FROM absences WHERE from_schedule ORDER BY absences.id`.all({
    checked: ABSENCE_FIELDS,
  });
}

export function replaceScheduleGaps(db: Db, gaps: Absence[]): void {
  sql(db)`DELETE FROM absences WHERE from_schedule`.run();
  for (const { id, date, until, hours } of gaps) {
    sql(db)`
      INSERT INTO absences (interpreter, date, until, hours, active, from_desk, from_schedule)
      VALUES (${id}, ${date}, ${until}, ${hours}, TRUE, TRUE, TRUE)`.run();
  }
}
