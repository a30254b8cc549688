/** Only a workbook has numbers. Its dates and times arrive as text, in ISO form. */
export type Cell = string | number;

/** Stands for a formula that was never calculated, as in a workbook that a program wrote. */
export const UNSAVED_FORMULA = "#UNSAVED!";

export interface GridRow {
  /** As a spreadsheet numbers it, from 1. */
  number: number;
  cells: Cell[];
}

/** A text file or one sheet of a workbook, before any meaning is given to it. Empty rows are left out. */
export interface Grid {
  rows: GridRow[];
  /** Null for a text file. */
  sheet: { name: string; position: number; hidden: boolean; date1904: boolean } | null;
  warnings: string[];
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return typeof cell === "number" || (cell !== undefined && /[^\s\u200b\ufeff]/.test(cell));
}

/** `A` for the first column and `AA` for the 27th. */
export function columnLetter(index: number): string {
  return (
    (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26))
  );
}
