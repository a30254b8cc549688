import type { Source } from "../../domain/outcome.ts";
import type { HistoryRow } from "../../domain/records.ts";
import type { Request } from "../../domain/request.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { remembered } from "../database/memory.ts";
import { type Db, sql } from "../database/sql.ts";

/** What the patient list said of a visit, while it is still kept. */
interface Listing {
  booked: number | null;
  reference: string | null;
}

/** A request as the forecast needs it. */
export interface SeenRequest
  extends Listing,
    Pick<Request, "id" | "arrivedAt" | "urgency" | "language" | "place" | "listed" | "state"> {
  closedAt: Instant | null;
  source: Source | null;
  /** When its first interpreter began. */
  startedAt: Instant | null;
  /** Null unless it ended in a finished session. Two interpreters at once make one session. */
  minutes: number | null;
}

export function arrivalsBetween(db: Db, from: IsoDate, to: IsoDate = from): SeenRequest[] {
  return sql(db)`
    SELECT requests.id, arrived_at AS arrivedAt, endings.ending ->> 'at' AS closedAt, endings.ending ->> 'source' AS source,
      urgency, requests.language, place, listed, coalesce(endings.ending ->> 'outcome', state) AS state, visits.minutes AS booked, visits.reference,
      (SELECT min(started_at) FROM jobs WHERE request = requests.id) AS startedAt,
      (SELECT max(1, round((max(ended_at) - min(started_at)) / 60000.0)) FROM jobs
        WHERE request = requests.id AND jobs.state = 'done' AND NOT assumed
          AND endings.ending ->> 'outcome' IN ('in-person', 'staff-video')) AS minutes
    FROM requests LEFT JOIN endings ON endings.id = requests.ending LEFT JOIN visits ON visits.id = (
      SELECT id FROM visits WHERE listed AND ticket = requests.ticket AND date <= requests.date
      ORDER BY date DESC LIMIT 1)
    WHERE requests.date BETWEEN ${from} AND ${to} ORDER BY requests.id`.all({ flags: ["listed"] });
}

export type ImportedRow = HistoryRow & Listing;

/**
 * The imported history, with the booked length of each visit that a row names. Listed visits are most of a
 * history and teach only how sessions go, so only their last year is read.
 */
export function importedBetween(db: Db, from: IsoDate, to: IsoDate): ImportedRow[] {
  return sql(db)`
    SELECT date, time, language, minutes, type, location, reference, no_show AS noShow, mode, provider, amount,
      (SELECT minutes FROM visits INDEXED BY visits_by_reference
        WHERE reference = history.reference AND history.date BETWEEN date AND coalesce(until, date)
        ORDER BY date DESC LIMIT 1) AS booked
    FROM known_history AS history
    WHERE date BETWEEN ${from} AND ${to} AND (type <> 'outpatient' OR date > (
      SELECT date(date, '-1 year') FROM history WHERE type = 'outpatient' AND date <= ${to} ORDER BY date DESC LIMIT 1))
    ORDER BY date, time, id`.all({ flags: ["noShow"] });
}

/** Changes when the latest day before `date` gains or closes a request. */
export function arrivalsVersion(db: Db, date: IsoDate): unknown {
  return remembered(db, `arrivals version ${date}`, ["requests"], () =>
    sql(db)`
    SELECT max(id) AS last, count(ending) AS closed FROM requests
    WHERE date = (SELECT max(date) FROM requests WHERE date < ${date})`.all(),
  );
}

/** The minutes booked on the latest patient list up to `date`: 0 if it gives no lengths. */
export function lastBookedMinutes(db: Db, date: IsoDate): number {
  const [minutes = 0] = remembered(db, `booked minutes ${date}`, ["visits"], () =>
    sql(db)`
    SELECT total(minutes) FROM visits WHERE active AND coalesce(until, date) = (
      SELECT coalesce(until, date) FROM visits WHERE coalesce(until, date) <= ${date} AND time IS NOT NULL
      ORDER BY coalesce(until, date) DESC LIMIT 1)`.column<number>(),
  );
  return minutes;
}

/** It moves when older lists are imported, and when they are purged. */
export function oldestVisitDate(db: Db): IsoDate | null {
  return sql(db)`SELECT min(coalesce(until, date)) FROM visits`.column<IsoDate | null>()[0] ?? null;
}
