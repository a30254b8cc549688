import type { IsoDate, Span } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";

/** The hours that timesheets give for a day's bookings as a whole, by booking id. */
export function sheetHoursOn(db: Db, date: IsoDate): Map<string, Span> {
  const rows = sql(db)`
    SELECT code, started_at AS start, ended_at AS end FROM booking_hours JOIN bookings ON bookings.id = booking
    WHERE date = ${date}`.all<Span & { code: string }>();
  return new Map(rows.map(({ code, ...span }) => [code, span]));
}

export function saveSheetHours(db: Db, booking: number, { start, end }: Span): void {
  sql(db)`INSERT OR REPLACE INTO booking_hours VALUES (${booking}, ${start}, ${end})`.run();
}

export function datesWithTimesheets(db: Db, from: IsoDate, to: IsoDate): IsoDate[] {
  return sql(db)`
    SELECT date FROM booking_hours JOIN bookings ON bookings.id = booking WHERE date BETWEEN ${from} AND ${to}
    UNION SELECT date FROM requests JOIN endings ON endings.id = requests.ending
    WHERE date BETWEEN ${from} AND ${to} AND endings.ending ->> 'source' = 'timesheet' ORDER BY date`.column();
}
