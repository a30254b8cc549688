import type { Problem } from "../domain/errors.ts";
import { oneLine, Unreadable } from "../domain/parse/text.ts";
import { type Cell, columnLetter, type GridRow, isFilled, UNSAVED_FORMULA } from "./grid.ts";
import { type Header, nameOfColumn } from "./header.ts";
import { MAX_CELL_CHARACTERS } from "./limits.ts";

/** What databases and statistics programs write for nothing. "Na" is a name, so case counts. */
const PLACEHOLDER = /^\s*(NA|N\/A|n\/a|#N\/A|NULL|null|None|NaN|nan|\\N|[-–—]+)\s*$/;
const FORMULA_ERROR = /^\s*#(REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|#+)\s*$/;

export type CellReader<T> = (cell: Cell) => T;

export function isBlank(cell: Cell | undefined): boolean {
  return !isFilled(cell) || (typeof cell === "string" && PLACEHOLDER.test(cell));
}

/** One row of a table, read by column. It gathers what is wrong instead of stopping at the first fault. */
export class Row<C extends string> {
  readonly number: number;
  readonly #cells: Cell[];

  constructor(
    row: GridRow,
    private readonly header: Header<C>,
    /** In a file about patients any cell may hold a name, so no message repeats one. */
    readonly confidential: boolean,
    readonly problems: Problem[] = [],
    readonly notes: string[] = [],
  ) {
    this.number = row.number;
    this.#cells = row.cells;
  }

  hasColumn(column: C): boolean {
    return this.header.places.has(column);
  }

  heading(column: C): string {
    return String(this.header.cells[this.#place(column)] ?? column);
  }

  cell(column: C): Cell {
    return this.cellAt(this.#place(column));
  }

  /** For a column that a file may have several of. */
  headings(column: C): string[] {
    return this.#places(column).map((place) => String(this.header.cells[place]));
  }

  cells(column: C): Cell[] {
    return this.#places(column).map((place) => this.cellAt(place));
  }

  /** This row once for each such column, as if the file had only that one. They report to this row. */
  apart(column: C): Row<C>[] {
    const { number, header, confidential, problems, notes } = this;
    return this.#places(column).map((place) => {
      const places = new Map(header.places).set(column, [place]);
      return new Row({ number, cells: this.#cells }, { ...header, places }, confidential, problems, notes);
    });
  }

  cellAt(place: number): Cell {
    return this.#cells[place] ?? "";
  }

  allCells(): Cell[] {
    return this.#cells;
  }

  /** The cells of the columns that the import has no name for. */
  unread(): Cell[] {
    const known = [...this.header.places.values()].flat();
    return this.#cells.filter((_, place) => !known.includes(place));
  }

  has(column: C): boolean {
    return !isBlank(this.cell(column));
  }

  /** Whether every other column that the import knows is blank. */
  hasOnly(columns: C[]): boolean {
    return [...this.header.places.keys()].every((column) => columns.includes(column) || !this.has(column));
  }

  /** Null if the cell is blank, or is faulty and has been reported. */
  optional<T>(column: C, read: CellReader<T>, longest?: number): T | null {
    if (this.has(column)) return this.readAt(this.#place(column), read, column, longest);
    if (/[a-z]/i.test(String(this.cell(column))))
      this.note(`a placeholder such as N/A under ${column} counts as empty.`);
    return null;
  }

  /** For a column that a file may have several of: the value of each that is filled. */
  each<T>(column: C, read: (cell: Cell, heading: string) => T): NonNullable<T>[] {
    return this.#places(column)
      .filter((place) => !isBlank(this.cellAt(place)))
      .map((place) => this.readAt(place, (cell) => read(cell, String(this.header.cells[place])), column))
      .filter((value) => value !== null && value !== undefined);
  }

  /** Null only if a problem has been reported. */
  required<T>(column: C, read: CellReader<T>, wanted: string): T | null {
    // NA may be somebody's initials.
    const present = this.has(column) || (column === "id" && this.cell(column) === "NA");
    return present
      ? this.readAt(this.#place(column), read, column)
      : this.fail(column, `The cell is empty. Give ${wanted}.`);
  }

  /** Null if the cell is faulty, and has been reported. */
  readAt<T>(
    place: number,
    read: CellReader<T>,
    column: string = columnLetter(place),
    longest = MAX_CELL_CHARACTERS,
  ): T | null {
    const cell = this.cellAt(place);
    const fail = (message: string): null => this.#failAt(place, column, message);
    if (cell === UNSAVED_FORMULA) {
      return fail(
        `Cell ${columnLetter(place)}${this.number} holds a formula with no saved value. Open the workbook in Excel and save it again.`,
      );
    }
    if (typeof cell === "string" && FORMULA_ERROR.test(cell)) {
      return fail("The cell holds a formula's error. Fix the formula, or type the value.");
    }
    if (typeof cell === "string" && cell.trim().length > longest) {
      return fail(`The cell has over ${longest} characters. Keep only the value.`);
    }
    try {
      return read(cell);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return fail(this.confidential ? `The value ${error.complaint}` : error.message);
    }
  }

  fail(column: C, message: string): null {
    return this.#failAt(this.#place(column), column, message);
  }

  note(message: string): void {
    this.notes.push(message);
  }

  /** Warns of a value that is possible, but more likely a typo or in another unit. Zero is always meant. */
  doubt(
    column: C,
    value: number | null,
    [least, most]: [number, number],
    say: (bound: number) => string,
  ): void {
    if (!value || (value >= least && value <= most)) return;
    const beyond = value < least ? `under ${say(least)}` : `over ${say(most)}`;
    this.note(`the value under "${column}" is ${beyond}, which is unusual. Check it, and its unit.`);
  }

  #places(column: C): number[] {
    return this.header.places.get(column) ?? [];
  }

  #place(column: C): number {
    return this.header.places.get(column)?.[0] ?? -1;
  }

  #failAt(place: number, column: string, message: string): null {
    const name = place < 0 ? "" : nameOfColumn(this.header.cells, place);
    this.problems.push({
      row: this.number,
      column: name[0] === '"' ? oneLine(name.slice(1, -1)) : column,
      message,
    });
    return null;
  }
}
