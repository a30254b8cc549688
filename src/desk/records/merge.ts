import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../domain/lists.ts";
import type { Entry } from "../../store/records/entry.ts";

export interface MergeRules<T> {
  /** What makes two rows the same thing. Rows that share a key are paired in order. */
  keyOf(record: T): string;
  /** Whether the file covers this record, so that leaving it out removes it. */
  covers(record: T): boolean;
}

export interface Merge<T, E extends Entry<T> = Entry<T>> {
  /** The new entries, and those that were inactive and have come back. */
  added: (Entry<T> | E)[];
  /** The changed entries, each with the names of the fields that differ. */
  changed: (E & { fields: string[] })[];
  removed: E[];
  /** Entries that change only in their bookkeeping, and not in anything that people see. */
  touched: E[];
  /** Entries that the file has dropped and the desk had already removed. */
  forgotten: E[];
  /** How many rows keep a change made at the desk. */
  overruled: number;
}

/** Which stored entry each row of a file stands for. Neither is paired twice, so the surest key goes first. */
export class Pairs<T, E extends Entry<T> = Entry<T>> {
  private readonly entries = new Map<T, E>();
  private readonly taken = new Set<E>();

  constructor(
    private readonly stored: E[],
    readonly rows: T[],
  ) {}

  /** Pairs, in order, the rows and entries that are still free and share a key. A null key matches nothing. */
  join(keyOf: (record: T) => unknown, recordOf: (entry: E) => T): void {
    if (this.taken.size === this.stored.length) return;
    const rows = this.newcomers().filter((row) => keyOf(row) !== null);
    if (rows.length === 0) return;
    const free = groupBy(this.leftOut(), (entry) => JSON.stringify(keyOf(recordOf(entry))));
    for (const row of rows) {
      const entry = free.get(JSON.stringify(keyOf(row)))?.shift();
      if (entry) this.set(row, entry);
    }
  }

  set(row: T, entry: E): void {
    this.entries.set(row, entry);
    this.taken.add(entry);
  }

  get(row: T): E | undefined {
    return this.entries.get(row);
  }

  has(entry: E): boolean {
    return this.taken.has(entry);
  }

  newcomers(): T[] {
    return this.rows.filter((row) => !this.entries.has(row));
  }

  leftOut(): E[] {
    return this.stored.filter((entry) => !this.taken.has(entry));
  }
}

/** Compares a file with what is stored, where one key says which rows are the same. */
export function merge<T extends object>(
  stored: Entry<T>[],
  incoming: T[],
  { keyOf, covers }: MergeRules<T>,
): Merge<T> {
  const pairs = new Pairs(stored, incoming);
  pairs.join(keyOf, ({ imported, record }) => imported ?? record);
  pairs.join(keyOf, ({ record }) => record);
  return mergePairs(pairs, ({ imported }) => imported !== null && covers(imported));
}

/** A field follows the file only where the file itself has changed. Leaving out an entry that it `covers` removes it. */
export function mergePairs<T extends object, E extends Entry<T>>(
  pairs: Pairs<T, E>,
  covers: (entry: E) => boolean,
): Merge<T, E> {
  const result: Merge<T, E> = {
    added: [],
    changed: [],
    removed: [],
    touched: [],
    forgotten: [],
    overruled: 0,
  };
  for (const row of pairs.rows) {
    const entry = pairs.get(row);
    if (!entry) {
      result.added.push({ record: row, active: true, fromDesk: false, imported: row });
      continue;
    }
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

  for (const entry of pairs.leftOut()) {
    if (entry.fromDesk || !entry.imported || !covers(entry)) continue;
    result[entry.active ? "removed" : "forgotten"].push(entry);
  }
  return result;
}

export function changedFields<T extends object>(before: T, after: T): Partial<T> {
  const fields = Object.entries(after).filter(
    ([name, value]) => !isDeepStrictEqual(before[name as keyof T], value),
  );
  return Object.fromEntries(fields) as Partial<T>;
}
