import { isDeepStrictEqual } from "node:util";
import { type Changes, summary } from "./changes.ts";

// Agencies and places are updated row by row. What a file leaves out, a row or a column, stays as it is.

/** The columns from which each field is read. */
export type ColumnsOf<T> = Record<keyof T, string[]>;

export function updated<T extends object>(before: T, row: T, columnsOf: ColumnsOf<T>, present: string[]): T {
  const fields = (Object.keys(columnsOf) as (keyof T)[]).filter((field) =>
    columnsOf[field].some((column) => present.includes(column)),
  );
  return { ...before, ...Object.fromEntries(fields.map((field) => [field, row[field]])) };
}

/** The records that are new or differ, with their counts and a line for each. */
export function compare<T extends object>(
  pairs: { before: T | undefined; after: T }[],
  describe: (record: T) => string,
): Omit<Changes, "danger" | "write"> & { records: T[] } {
  const entries = pairs.map(({ before, after }) => ({
    record: after,
    active: true,
    fromDesk: false,
    imported: null,
    isNew: !before,
    fields: Object.keys(after).filter(
      (field) => !isDeepStrictEqual(before?.[field as keyof T], after[field as keyof T]),
    ),
  }));
  const added = entries.filter(({ isNew }) => isNew);
  const changed = entries.filter(({ isNew, fields }) => !isNew && fields.length > 0);
  return {
    ...summary({ added, changed, removed: [], overruled: 0 }, describe),
    records: [...added, ...changed].map(({ record }) => record),
  };
}
