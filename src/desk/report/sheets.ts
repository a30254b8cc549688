import type { Cents } from "../../domain/records.ts";
import type { Sheet, Value } from "../../files/write-table.ts";

export function inDollars(amount: Cents | null | undefined): number | null {
  return amount == null ? null : Math.round(amount) / 100;
}

/** To one decimal. */
export function rounded(value: number | null, times = 1): number | null {
  return value === null ? null : Math.round(10 * times * value) / 10;
}

/** A workbook's sheet with a row for each item. */
export function sheetOf<T>(
  name: string,
  items: readonly T[],
  columns: Record<string, (item: T) => Value>,
): Sheet {
  const rows = items.map((item) =>
    Object.fromEntries(Object.entries(columns).map(([column, read]) => [column, read(item)])),
  );
  return { name, columns: Object.keys(columns), rows };
}
