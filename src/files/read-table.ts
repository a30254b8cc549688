import { InputError, type Problem } from "../domain/errors.ts";
import type { Absence, TableKind, TableRecords } from "../domain/records.ts";
import type { IsoDate } from "../domain/time.ts";
import { count } from "../domain/wording.ts";
import { findTable, type NamedFile } from "./find-table.ts";
import { bodyOf, furnitureKind } from "./furniture.ts";
import type { GridRow } from "./grid.ts";
import { refuseHazards } from "./hazards.ts";
import { isIdentifier } from "./header.ts";
import { withInferred } from "./inferred-columns.ts";
import { Languages } from "./languages.ts";
import { MAX_CELL_CHARACTERS } from "./limits.ts";
import { Moments } from "./moments.ts";
import { Notes } from "./notes.ts";
import type { Office } from "./office.ts";
import { isBlank, Row } from "./row.ts";
import { spreadColumns } from "./spread-columns.ts";
import { Statuses } from "./statuses.ts";
import { overflowCheck, refusePersonal } from "./strays.ts";
import { absences } from "./tables/absences.ts";
import { agencies } from "./tables/agencies.ts";
import { history } from "./tables/history.ts";
import { invoices } from "./tables/invoices.ts";
import type { Layout, RowFate, Withdrawal } from "./tables/layout.ts";
import { patients } from "./tables/patients.ts";
import { places } from "./tables/places.ts";
import { rates } from "./tables/rates.ts";
import { roster } from "./tables/roster.ts";
import { timesheets } from "./tables/timesheets.ts";
import { rivalColumns, unreadColumns, unreadRemarks, unreadZone } from "./unread-columns.ts";

export interface Table<K extends TableKind> {
  records: TableRecords[K][];
  /** Each record's row, as a spreadsheet numbers it. */
  rows: number[];
  /** The columns that the file has, by their own names. */
  columns: string[];
  /** Rows left out on purpose, such as canceled ones. Titles, totals and empty rows are not counted. */
  skipped: number;
  warnings: string[];
  /** One of the warnings names them. */
  droppedPersonalColumns: boolean;
  /** In order, the date of every row but an inpatient's. A day whose visits were all canceled is still listed. */
  dates: IsoDate[];
  /** The rows that were canceled, so that what they stored before can go. */
  withdrawn: Withdrawal[];
  /** The time off that a roster's dated schedule implies. */
  gaps: Absence[];
  unknown: UnknownWords;
}

/** What the office could teach the reader about a file. */
export interface UnknownWords {
  headings: string[];
  statuses: string[];
}

export type { Office };

export const LAYOUTS = { roster, rates, patients, absences, history, agencies, places, invoices, timesheets };

const READERS: { [K in TableKind]: (file: NamedFile, office: Office) => Table<K> } = {
  roster: (file, office) => readAs(roster, file, office),
  rates: (file, office) => readAs(rates, file, office),
  patients: (file, office) => readAs(patients, file, office),
  absences: (file, office) => readAs(absences, file, office),
  history: (file, office) => readAs(history, file, office),
  agencies: (file, office) => readAs(agencies, file, office),
  timesheets: (file, office) => readAs(timesheets, file, office),
  places: (file, office) => readAs(places, file, office),
  invoices: (file, office) => readAs(invoices, file, office),
};

/** Reads a text file or a workbook whole, or throws one `InputError` that lists every bad row. */
export function readTable<K extends TableKind>(kind: K, file: NamedFile, office: Office): Table<K> {
  return READERS[kind](file, office);
}

