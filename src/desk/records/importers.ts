import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { groupBy, unique, without } from "../../domain/lists.ts";
import type { Absence, Encounter, TableKind, Visit } from "../../domain/records.ts";
import { formatClockTime, type IsoDate } from "../../domain/time.ts";
import { count, dayName, listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { findHoles } from "../../forecast/holes.ts";
import { absenceEntries, deleteAbsence, saveAbsence } from "../../store/absences.ts";
import type { Numbered } from "../../store/entry.ts";
import { changeHistory, historyBetween, historySize } from "../../store/history.ts";
import { activeRoster, nameOf, rosterEntries, saveInterpreter } from "../../store/roster.ts";
import type { Db } from "../../store/sql.ts";
import { deleteVisit, saveVisit, visitEntriesFor } from "../../store/visits.ts";
import { type Merge, merge } from "./merge.ts";

/** What an import would do, worked out before anything is written. */
export interface Changes {
  added: number;
  changed: number;
  removed: number;
  warnings: string[];
  /** One line for each change, where they are few enough to read. None holds a reference. */
  lines: string[];
  /** Why it needs confirming, if it does. */
  danger: string | null;
  write(): void;
}

export const IMPORTERS: { [K in TableKind]: (db: Db, table: Table<K>) => Changes } = {
  roster(db, { records }) {
    const stored = rosterEntries(db);
    const size = stored.filter(({ active }) => active).length;
    if (records.length === 0 && size === 0) {
      throw new InputError("That roster has nobody on it. Add a row for each interpreter under the header.");
    }
    const merged = merge(stored, records, { keyOf: ({ id }) => id, covers: () => true });
    return {
      ...summary(merged, ({ name, id }) => `${name} (${id})`),
      danger:
        merged.removed.length > size / 2
          ? `It would take ${merged.removed.length} of the ${count(size, "interpreter")} off the roster.`
          : null,
      write() {
        for (const entry of kept(merged)) saveInterpreter(db, entry);
        for (const entry of dropped(merged)) saveInterpreter(db, { ...entry, active: false, imported: null });
      },
    };
  },

  patients(db, { records, dates: listDates, rows }) {
    const dates = unique([...listDates, ...records.map(({ date }) => date)]).sort();
    const isList = (date: IsoDate): boolean => listDates.includes(date) || date === dates.at(-1);
    const isOneDayStay = ({ type, until }: Visit): boolean => type === "inpatient" && until === null;
    // On an earlier date with only inpatients the file speaks for no appointment, and for no stay that goes on.
    const oneDayStays = records.flatMap((visit, index) =>
      isOneDayStay(visit) && !isList(visit.date) ? { date: visit.date, row: String(rows[index]) } : [],
    );
    const covers = (visit: Visit): boolean =>
      isList(visit.date) || (isOneDayStay(visit) && oneDayStays.some(({ date }) => date === visit.date));
    const stored = visitEntriesFor(
      db,
      dates,
      records.map(({ reference }) => reference),
    );
    const merged = merge(stored, records, { keyOf: visitKey, covers });
    const { warnings, ...counts } = summary(merged, describeVisit);
    const before = groupBy(
      stored.filter(({ active }) => active),
      ({ record }) => record.date,
    );
    const gutted = [...groupBy(merged.removed, ({ record }) => record.date)].flatMap(([date, lost]) => {
      const size = before.get(date)?.length ?? 0;
      const emptied = lost.length === size && !records.some((visit) => visit.date === date);
      // Replacing one or two visits with others is an ordinary correction.
      return emptied || lost.length > Math.max(2, size / 2)
        ? `${lost.length} of the ${count(size, "visit")} on ${dayName(date)}`
        : [];
    });
    return {
      ...counts,
      warnings: [
        ...warnings,
        ...rosterWarnings(db, records, rows),
        ...(oneDayStays.length > 0
          ? [
              `The inpatient in row ${listed(oneDayStays.map(({ row }) => row))} has no last day, so is covered on that row's date only. If they are still here, fill in "until".`,
            ]
          : []),
        ...(dates.length === 0 ? ["The file lists no visits, so no day's list has changed."] : []),
      ],
      danger: gutted.length > 0 ? `It would remove ${listed(gutted)}.` : null,
      write() {
        for (const entry of kept(merged)) saveVisit(db, entry);
        for (const { row } of dropped<Visit>(merged)) deleteVisit(db, row);
      },
    };
  },

  absences(db, { records, rows }) {
    const ids = new Set(rosterEntries(db).map(({ record }) => record.id));
    const problems = records.flatMap(({ id }, index) =>
      ids.has(id)
        ? []
        : {
            row: rows[index],
            column: "id",
            message: `Nobody on the roster has the id "${id}". Correct it, or import the roster first.`,
          },
    );
    if (problems.length > 0)
      throw new InputError("Some absences are for unknown people, so nothing was imported.", problems);

    // Time off reported at the desk is a separate fact: a file never rewrites it, and need not repeat it.
    const stored = absenceEntries(db);
    const atDesk = stored.filter(({ fromDesk }) => fromDesk);
    const fresh = records.filter(
      (absence) => !atDesk.some(({ record }) => isDeepStrictEqual(record, absence)),
    );
    const keyOf = ({ id, date }: Absence): string => `${date} ${id}`;
    const keys = new Set(records.map(keyOf));
    const merged = merge(without(stored, atDesk), fresh, {
      keyOf,
      covers: (absence) => keys.has(keyOf(absence)),
    });
    return {
      ...summary(
        merged,
        ({ id, date, until }) => `${nameOf(db, id)}, ${dayName(date)}${until ? ` to ${dayName(until)}` : ""}`,
      ),
      danger: null,
      write() {
        for (const entry of kept(merged)) saveAbsence(db, entry);
        for (const { row } of dropped<Absence>(merged)) deleteAbsence(db, row);
      },
    };
  },

  history(db, { records }) {
    const inOrder = records.toSorted(byTime);
    const [first, last] = [inOrder[0], inOrder.at(-1)];
    const covered =
      first && last
        ? historyBetween(db, first.date, last.date).filter(
            (old) => byTime(first, old) <= 0 && byTime(old, last) <= 0,
          )
        : [];
    const keyOf = ({ date, time, language, minutes, type }: Encounter): string =>
      [date, time, language, minutes, type].join();
    const unmatched = groupBy(covered, keyOf);
    const added = inOrder.filter((encounter) => !unmatched.get(keyOf(encounter))?.pop());
    const removed = [...unmatched.values()].flat();
    const size = historySize(db);
    return {
      added: added.length,
      changed: 0,
      removed: removed.length,
      lines: first && last ? [`It covers ${first.date} to ${last.date}.`] : [],
      warnings: findHoles(inOrder).map(
        ({ from, to }) =>
          `Nothing is recorded from ${from} to ${to}. The forecast takes that for a hole in the record, not for quiet days.`,
      ),
      danger:
        removed.length - added.length > size / 2
          ? `It would remove ${removed.length} of the ${count(size, "recorded encounter")}.`
          : null,
      write: () => changeHistory(db, added, removed),
    };
  },
};

function byTime(a: Encounter, b: Encounter): number {
  return a.date === b.date ? a.time - b.time : a.date < b.date ? -1 : 1;
}

/** An appointment is its reference wherever it moves. A stay may have a row on each day's list. */
function visitKey({ reference, type, date, time, language, location }: Visit): string {
  if (reference === null) return JSON.stringify([date, time, language, location, type]);
  return JSON.stringify(type === "inpatient" ? [reference, date] : [reference]);
}

function describeVisit({ date, time, type, language, location }: Visit): string {
  const when = time === null ? dayName(date) : `${dayName(date)} ${formatClockTime(time)}`;
  return [when, `${languageName(language)} ${type}`, location].filter(Boolean).join(", ");
}

function rosterWarnings(db: Db, visits: Visit[], rows: number[]): string[] {
  const roster = activeRoster(db);
  if (roster.length === 0) return [];
  const unspoken = without(
    unique(visits.map(({ language }) => language)),
    roster.flatMap(({ languages }) => languages),
  );
  const strangers = visits.flatMap(({ interpreter }, index) =>
    interpreter && !roster.some(({ id }) => id === interpreter) ? String(rows[index]) : [],
  );
  return [
    unspoken.length > 0 &&
      `Nobody on the roster speaks ${listed(unspoken.map(languageName))}. Add an interpreter, or arrange the phone service.`,
    strangers.length > 0 &&
      `The interpreter named in row ${listed(strangers)} is not an id on the roster, so another will be reserved.`,
  ].filter((warning) => warning !== false);
}

function kept<T>({ added, changed, touched }: Merge<T>): Numbered<T>[] {
  return [...added, ...changed, ...touched];
}

function dropped<T>({ removed, forgotten }: Merge<T>): Numbered<T>[] {
  return [...removed, ...forgotten];
}

function summary<T>(
  { added, changed, removed, overruled }: Merge<T>,
  describe: (record: T) => string,
): Omit<Changes, "danger" | "write"> {
  return {
    added: added.length,
    changed: changed.length,
    removed: removed.length,
    warnings:
      overruled > 0
        ? [
            `${count(overruled, "row keeps", "rows keep")} a change made at the desk, which this file does not have.`,
          ]
        : [],
    lines: [
      ...removed.map(({ record }) => `Remove: ${describe(record)}`),
      ...changed.map(
        ({ record, fields }) => `Change the ${listed(fields.map(columnOf))}: ${describe(record)}`,
      ),
      ...added.map(({ record }) => `Add: ${describe(record)}`),
    ],
  };
}

function columnOf(field: string): string {
  return field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}
