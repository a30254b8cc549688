// A list and the feed can both speak of one visit. The list was exported at some earlier time, so while the feed is
// being heard its word stands, and the list adds only what the feed does not say, such as a visit's needs.

import { isDeepStrictEqual } from "node:util";
import { FED_FIELDS } from "../../domain/feed.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import { BLANK_VISIT, type Visit } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { count, listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { loadSubject } from "../../store/records/feed.ts";
import { fedEntriesAround, type VisitEntry, visitEntriesOn } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import { feedPulse } from "./feed-pulse.ts";
import { changedFields, type Merge, Pairs } from "./merge.ts";
import { countedIn, mentionsIn } from "./row-numbers.ts";

export interface BesideFeed {
  /** The feed's visits that the file could be speaking of. */
  stored: VisitEntry[];
  /** The rows that the feed has not spoken of. */
  rest: Visit[];
  /** What the other rows do to the feed's visits. */
  merged: Pick<Merge<Visit, VisitEntry>, "added" | "changed" | "removed" | "touched">;
  warnings: string[];
}

/** `lists` are the dates whose lists the file replaces. */
export function besideFeed(desk: Desk, table: Table<"patients">, lists: IsoDate[]): BesideFeed {
  const { db } = desk;
  const { records } = table;
  const merged: BesideFeed["merged"] = { added: [], changed: [], removed: [], touched: [] };
  const pulse = feedPulse(desk);
  if (!pulse) return { stored: [], rest: records, merged, warnings: [] };

  const isNumbered = countedIn(mentionsIn(table));
  const idOf = (row: Visit): string | null => (isNumbered(row) ? null : row.reference);
  const dates = unique([...lists, ...records.map(({ date }) => date)]);
  const stored = fedEntriesAround(
    db,
    dates,
    records.flatMap((row) => idOf(row) ?? []),
  );
  const isSeries = seriesAmong(desk, records, dates);
  const pairs = pairsWith(stored, records, idOf, isSeries);
  const stays = stored.filter(({ record }) => record.type === "inpatient");

  const overruled: VisitEntry[] = [];
  const rest: Visit[] = [];
  let ended = 0;
  for (const row of records) {
    const entry = pairs.get(row);
    const reference = idOf(row);
    if (entry) {
      // A census has one day of a stay, so it never replaces the feed's dates.
      const isListNewer = pulse.isSilent && row.type === "outpatient";
      const next = withRow(entry, row, isListNewer);
      const fields = Object.keys(changedFields(entry.record, next.record));
      if (next.active && !entry.active) merged.added.push(next);
      else if (next.active && fields.length > 0) merged.changed.push({ ...next, fields });
      else if (!isDeepStrictEqual(next, entry)) merged.touched.push(next);
      if (!next.active || differs(next.record, row)) overruled.push(entry);
    } else if (reference === null) rest.push(row);
    else if (!pulse.isSilent && !isSeries(row) && loadSubject(db, { type: row.type, reference })?.ended)
      ended++;
    else if (row.type === "outpatient" || !stays.some(({ record }) => isSameStay(record, row)))
      rest.push(row);
  }

  const canceled = new Set(table.withdrawn.flatMap((row) => (isNumbered(row) ? [] : row.id)));
  for (const entry of pairs.leftOut()) {
    const { active, record, imported } = entry;
    if (!active || record.type === "inpatient" || !lists.includes(record.date)) continue;
    if (!canceled.has(record.reference) && imported?.date !== record.date) continue;
    if (pulse.isSilent) merged.removed.push(entry);
    else overruled.push(entry);
  }

  const warnings = [
    overruled.length > 0 &&
      `This list disagrees with the hospital's feed about ${listed(overruled.map(({ ticket }) => ticket ?? ""))}, so the list was not followed there. If it is right, change the visit with /interpreters patients.`,
    ended > 0 && `${count(ended, "row was", "rows were")} left out, as canceled or discharged in the feed.`,
  ];
  return { stored, rest, merged, warnings: warnings.filter((warning) => warning !== false) };
}

