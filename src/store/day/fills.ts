import type { BareStep } from "../../domain/fill.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import type { Db } from "../database/sql.ts";
import { sql } from "../database/sql.ts";
import { withNames } from "../records/names.ts";

/** No more of a booking than its agency's record needs. */
export interface AskedFor {
  date: IsoDate;
  agency: string;
  language: Language;
  steps: BareStep[];
}

interface Row extends BareStep, Pick<AskedFor, "date" | "language"> {
  booking: number;
  agency: string | null;
}

/** Whole records hold their contracts, and would be slow to read for months at a time. */
export function askedForBetween(db: Db, from: IsoDate, to: IsoDate): AskedFor[] {
  const rows = sql(db)`
    SELECT booking, date, step ->> 'kind' AS kind, step ->> 'from' AS "from",
      step ->> '$.terms.agency' AS agency, step ->> '$.terms.languages[0]' AS language
    FROM bookings JOIN booking_steps AS steps ON booking = bookings.id
    WHERE date BETWEEN ${from} AND ${to} ORDER BY booking, steps.id`.all<Row>();
  return [...groupBy(withNames(db, rows), ({ booking }) => booking).values()].flatMap((steps) => {
    const [{ date, agency, language }] = steps as [Row];
    return agency === null ? [] : { date, agency, language, steps };
  });
}
