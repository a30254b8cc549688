import { count, listed } from "../../domain/wording.ts";
import type { Numbered } from "../../store/records/entry.ts";
import type { Merge } from "./merge.ts";

/** What an import would do, worked out before anything is written. */
export interface Changes {
  added: number;
  changed: number;
  removed: number;
  warnings: string[];
  /** One line for each change, where they are few enough to read. None holds a reference. */
  lines: string[];
  /** Where a line each would not do: how the records were understood, and what changes in each. */
  sections?: Section[];
  /** Why it needs confirming, if it does. */
  danger: string | null;
  write(): void;
}

export interface Section {
  title: string;
  /** A detail belongs under the line before it. */
  lines: { text: string; isChange?: boolean; isDetail?: boolean }[];
}

export function kept<T>({ added, changed, touched }: Merge<T>): Numbered<T>[] {
  return [...added, ...changed, ...touched];
}

export function dropped<T>({ removed, forgotten }: Merge<T>): Numbered<T>[] {
  return [...removed, ...forgotten];
}

export function summary<T>(
  { added, changed, removed, overruled }: Omit<Merge<T>, "touched" | "forgotten">,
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
