import type { Instant, IsoDate } from "../../domain/time.ts";
import type { Db } from "../database/sql.ts";
import { sql } from "../database/sql.ts";

/** What someone was last told about one subject. */
export interface Told {
  subject: string;
  recipient: string;
  /** The day that it is about. */
  date: IsoDate;
  /** What they will act on. */
  gist: string;
  at: Instant;
}

export function toldAbout(db: Db, subject: string): Told | undefined {
  return sql(db)`SELECT * FROM promises WHERE subject = ${subject}`.one();
}

/** Both ends count. */
export function toldBetween(db: Db, first: string, last: string): Told[] {
  return sql(db)`SELECT * FROM promises WHERE subject BETWEEN ${first} AND ${last}`.all<Told>();
}

export function saveTold(db: Db, { subject, recipient, date, gist, at }: Told): void {
  sql(db)`INSERT OR REPLACE INTO promises VALUES (${subject}, ${recipient}, ${date}, ${gist}, ${at})`.run();
}

export function deleteTold(db: Db, subject: string): void {
  sql(db)`DELETE FROM promises WHERE subject = ${subject}`.run();
}
