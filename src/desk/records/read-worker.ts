import { InputError, type Problem } from "../../domain/errors.ts";
import type { TableKind } from "../../domain/records.ts";
import { type NamedFile, UnclearColumns } from "../../files/find-table.ts";
import { type Office, readTable, type Table } from "../../files/read-table.ts";

/** An error loses its class between threads, so a refusal travels as data. */
export type Reading =
  { table: Table<TableKind> } | { message: string; problems: readonly Problem[]; unknownHeadings?: string[] };

export function read({ kind, file, office }: { kind: TableKind; file: NamedFile; office: Office }): Reading {
  try {
    return { table: readTable(kind, file, office) };
  } catch (error) {
    if (error instanceof UnclearColumns)
      return { message: error.message, problems: [], unknownHeadings: error.unknownHeadings };
    if (error instanceof InputError) return { message: error.message, problems: error.problems };
    throw error;
  }
}
