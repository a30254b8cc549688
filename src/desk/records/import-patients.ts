import { isSignLanguage, languageName, NO_LANGUAGE } from "../../domain/language.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import type { Language, Visit } from "../../domain/records.ts";
import { formatClockTime, type IsoDate } from "../../domain/time.ts";
import { count, dayName, listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import type { Db } from "../../store/database/sql.ts";
import { storedRates } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { markListed, type VisitEntry } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import { besideFeed } from "./beside-feed.ts";
import { type Changes, summary } from "./changes.ts";
import { asListed, type Matches, matchVisits } from "./match-visits.ts";
import { type Merge, mergePairs } from "./merge.ts";
import { addVisit, cancelVisit, changeVisit } from "./visit-changes.ts";

const BOTH_KINDS = "A day's list must have its inpatients and its outpatients in one file.";

export function patientChanges(desk: Desk, table: Table<"patients">): Changes {
  const { records, dates: appointmentDates, rows } = table;
  const dates = unique([...appointmentDates, ...records.map(({ date }) => date)]).sort();
  // An inpatient's date may be a day of admission. It stands for a day's list only if the file has no other date.
  const lists = dates.length === 1 ? dates : appointmentDates;
  const shortStays = records.filter((visit) => isOneDayStay(visit) && !lists.includes(visit.date));
  const fed = besideFeed(desk, table, lists);
  const matches = matchVisits(desk, table, fed.rest, lists);
  const { stored, withdrawn, doubtful } = matches;
  const merged = mergePairs(matches.pairs, (entry) => {
    const visit = asListed(entry);
    return (
      withdrawn.has(entry) ||
      lists.includes(visit.date) ||
      (isOneDayStay(visit) && shortStays.some(({ date }) => date === visit.date))
    );
  });
  merged.added.push(...fed.merged.added);
  merged.changed.push(...fed.merged.changed);
  merged.removed.push(...fed.merged.removed);
  merged.touched.push(...fed.merged.touched);
  const { warnings, ...counts } = summary(merged, describeVisit);
  const lost = merged.removed.map(({ record }) => record);
  const leftBehind = shortStays
    .filter((stay) => fed.rest.includes(stay))
    .filter(
      ({ date, reference }) =>
        date !== dates.at(-1) &&
        !records.some((other) => reference && other.reference === reference && other.date > date),
    );
  const leftOut = merged.removed.flatMap((entry) => (withdrawn.has(entry) ? [] : entry.record));
  const cutShort = leftOut.filter(({ date, until }) => until !== null && until > date);
  const standing = [...stored, ...fed.stored].flatMap(({ active, record }) => (active ? record : []));
  return {
    ...counts,
    warnings: [
      ...warnings,
      ...fed.warnings,
      ...rosterWarnings(desk.db, records, rows),
      matches.hasRowNumbers &&
        "This list uses another day's references again, so they were taken as row numbers, and no visit was moved or canceled on another day. To have moves followed, export each appointment's own number.",
      doubtful.length > 0 &&
        `This list has the reference of ${listed(doubtful.map(({ ticket, record }) => `${ticket} (${describeVisit(record)})`))} on another date, but may mean a different visit, so nothing was moved or canceled. If it is the same one, remove it from its old day.`,
      leftBehind.length > 0 &&
        `The inpatient in row ${listed(leftBehind.map((visit) => String(rows[records.indexOf(visit)])))} has no last day, so they are covered on that row's date only. If they are still here, fill in "until".`,
      cutShort.length > 0 &&
        `This list leaves out, and so ends, ${count(cutShort.length, "stay")} that began on its date: ${cutShort.map(describeVisit).join("; ")}. ${BOTH_KINDS}`,
      dates.length === 0 && lost.length === 0 && "The file lists no visits, so no day's list has changed.",
    ].filter((warning) => warning !== false),
    // A few cancellations are ordinary, even if they empty a day.
    danger:
      lost.length <= 2 && leftOut.length === 0 ? null : dangerOf(lost, standing, records, appointmentDates),
    write() {
      writeVisits(desk, merged, matches);
      for (const date of lists) markListed(desk.db, date);
    },
  };
}

function writeVisits(desk: Desk, merged: Merge<Visit, VisitEntry>, { stored, isSameStay }: Matches): void {
  const stays = groupBy(
    stored.filter(({ record }) => record.type === "inpatient" && record.reference !== null),
    ({ record }) => record.reference,
  );
  const arrivals: VisitEntry[] = merged.added;
  for (const entry of [...arrivals, ...merged.changed, ...merged.touched]) {
    const { record } = entry;
    if (entry.row !== undefined) {
      changeVisit(desk, entry, record);
      continue;
    }
    const earlier = stays.get(record.reference) ?? [];
    const stay = earlier.findLast((other) => isSameStay(record, asListed(other)));
    const ticket = addVisit(desk, { ...entry, ticket: stay?.ticket });
    if (record.type === "inpatient" && record.reference !== null)
      stays.set(record.reference, [...earlier, { ...entry, ticket }]);
  }
  // No file lists these any longer, so there is nothing to hide them from.
  for (const entry of [...merged.removed, ...merged.forgotten])
    cancelVisit(desk, { ...entry, imported: null });
}

function isOneDayStay({ type, until }: Visit): boolean {
  return type === "inpatient" && until === null;
}

function dangerOf(
  lost: Visit[],
  standing: Visit[],
  incoming: Visit[],
  appointmentDates: IsoDate[],
): string | null {
  const isCensus = appointmentDates.length === 0 && lost.some(({ type }) => type === "outpatient");
  const before = groupBy(standing, ({ date }) => date);
  const gutted = [...groupBy(lost, ({ date }) => date)].flatMap(([date, { length }]) => {
    const size = before.get(date)?.length ?? 0;
    const emptied = length === size && !incoming.some((visit) => visit.date === date);
    // Replacing one or two visits with others is an ordinary correction.
    return isCensus || emptied || length > Math.max(2, size / 2)
      ? `${length} of the ${count(size, "visit")} on ${dayName(date)}`
      : [];
  });
  if (gutted.length === 0) return null;
  return `It would remove ${listed(gutted)}.${isCensus ? ` It has only inpatients. ${BOTH_KINDS}` : ""}`;
}

function describeVisit({ date, time, type, language, location }: Visit): string {
  const when = time === null ? dayName(date) : `${dayName(date)} ${formatClockTime(time)}`;
  return [when, `${languageName(language)} ${type}`, location].filter(Boolean).join(", ");
}

function rosterWarnings(db: Db, visits: Visit[], rows: number[]): string[] {
  const roster = activeRoster(db);
  if (roster.length === 0) return [];
  const rates = storedRates(db);
  const isServed = (language: Language): boolean =>
    roster.some(({ languages }) => languages.includes(language)) ||
    rates.some(({ languages }) =>
      languages === "spoken" ? !isSignLanguage(language) : languages.includes(language),
    );
  const unspoken = unique(visits.map(({ language }) => language)).filter(
    (language) => language !== NO_LANGUAGE && !isServed(language),
  );
  const strangers = visits.flatMap(({ interpreter }, index) =>
    interpreter && !roster.some(({ id }) => id === interpreter) ? String(rows[index]) : [],
  );
  return [
    unspoken.length > 0 &&
      `Nobody on the roster speaks ${listed(unspoken.map(languageName))}. Add an interpreter, or a rate for an agency or a phone service that does.`,
    strangers.length > 0 &&
      `The interpreter named in row ${listed(strangers)} is not an id on the roster, so another will be reserved.`,
  ].filter((warning) => warning !== false);
}
