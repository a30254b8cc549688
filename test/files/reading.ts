import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { describeProblem, InputError } from "../../src/domain/errors.ts";
import type { TableKind } from "../../src/domain/records.ts";
import { type Schedule, WHENEVER_OPEN } from "../../src/domain/schedule.ts";
import { type Office, readTable, type Table } from "../../src/files/read-table.ts";

const OFFICE: Office = { timezone: "America/Chicago", dateOrder: "month-first", languageAliases: {} };

/** Lines of text, or a file's bytes. */
type Content = string | string[] | Uint8Array;

export function sample(kind: TableKind): string {
  return readFileSync(new URL(`../../data/sample/${kind}.csv`, import.meta.url), "utf8");
}

export function read<K extends TableKind>(kind: K, content: Content, office: Partial<Office> = {}): Table<K> {
  const bytes = content instanceof Uint8Array ? content : Buffer.from([content].flat().join("\n"));
  return readTable(kind, { name: "upload", bytes }, { ...OFFICE, ...office });
}

/** All that the person is told when the file is refused: the message, then a line for each problem. */
export function refusal(kind: TableKind, content: Content, office: Partial<Office> = {}): string[] {
  try {
    read(kind, content, office);
  } catch (error) {
    if (error instanceof InputError) return [error.message, ...error.problems.map(describeProblem)];
    throw error;
  }
  throw new Error("The file was accepted.");
}

/** A workbook's number with a display format. */
export function shown(value: number, format: string): XLSX.CellObject {
  return { t: "n", v: value, z: format };
}

export function workbook(
  sheets: Record<string, unknown[][]>,
  edit?: (book: XLSX.WorkBook) => void,
): Uint8Array {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  edit?.(book);
  return XLSX.write(book, { type: "buffer", compression: true });
}

/** Monday to Friday from 08:00, for so many minutes. */
export function weekdaysOf(minutes: number): Schedule {
  return { ...WHENEVER_OPEN, days: [1, 2, 3, 4, 5], hours: [{ from: 480, to: 480 + minutes }] };
}
