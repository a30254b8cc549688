import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../domain/lists.ts";
import type { Entry } from "../../store/records/entry.ts";

export interface MergeRules<T> {
  /** What makes two rows the same thing. Rows that share a key are paired in order. */
  keyOf(record: T): string;
  /** Whether the file covers this record, so that leaving it out removes it. */
  covers(record: T): boolean;
}

export interface Merge<T> {
  added: Entry<T>[];
  /** The changed entries, each with the names of the fields that differ. */
  changed: (Entry<T> & { fields: string[] })[];
  removed: Entry<T>[];
  /** Entries that change only in their bookkeeping, and not in anything that people see. */
  touched: Entry<T>[];
  /** Entries that the file has dropped and the desk had already removed. */
  forgotten: Entry<T>[];
  /** How many rows keep a change made at the desk. */
  overruled: number;
}

/** Compares a file with what is stored. A field follows the file only where the file itself has changed. */
export function merge<T extends object>(
  stored: Entry<T>[],
  incoming: T[],
  { keyOf, covers }: MergeRules<T>,
): Merge<T> {
  const result: Merge<T> = { added: [], changed: [], removed: [], touched: [], forgotten: [], overruled: 0 };
  const unmatched = new Set(stored);
  const asImported = groupBy(stored, (entry) => keyOf(entry.imported ?? entry.record));
  const asEdited = groupBy(stored, (entry) => keyOf(entry.record));

  for (const row of incoming) {
    const candidates = [...(asImported.get(keyOf(row)) ?? []), ...(asEdited.get(keyOf(row)) ?? [])];
    const entry = candidates.find((candidate) => unmatched.has(candidate));
    if (!entry) {
      result.added.push({ record: row, active: true, fromDesk: false, imported: row });
      continue;
    }
    unmatched.delete(entry);
    if (isDeepStrictEqual(entry.imported, row)) {
      if (!entry.active || !isDeepStrictEqual(entry.record, row)) result.overruled++;
      continue;
    }
    const record =
      entry.active && entry.imported ? { ...entry.record, ...changedFields(entry.imported, row) } : row;
    const fields = Object.keys(changedFields(entry.record, record));
    const updated = { ...entry, record, active: true, imported: row };
    if (entry.active && fields.length > 0) result.changed.push({ ...updated, fields });
    else result[entry.active ? "touched" : "added"].push(updated);
  }

  for (const entry of unmatched) {
    if (entry.fromDesk || !entry.imported || !covers(entry.imported)) continue;
    result[entry.active ? "removed" : "forgotten"].push(entry);
  }
  return result;
}

function changedFields<T extends object>(before: T, after: T): Partial<T> {
  const fields = Object.entries(after).filter(
    ([name, value]) => !isDeepStrictEqual(before[name as keyof T], value),
  );
  return Object.fromEntries(fields) as Partial<T>;
}
