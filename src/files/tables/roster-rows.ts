import { isDeepStrictEqual } from "node:util";
import { unique, without } from "../../domain/lists.ts";
import type { Interpreter } from "../../domain/records.ts";
import { scheduleOf } from "../../domain/schedule.ts";
import type { Row } from "../row.ts";
import type { Column } from "./roster-columns.ts";
import type { Schedules } from "./roster-schedule.ts";
import { commonTags } from "./roster-tags.ts";

interface Entry {
  /** The first row. */
  number: number;
  /** The record that further rows add to. */
  person: Interpreter | null;
  /** Each row as it was read. */
  rows: Interpreter[];
}

/** Gathers the rows of each person on a roster, who may have one for each language, weekday, week or date. */
export class People {
  readonly #entries = new Map<string, Entry>();

  constructor(private readonly schedules: Schedules) {}

  /** The record to keep, which is none if the row adds to an earlier one. Refuses an id or an email that is taken. */
  add(
    row: Row<Column>,
    keys: { id: string | null; email: string | null },
    record: Interpreter | null,
  ): Interpreter[] {
    const earlier = this.#entries.get(`id ${keys.id?.toLowerCase()}`);
    if (earlier?.person && record && addTo(earlier.person, earlier.rows, row, record, this.schedules))
      return [];

    const entry = { number: row.number, person: record && { ...record }, rows: record ? [record] : [] };
    for (const column of ["id", "email"] as const) {
      const value = keys[column];
      if (value === null) continue;
      const key = `${column} ${value.toLowerCase()}`;
      const first = this.#entries.get(key);
      if (first)
        row.fail(
          column,
          `"${value}" is also on row ${first.number}. Give each interpreter their own ${column}. Their rows may differ only in the language, or in the day, week or date and its hours.`,
        );
      else this.#entries.set(key, entry);
    }
    return entry.person ? [entry.person] : [];
  }

  find(id: string): Interpreter | undefined {
    return this.#entries.get(`id ${id.toLowerCase()}`)?.person ?? undefined;
  }
}

/** False if the row repeats an earlier one, or differs from them in more than a language or a day. */
function addTo(
  person: Interpreter,
  rows: Interpreter[],
  row: Row<Column>,
  record: Interpreter,
  schedules: Schedules,
): boolean {
  const { languages, tags, tagsUntil } = person;
  if (!isDeepStrictEqual(person, { ...record, ...scheduleOf(person), languages, tags, tagsUntil }))
    return false;

  const sameTimes = rows.filter((each) => isDeepStrictEqual(scheduleOf(each), scheduleOf(record)));
  const adds = (others: Interpreter[]): boolean =>
    without(
      record.languages,
      others.flatMap((each) => each.languages),
    ).length > 0;
  if (sameTimes.length > 0) {
    if (!adds(sameTimes)) return false;
  } else {
    const schedule = adds(rows) ? null : schedules.join(row, person, record);
    if (!schedule) return false;
    Object.assign(person, schedule);
  }
  person.languages = unique([...languages, ...record.languages]);
  Object.assign(person, commonTags(person, record));
  rows.push(record);
  return true;
}