/** Whether a row is one date of several under its reference. The feed's word on another date is then not about it. */
function seriesAmong({ db }: Desk, rows: Visit[], dates: IsoDate[]): (row: Visit) => boolean {
  const rowsOf = groupBy(rows, ({ reference }) => reference);
  const filesOwn = new Set(
    visitEntriesOn(db, dates).flatMap(({ fed, record }) => (fed ? [] : `${record.reference} ${record.date}`)),
  );
  return ({ type, reference, date }) =>
    type === "outpatient" &&
    (filesOwn.has(`${reference} ${date}`) ||
      (rowsOf.get(reference) ?? []).some((other) => other.date !== date));
}

function pairsWith(
  stored: VisitEntry[],
  rows: Visit[],
  idOf: (row: Visit) => string | null,
  isSeries: (row: Visit) => boolean,
): Pairs<Visit, VisitEntry> {
  const pairs = new Pairs(stored, rows);
  const entriesOf = groupBy(stored, ({ record }) => record.reference);
  const rowsOf = groupBy(rows, idOf);
  const wasOn = ({ record, imported }: VisitEntry, { date }: Visit): boolean =>
    [record.date, imported?.date].includes(date);
  const tests: ((entry: VisitEntry, row: Visit) => boolean)[] = [
    (entry, row) => wasOn(entry, row) && entry.record.language === row.language,
    (entry, row) => row.type === "inpatient" && entry.record.language === row.language,
    (_, row) => !isSeries(row) && !rowsOf.get(row.reference)?.some((other) => pairs.get(other)),
  ];
  for (const isIt of tests) {
    for (const row of pairs.newcomers().filter((each) => idOf(each) !== null)) {
      const free = entriesOf.get(row.reference)?.filter((entry) => !pairs.has(entry)) ?? [];
      const entry = free.find((each) => each.record.type === row.type && isIt(each, row));
      if (entry) pairs.set(row, entry);
    }
  }
  for (const row of pairs.newcomers().filter((each) => idOf(each) === null)) {
    const entry = pairs
      .leftOut()
      .find(({ record, imported }) => looksLike(record, row) || (imported && looksLike(imported, row)));
    if (entry) pairs.set(row, entry);
  }
  return pairs;
}

/** For a row with no id of its own. */
export function looksLike(visit: Visit, row: Visit): boolean {
  return (
    visit.type === row.type &&
    visit.language === row.language &&
    visit.location === row.location &&
    (visit.type === "inpatient"
      ? visit.date <= (row.until ?? row.date) && row.date <= (visit.until ?? visit.date)
      : visit.date === row.date && visit.time === row.time)
  );
}

function isSameStay(stay: Visit, row: Visit): boolean {
  return stay.reference === row.reference && stay.language === row.language;
}

function differs(visit: Visit, row: Visit): boolean {
  return row.type === "outpatient"
    ? visit.date !== row.date || visit.time !== row.time || visit.language !== row.language
    : (visit.until ?? visit.date) < row.date;
}

function withRow(entry: VisitEntry, row: Visit, isListNewer: boolean): VisitEntry {
  const { record, imported, fed = {} } = entry;
  const news = changedFields<Partial<Visit>>(imported ?? BLANK_VISIT, row);
  const feeds = FED_FIELDS.filter((name) => fed[name] !== undefined || name === "until");
  const own = Object.fromEntries(
    feeds.map((name) => [name, (isListNewer ? row[name] : null) ?? record[name]]),
  );
  return {
    ...entry,
    record: { ...record, ...news, ...own, reference: record.reference },
    active: entry.active || (isListNewer && !isDeepStrictEqual(imported, row)),
    imported: row,
    // What the list has changed is news again when the feed next says otherwise.
    fed: isListNewer ? { ...fed, ...own } : fed,
  };
}
