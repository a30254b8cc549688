import type { Problem } from "../domain/errors.ts";
import { oneLine, Unreadable } from "../domain/parse/text.ts";
import { type Cell, type GridRow, isFilled } from "./grid.ts";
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
  readonly problems: Problem[] = [];
  readonly notes: string[] = [];
  readonly #cells: Cell[];

  constructor(
    row: GridRow,
    private readonly header: Header<C>,
    /** In a file about patients any cell may hold a name, so no message repeats one. */
    readonly confidential: boolean,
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
    return this.#cells[this.#place(column)] ?? "";
  }

  has(column: C): boolean {
    return !isBlank(this.cell(column));
  }

  /** Null if the cell is blank, or is faulty and has been reported. */
  optional<T>(column: C, read: CellReader<T>): T | null {
    if (this.has(column)) return this.#read(column, read);
    if (/[a-z]/i.test(String(this.cell(column))))
      this.note(`a placeholder such as N/A under ${column} counts as empty.`);
    return null;
  }

  /** Null only if a problem has been reported. */
  required<T>(column: C, read: CellReader<T>, wanted: string): T | null {
    // NA may be somebody's initials.
    const present = this.has(column) || (column === "id" && this.cell(column) === "NA");
    return present ? this.#read(column, read) : this.fail(column, `The cell is empty. Give ${wanted}.`);
  }

  fail(column: C, message: string): null {
    const name = this.hasColumn(column) ? nameOfColumn(this.header.cells, this.#place(column)) : "";
    this.problems.push({
      row: this.number,
      column: name[0] === '"' ? oneLine(name.slice(1, -1)) : column,
      message,
    });
    return null;
  }

  note(message: string): void {
    this.notes.push(message);
  }

  #place(column: C): number {
    return this.header.places.get(column)?.[0] ?? -1;
  }

  #read<T>(column: C, read: CellReader<T>): T | null {
    const cell = this.cell(column);
    if (typeof cell === "string" && FORMULA_ERROR.test(cell)) {
      return this.fail(column, "The cell holds a formula's error. Mend the formula, or type the value.");
    }
    if (typeof cell === "string" && cell.trim().length > MAX_CELL_CHARACTERS) {
      return this.fail(column, `The cell has over ${MAX_CELL_CHARACTERS} characters. Keep only the value.`);
    }
    try {
      return read(cell);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return this.fail(column, this.confidential ? `The value ${error.complaint}` : error.message);
    }
  }
}
