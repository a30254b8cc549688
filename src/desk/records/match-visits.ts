// Which stored visit each row of a patient list speaks of. A reference alone does not say: a series has one for
// all of its dates, and a row number belongs to someone new each day.

import { groupBy, unique } from "../../domain/lists.ts";
import type { Visit } from "../../domain/records.ts";
import { addDays, type IsoDate, instantOf, wallClock } from "../../domain/time.ts";
import type { Table } from "../../files/read-table.ts";
import { datesSharing, hasList, type VisitEntry, visitEntriesOn } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import { Pairs } from "./merge.ts";
import { countedIn, hasReference, type Mention, mentionsIn, rowNumbers, skippedIn } from "./row-numbers.ts";

/** An older day says nothing more about a reference, and with row numbers every stored day would have to be read. */
const DAYS_REMEMBERED = 14;
/** A canceled row has little else to be known by, so a number as short as this is not trusted across dates. */
const SHORT_NUMBER = /^\d{1,3}$/;

export interface Matches {
  /** Every stored visit that the file could be speaking of. */
  stored: VisitEntry[];
  pairs: Pairs<Visit, VisitEntry>;
  /** The stored visits that the file marks as canceled. */
  withdrawn: Set<VisitEntry>;
  /** A reference came back from another date, and was taken as a row number. */
  hasRowNumbers: boolean;
  /** Coming visits that were left alone, though the file has their reference on a new date. */
  doubtful: VisitEntry[];
  /** Whether two rows, on different dates, are one patient's stay. */
  isSameStay(one: Visit, other: Visit): boolean;
}