function readAs<C extends string, K extends TableKind>(
  layout: Layout<C, K>,
  file: NamedFile,
  office: Office,
): Table<K> {
  const taught = office.columnHeadings?.[layout.kind] ?? {};
  const found = findTable(layout, file, taught);
  const { grid } = found;
  const body = bodyOf(grid.rows, found.header.index);
  const otherwise = layout.otherColumns?.(found.header.cells, office) ?? [];
  const header = withInferred(layout, found.header, body, otherwise, taught);
  const spread = spreadColumns(header, layout.spread);
  const rowOf = (source: GridRow): Row<C> => new Row(source, spread.headerFor(source), layout.confidential);

  const rivals = rivalColumns(spread.others, grid.rows[header.index]?.number ?? 1, body, layout.repeatable);
  const columns = unreadColumns(header, body, otherwise, taught, layout.isImpersonal);
  refuseHazards(file.name, layout, header.cells, body, columns, office);
  const dateColumns = (Object.keys(layout.measures) as C[]).filter(
    (column) => layout.measures[column] === "moment" || layout.measures[column] === "clock",
  );
  const rows = body.map(rowOf);
  const moments = new Moments(rows, dateColumns, office, grid.sheet?.date1904 ?? false);
  const statuses = new Statuses(layout.statuses, office.statusWords?.[layout.kind]);
  const languages = new Languages(office.languageAliases);
  const titles = grid.rows.slice(0, header.index);
  const read = layout.reader({ moments, languages, statuses, headings: header.cells, rows, titles, office });
  const hasPersonal = columns.personal.length > 0;
  const identifiers = columns.personal.filter((place) => isIdentifier(header.cells[place] ?? ""));
  const overflowIn = grid.sheet ? () => [] : overflowCheck(header.cells.length, body, hasPersonal);

  const table = {
    records: [] as TableRecords[K][],
    rows: [] as number[],
    skipped: 0,
    withdrawn: [] as Withdrawal[],
    gaps: [] as Absence[],
  };
  const problems = [...rivals.problems, ...body.flatMap(spread.clashesIn)];
  const dates = new Set<IsoDate>();
  const notes = new Notes();
  const judgeProse = ({ number, cells }: GridRow): void => {
    const { problem, warning } = layout.judgeProse?.(cells.join(" ").slice(0, MAX_CELL_CHARACTERS)) ?? {};
    if (problem) problems.push({ row: number, message: problem });
    if (warning) notes.add(number, warning);
  };
  titles.forEach(judgeProse);
  for (const source of body) {
    const row = rowOf(source);
    const {
      records,
      skip,
      date,
      withdraws,
      isFirm,
      gaps = [],
    }: RowFate<TableRecords[K]> = source.cells.every(isBlank) ? { skip: "no values" } : read(row);
    const [record] = records ?? [];
    if (record && identifiers.length > 0) {
      const stored = layout.freeText.filter((column) => record[column] !== null);
      refusePersonal(
        row,
        stored,
        identifiers.map((place) => row.cellAt(place)),
      );
    }
    const overflow = overflowIn(source);
    const faults = overflow.length > 0 || skip ? overflow : row.problems;
    if (faults.length > 0) {
      const furniture = isFirm ? null : furnitureKind(source, source === body.at(-1));
      if (furniture === "remark") {
        notes.add(row.number, "this looks like a note or a total, so it was not imported.");
        judgeProse(source);
      }
      if (furniture === null) problems.push(...faults);
      continue;
    }
    if (date) dates.add(date);
    if (withdraws) table.withdrawn.push(withdraws);
    if (records) {
      table.records.push(...records);
      table.rows.push(...records.map(() => row.number));
      table.gaps.push(...gaps);
      for (const note of row.notes) notes.add(row.number, note);
    } else {
      table.skipped++;
      notes.add(row.number, `skipped (${skip}).`);
    }
  }

  if (problems.length > 0) throw refusal(file.name, problems);
  const strange = statuses.unknown(table.rows);
  return {
    ...table,
    columns: [...header.places.keys()],
    warnings: [
      ...found.warnings,
      ...moments.warnings,
      ...rivals.warnings,
      ...columns.warnings,
      ...unreadRemarks(header, layout.measures),
      ...unreadZone(titles, office.timezone),
      ...strange.warnings,
      ...notes.list(),
    ],
    droppedPersonalColumns: hasPersonal,
    dates: [...dates].sort(),
    unknown: { headings: columns.unknown, statuses: strange.words },
  };
}

function refusal(name: string, problems: Problem[]): InputError {
  const rows = new Set(problems.map(({ row }) => row)).size;
  return new InputError(`${name} has ${count(rows, "row")} to fix, so nothing was imported.`, problems);
}
