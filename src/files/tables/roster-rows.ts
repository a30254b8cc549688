import { isDeepStrictEqual } from "node:util";
import { unique, without } from "../../domain/lists.ts";
import type { Interpreter } from "../../domain/records.ts";
import type { Row } from "../row.ts";
import { joinWeeks, type Week } from "./roster-hours.ts";

type Column = "id" | "email" | "days" | "hours";

interface Entry {
  /** The first row. */
  number: number;
  /** The record that further rows add to. */
  person: Interpreter | null;
  /** Each row as it was read. */
  rows: Interpreter[];
}

/** Gathers the rows of each person on a roster, who may have one for each language and for each weekday. */
export class People {
  readonly #entries = new Map<string, Entry>();

  /** The record to keep, which is none if the row adds to an earlier one. Refuses an id or an email that is taken. */
  add<C extends string>(
    row: Row<C | Column>,
    keys: { id: string | null; email: string | null },
    record: Interpreter | null,
  ): Interpreter[] {
    const earlier = this.#entries.get(`id ${keys.id?.toLowerCase()}`);
    if (earlier?.person && record && addTo(earlier.person, earlier.rows, row, record)) return [];

    const entry = { number: row.number, person: record && { ...record }, rows: record ? [record] : [] };
    for (const column of ["id", "email"] as const) {
      const value = keys[column];
      if (value === null) continue;
      const key = `${column} ${value.toLowerCase()}`;
      const first = this.#entries.get(key);
      if (first)
        row.fail(
          column,
          `"${value}" is also on row ${first.number}. Give each interpreter their own ${column}. Their rows may differ only in the language, or in the day and its hours.`,
        );
      else this.#entries.set(key, entry);
    }
    return entry.person ? [entry.person] : [];
  }

  find(id: string): Interpreter | undefined {
    return this.#entries.get(`id ${id.toLowerCase()}`)?.person ?? undefined;
  }
}

function weekOf({ days, hours, hoursByDay }: Week): Week {
  return { days, hours, hoursByDay };
}

/** False if the row repeats an earlier one, or differs from them in more than a language or a day. */
function addTo<C extends string>(
  person: Interpreter,
  rows: Interpreter[],
  row: Row<C | Column>,
  record: Interpreter,
): boolean {
  const { languages, tags } = person;
  if (!isDeepStrictEqual(person, { ...record, ...weekOf(person), languages, tags })) return false;

  const sameWeek = rows.filter((each) => isDeepStrictEqual(weekOf(each), weekOf(record)));
  const adds = (others: Interpreter[]): boolean =>
    without(
      record.languages,
      others.flatMap((each) => each.languages),
    ).length > 0;
  if (sameWeek.length > 0) {
    if (!adds(sameWeek)) return false;
  } else {
    const week = adds(rows) ? null : joinWeeks(row, person, record);
    if (!week) return false;
    Object.assign(person, week);
  }
  person.languages = unique([...languages, ...record.languages]);
  // A certificate is for one language, so only what every row says holds for the person.
  person.tags = tags.filter((tag) => record.tags.includes(tag));
  rows.push(record);
  return true;
}