/** `records` are the file's rows that beside-feed.ts has not matched, and `lists` the dates whose lists it replaces. */
export function matchVisits(
  desk: Desk,
  table: Table<"patients">,
  records: Visit[],
  lists: IsoDate[],
): Matches {
  const { db, settings } = desk;
  const skipped = skippedIn(table);
  const mentions = [...records.filter(hasReference), ...skipped];
  const stored = storedAround(desk, [...lists, ...records.map(({ date }) => date)], mentions).filter(
    ({ fed }) => !fed,
  );
  // Without the feed's rows, the numbers would have gaps.
  const whole = mentionsIn(table);
  const numbers = rowNumbers(whole, stored.map(asListed).filter(hasReference));
  const isNumbered = countedIn(whole);
  const isRowNumber = (row: Visit | Mention): boolean =>
    row.reference !== null && (isNumbered(row) || numbers.has(row.reference));

  const entriesOf = groupBy(stored, ({ record }) => record.reference);
  const mentionsOf = groupBy(mentions, ({ reference }) => reference);
  const isShared = ({ reference }: Visit): boolean =>
    reference !== null && [entriesOf, mentionsOf].some((index) => (index.get(reference)?.length ?? 0) > 1);

  const pairs = new Pairs(stored, records);
  const byLooks = (visit: Visit): unknown[] | null =>
    visit.reference === null || isRowNumber(visit) || isShared(visit)
      ? [visit.reference, ...looksOf(visit)]
      : null;
  pairs.join(byLooks, asListed);
  pairs.join((visit) => (visit.reference === null ? byLooks(visit) : null), asEdited);
  // One row more or less renumbers all of those below it.
  if (mentions.some(isRowNumber))
    pairs.join((visit) => (visit.reference === null ? null : looksOf(visit)), asListed);
  const onItsDate = (visit: Visit): unknown[] | null => {
    const { reference, date, type, language, location } = visit;
    return reference === null ? null : [reference, date, type, isRowNumber(visit) && [language, location]];
  };
  // A patient and a guardian may each have a visit, in their own language, under one reference.
  pairs.join((visit) => (isShared(visit) ? [onItsDate(visit), visit.language] : null), asListed);
  pairs.join(onItsDate, asListed);
  // The desk has moved it already, and the file now agrees.
  pairs.join((visit) => (isRowNumber(visit) ? null : onItsDate(visit)), asEdited);

  const skips = new Set(skipped.map(({ reference, date }) => `${date} ${reference}`));
  const withdrawn = new Set(
    stored.filter((entry) => {
      const visit = asListed(entry);
      const isItsOwnRow = lists.includes(visit.date) || (visit.type === "inpatient" && !isRowNumber(visit));
      return isItsOwnRow && skips.has(`${visit.date} ${visit.reference}`);
    }),
  );

  const isComing = ({ record: { date, time } }: VisitEntry): boolean =>
    instantOf(date, time ?? settings.opens, settings.timezone) > desk.now();
  const elsewhere = ({ reference, date }: Mention): VisitEntry[] =>
    entriesOf.get(reference)?.filter((entry) => asListed(entry).date !== date && !pairs.has(entry)) ?? [];
  const isAppointment = ({ record }: VisitEntry): boolean => record.type === "outpatient";
  const origins = (row: Mention): VisitEntry[] =>
    numbers.has(row.reference) ? [] : elsewhere(row).filter(isAppointment).filter(isComing);
  const isSeries = ({ reference }: Mention): boolean =>
    [entriesOf.get(reference)?.map(asListed), mentionsOf.get(reference)].some(
      (rows: Pick<Mention, "date">[] = []) => unique(rows.map(({ date }) => date)).length > 1,
    );
  const isDropped = (entry: VisitEntry): boolean => lists.includes(asListed(entry).date);
  const movedFrom = (row: Mention): VisitEntry[] =>
    origins(row).filter((entry) => speaks(entry, row) && (isDropped(entry) || !isSeries(row)));

  const arrivals = pairs
    .newcomers()
    .filter(hasReference)
    .filter(({ reference }) => entriesOf.has(reference));
  const hasRowNumbers = [...arrivals, ...skipped].some(
    (row) => numbers.has(row.reference) && elsewhere(row).length > 0,
  );
  const doubts: Mention[] = [];
  for (const row of arrivals.filter(({ type }) => type === "outpatient")) {
    const [origin] = movedFrom(row);
    if (origin) pairs.set(row, origin);
    else doubts.push(row);
  }
  for (const row of skipped) {
    // Once its date has a list, the visit that this row cancels may be one that has gone already.
    const isNews = row.date === null || (lists.includes(row.date) && !hasList(db, row.date));
    const gone = isNews && !SHORT_NUMBER.test(row.reference) ? movedFrom(row) : [];
    for (const entry of gone) withdrawn.add(entry);
    if (gone.length === 0) doubts.push(row);
  }

  return {
    stored,
    pairs,
    withdrawn,
    hasRowNumbers,
    doubtful: unique(doubts.filter((row) => !isSeries(row)).flatMap(origins)).filter(
      (entry) => entry.active && !isDropped(entry),
    ),
    isSameStay: (one, other) =>
      [one, other].every(({ type }) => type === "inpatient") &&
      one.reference === other.reference &&
      one.language === other.language &&
      (!isRowNumber(one) ||
        (one.until !== null && one.until === other.until && one.location === other.location)),
  };
}

/** The lists of `dates`, and of the recent and coming days that share a reference with the file. */
function storedAround({ db, settings, now }: Desk, dates: IsoDate[], mentions: Mention[]): VisitEntry[] {
  const own = unique([...dates, ...mentions.flatMap(({ date }) => date ?? [])]);
  const today = wallClock(now(), settings.timezone).date;
  const [first = today] = [...own, today].sort();
  const references = mentions.map(({ reference }) => reference);
  return visitEntriesOn(db, [
    ...own,
    ...datesSharing(db, unique(references), addDays(first, -DAYS_REMEMBERED)),
  ]);
}

export function asListed({ imported, record }: VisitEntry): Visit {
  return imported ?? record;
}

function asEdited({ record }: VisitEntry): Visit {
  return record;
}

function looksOf({ date, time, language, location, type }: Visit): unknown[] {
  return [date, time, language, location, type];
}

function speaks(entry: VisitEntry, { language }: Mention): boolean {
  return (
    language === undefined || [entry.record, asListed(entry)].some((visit) => visit.language === language)
  );
}
