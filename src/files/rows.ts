import { formatHours } from "../domain/parse/clock.ts";
import { formatDays } from "../domain/parse/days.ts";
import type { TableKind, TableRecords } from "../domain/records.ts";
import { formatClockTime } from "../domain/time.ts";
import type { Sheet, Value } from "./write-table.ts";

const COLUMNS: { [K in TableKind]: Record<string, (record: TableRecords[K]) => Value> } = {
  roster: {
    id: ({ id }) => id,
    name: ({ name }) => name,
    type: ({ type }) => type,
    languages: ({ languages }) => languages.join("; "),
    days: ({ days }) => days && formatDays(days),
    hours: ({ hours }) => hours && formatHours(hours),
    "fixed cost": ({ fixedCost }) => (fixedCost === null ? null : fixedCost / 100),
    "included minutes": ({ includedMinutes }) => includedMinutes,
    "hourly rate": ({ hourlyRate }) => hourlyRate / 100,
    email: ({ email }) => email,
    agency: ({ agency }) => agency,
  },
  patients: {
    reference: ({ reference }) => reference,
    date: ({ date }) => date,
    time: ({ time }) => (time === null ? null : formatClockTime(time)),
    type: ({ type }) => type,
    language: ({ language }) => language,
    location: ({ location }) => location,
    until: ({ until }) => until,
    interpreter: ({ interpreter }) => interpreter,
    cover: ({ cover }) => cover,
  },
  absences: {
    id: ({ id }) => id,
    date: ({ date }) => date,
    until: ({ until }) => until,
    hours: ({ hours }) => hours && formatHours(hours),
  },
  history: {
    time: ({ date, time }) => `${date} ${formatClockTime(time)}`,
    language: ({ language }) => language,
    minutes: ({ minutes }) => minutes,
    type: ({ type }) => type,
  },
};

/** Records in the form that `readTable` reads back unchanged. */
export function toRows<K extends TableKind>(
  kind: K,
  records: readonly TableRecords[K][],
): Omit<Sheet, "name"> {
  const columns = Object.entries<(record: TableRecords[K]) => Value>(COLUMNS[kind]);
  return {
    columns: columns.map(([name]) => name),
    rows: records.map((record) => Object.fromEntries(columns.map(([name, value]) => [name, value(record)]))),
  };
}
