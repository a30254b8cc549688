import { InputError, type Problem } from "../domain/errors.ts";
import type { LanguageAliases } from "../domain/language.ts";
import type { DateOrder, TableKind, TableRecords } from "../domain/records.ts";
import type { IsoDate } from "../domain/time.ts";
import { findTable, type NamedFile } from "./find-table.ts";
import { bodyOf, furnitureKind } from "./furniture.ts";
import type { GridRow } from "./grid.ts";
import { Languages } from "./languages.ts";
import { Moments } from "./moments.ts";
import { Notes } from "./notes.ts";
import { isBlank, Row } from "./row.ts";
import { overflowCheck, refusePersonal } from "./strays.ts";
import { absences } from "./tables/absences.ts";
import { history } from "./tables/history.ts";
import type { Layout } from "./tables/layout.ts";
import { patients } from "./tables/patients.ts";
import { rates } from "./tables/rates.ts";
import { roster } from "./tables/roster.ts";
import { unreadColumns } from "./unread-columns.ts";

export interface Table<K extends TableKind> {
  records: TableRecords[K][];
  /** Each record's row, as a spreadsheet numbers it. */
  rows: number[];
  /** Rows left out on purpose, such as cancelled ones. Titles, totals and empty rows are not counted. */
  skipped: number;
  warnings: string[];
  /** One of the warnings names them. */
  droppedPersonalColumns: boolean;
  /** In order, the date of every row but an inpatient's. A day whose visits were all cancelled is still listed. */
  dates: IsoDate[];
}

export interface Office {
  timezone: string;
  dateOrder: DateOrder;
  languageAliases: LanguageAliases;
}

const READERS: { [K in TableKind]: (file: NamedFile, office: Office) => Table<K> } = {
  roster: (file, office) => readAs(roster, file, office),
  rates: (file, office) => readAs(rates, file, office),
  patients: (file, office) => readAs(patients, file, office),
  absences: (file, office) => readAs(absences, file, office),
  history: (file, office) => readAs(history, file, office),
};

/** Reads a CSV, TSV or XLSX file whole, or throws one `InputError` that lists every bad row. */
export function readTable<K extends TableKind>(kind: K, file: NamedFile, office: Office): Table<K> {
  return READERS[kind](file, office);
}

function readAs<C extends string, K extends TableKind>(
  layout: Layout<C, K>,
  file: NamedFile,
  office: Office,
): Table<K> {
  const found = findTable(layout, file);
  const { grid, header } = found;
  const body = bodyOf(grid.rows, header.index);
  const rowOf = (source: GridRow): Row<C> => new Row(source, header, layout.confidential);

  const columns = unreadColumns(header, grid.rows[header.index]?.number ?? 1, body);
  const moments = new Moments(body.map(rowOf), layout.dateColumns, office, grid.sheet?.date1904 ?? false);
  const read = layout.reader({ moments, languages: new Languages(office.languageAliases) });
  const hasPersonal = columns.personal.length > 0;
  const overflowIn = grid.sheet ? () => [] : overflowCheck(header.cells.length, body, hasPersonal);

  const table = { records: [] as TableRecords[K][], rows: [] as number[], skipped: 0 };
  const problems = columns.problems;
  const dates = new Set<IsoDate>();
  const notes = new Notes();
  for (const source of body) {
    const row = rowOf(source);
    const { record, skip, date } = source.cells.every(isBlank) ? { skip: "no values" } : read(row);
    const personal = columns.personal.map((place) => source.cells[place] ?? "");
    if (record && hasPersonal) refusePersonal(row, layout.freeText, personal);
    const overflow = overflowIn(source);
    const faults = overflow.length > 0 || skip ? overflow : row.problems;
    if (faults.length > 0) {
      const furniture = furnitureKind(source, source === body.at(-1));
      if (furniture === "remark") notes.add(row.number, "taken for a remark or a total, and not read.");
      if (furniture === null) problems.push(...faults);
      continue;
    }
    if (date) dates.add(date);
    if (record) {
      table.records.push(record);
      table.rows.push(row.number);
      for (const note of row.notes) notes.add(row.number, note);
    } else {
      table.skipped++;
      notes.add(row.number, `skipped (${skip}).`);
    }
  }

  if (problems.length > 0) throw refusal(file.name, problems);
  const warnings = [...found.warnings, ...moments.warnings, ...columns.warnings, ...notes.list()];
  return { ...table, warnings, droppedPersonalColumns: hasPersonal, dates: [...dates].sort() };
}

function refusal(name: string, problems: Problem[]): InputError {
  const rows = new Set(problems.map(({ row }) => row)).size;
  const count = rows === 1 ? "1 row" : `${rows.toLocaleString("en-US")} rows`;
  return new InputError(`${name} has ${count} to mend, so nothing was imported.`, problems);
}
