import type { ClinicDay } from "../../domain/clinic.ts";
import { fold } from "../../domain/suggest.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";

export interface ToldClinic {
  subject: string;
  recipient: string;
  day: ClinicDay;
}

/** It names the recipient, so that a message that has failed does not count against their successor. */
export function clinicSubject(date: IsoDate, place: string, recipient: string): string {
  return `clinic:${date}:${fold(place)}:${recipient}`;
}

// A semicolon sorts next after a colon, so these read a range of the promises' key.

export function clinicsToldOf(db: Db, date: IsoDate): ToldClinic[] {
  return sql(db)`
    SELECT subject, recipient, gist AS day FROM promises
    WHERE subject > ${`clinic:${date}:`} AND subject < ${`clinic:${date};`}`.all({ json: ["day"] });
}

export function datesToldToClinics(db: Db, from: IsoDate): IsoDate[] {
  return sql(db)`
    SELECT DISTINCT date FROM promises WHERE subject > ${`clinic:${from}`} AND subject < 'clinic;'`.column();
}

/** The days on which a clinic is counted as told by a message that cannot reach it. */
export function datesWithLostClinics(db: Db, from: IsoDate, canMail: boolean): IsoDate[] {
  return sql(db)`
    SELECT DISTINCT date FROM promises JOIN outbox USING (subject)
    WHERE promises.subject > ${`clinic:${from}`} AND promises.subject < 'clinic;'
      AND ((ts IS NULL AND due_at IS NULL AND failure IS NOT NULL) OR (via = 'mail' AND NOT ${canMail}))`.column();
}

/** When a day's clinics are next to be brought up to date. Infinity if no news is being held. */
export function newsDueAt(db: Db, date: IsoDate): Instant {
  return sql(db)`SELECT due_at FROM clinic_news WHERE date = ${date}`.column<Instant>()[0] ?? Infinity;
}

export function heldNews(db: Db): { date: IsoDate; dueAt: Instant }[] {
  return sql(db)`SELECT date, due_at AS dueAt FROM clinic_news`.all();
}

export function holdNews(db: Db, date: IsoDate, dueAt: Instant): void {
  if (dueAt === newsDueAt(db, date)) return;
  if (dueAt === Infinity) sql(db)`DELETE FROM clinic_news WHERE date = ${date}`.run();
  else sql(db)`INSERT OR REPLACE INTO clinic_news VALUES (${date}, ${dueAt})`.run();
}
