import { stringify } from "csv-stringify/sync";
import type { Cents } from "../domain/records.ts";
import { guardFormula } from "./formula-guard.ts";

export type Value = string | number | null;

export interface Sheet {
  name: string;
  columns: string[];
  rows: Record<string, Value>[];
}

const WIDEST_COLUMN = 50;
const LONGEST_SHEET_NAME = 31;

/** A price may hold a fraction of a cent. */
export function inDollars(amount: Cents | null = null): number | null {
  return amount === null ? null : Math.round(amount * 100) / 10_000;
}

/** UTF-8 with the byte-order mark without which Excel garbles accents. */
export function writeCsv({ columns, rows }: Sheet, delimiter = ","): Uint8Array {
  const records = [columns, ...rows.map((row) => columns.map((column) => row[column] ?? null))];
  const cast = { string: guardFormula };
  return Buffer.from(
    stringify(records, { bom: true, delimiter, record_delimiter: "windows", quoted_match: /[\r\n]/, cast }),
  );
}

/** Text is stored as text, so that Excel neither runs `=2+3` nor drops the zeros of `00123`. */
export async function writeXlsx(sheets: Sheet[]): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import("write-excel-file/node");
  const workbook = sheets.map(({ name, columns, rows }) => ({
    sheet: name.replace(/[[\]:*?/\\]/g, " ").slice(0, LONGEST_SHEET_NAME),
    stickyRowsCount: 1,
    columns: columns.map((column) => ({ width: widthOf(column, rows) })),
    data: [
      columns.map((value) => ({ value, fontWeight: "bold" as const })),
      ...rows.map((row) => columns.map((column) => cellOf(row[column] ?? null))),
    ],
  }));
  return writeExcelFile(workbook).toBuffer();
}

function cellOf(value: Value): number | null | { value: string; type: StringConstructor; format: string } {
  if (typeof value !== "string") return value;
  // In a workbook _x0041_ stands for "A". The text format keeps a cell text even after somebody edits it.
  return { value: value.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_"), type: String, format: "@" };
}

function widthOf(column: string, rows: Sheet["rows"]): number {
  const longest = rows.reduce((most, row) => Math.max(most, String(row[column] ?? "").length), column.length);
  return Math.min(longest + 2, WIDEST_COLUMN);
}
