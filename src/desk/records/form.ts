import { InputError } from "../../domain/errors.ts";
import type { TableKind, TableRecords } from "../../domain/records.ts";
import { readTable } from "../../files/read-table.ts";
import { toRows } from "../../files/rows.ts";
import { writeCsv } from "../../files/write-table.ts";
import type { Desk } from "../desk.ts";
import { officeOf } from "./read.ts";

/** What someone has typed, by the name of the file column that it stands for. */
export type Form = Record<string, string | null>;

/** A form is read as a file of one row, so that both accept the same spellings and keep the same rules. */
export function readForm<K extends TableKind>(
  desk: Desk,
  kind: K,
  form: Form,
): { record: TableRecords[K]; warnings: string[] } {
  const bytes = writeCsv({
    name: kind,
    columns: toRows(kind, []).columns,
    rows: [{ ...blank(kind), ...form }],
  });
  try {
    const { records, warnings } = readTable(kind, { name: "The form", bytes }, officeOf(desk));
    const notes = warnings.map((warning) => warning.replace(/^Row 2[:,] ?/i, ""));
    if (records[0]) return { record: records[0], warnings: notes };
    throw new InputError(`That cannot be saved: ${notes.join(" ") || "fill in the form."}`);
  } catch (error) {
    if (!(error instanceof InputError) || error.problems.length === 0) throw error;
    throw new InputError(
      "That cannot be saved.",
      error.problems.map(({ column, message }) => ({ column, message })),
    );
  }
}

export function formOf<K extends TableKind>(kind: K, record: TableRecords[K]): Form {
  const fields = Object.entries(toRows(kind, [record]).rows[0] ?? {});
  return Object.fromEntries(fields.map(([column, value]) => [column, value === null ? null : String(value)]));
}

function blank(kind: TableKind): Form {
  return Object.fromEntries(toRows(kind, []).columns.map((column) => [column, null]));
}
