import { isCall } from "../../domain/call-log.ts";
import type { HistoryRow } from "../../domain/records.ts";
import { addDays, type IsoDate } from "../../domain/time.ts";
import { arrivalsBetween, importedBetween } from "../../store/day/arrivals.ts";
import type { Desk } from "../desk.ts";
import { isSlip, matchRows } from "./match.ts";

/** The imported row that records each of a day's requests, by the request's id. Known calls are matched apart. */
export function loggedRows({ db, settings }: Desk, date: IsoDate): Map<number, HistoryRow> {
  const [before, after] = [addDays(date, -1), addDays(date, 1)];
  const rows = importedBetween(db, before, after).filter((row) => !isCall(row));
  if (rows.length === 0) return new Map();
  // The days on either side compete for the calls around midnight, so that none is counted twice.
  const own = arrivalsBetween(db, date);
  const all = [...arrivalsBetween(db, before), ...own, ...arrivalsBetween(db, after)];
  const matches = matchRows(
    all.filter((arrival) => !isSlip(arrival)),
    rows,
    settings.timezone,
  );
  return new Map(
    own.flatMap((arrival) => {
      const row = matches.get(arrival);
      return row ? [[arrival.id, row]] : [];
    }),
  );
}
