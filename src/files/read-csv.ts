import { stripVTControlCharacters } from "node:util";
import { CsvError, type Options, parse } from "csv-parse/sync";
import { InputError } from "../domain/errors.ts";
import { decode } from "./decode.ts";
import { unguardFormula } from "./formula-guard.ts";
import { type Cell, type Grid, type GridRow, isFilled } from "./grid.ts";
import { checkRows, MAX_COLUMNS } from "./limits.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const OPENING_CHARACTERS = 32_000;
const LENIENT: Options = {
  record_delimiter: ["\r\r\n", "\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
};

/** The separator is the one that a `sep=` line names, or else the one under which a row looks most like a header. */
export function readCsv(name: string, bytes: Uint8Array, likeHeader: (cells: Cell[]) => number): Grid {
  const { text, assumed } = decode(bytes, name);
  const [hint = "", named] = /^"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)/i.exec(text) ?? [];
  // Output copied from a terminal brings its colors along.
  const body = stripVTControlCharacters(text.slice(hint.length));
  checkRows(name, countLines(body) - 1);

  const delimiter = named ?? bestDelimiter(body, likeHeader);
  const rows = parseRecords(name, body, delimiter)
    .map((cells, index) => ({ number: index + 1, cells: cells.slice(0, MAX_COLUMNS).map(plainCell) }))
    .filter(({ cells }) => cells.some(isFilled));
  const runOn = rows.find((row) => swallowsRows(row, delimiter));
  if (runOn) throw unclosedQuote(name, runOn.number);

  const warning = `${name} is not in UTF-8, so it was read as Windows-1252. If accented letters look wrong, save it as "CSV UTF-8".`;
  return { rows, sheet: null, warnings: assumed ? [warning] : [] };
}

/** The lenient parser leaves the quotation marks on a cell that has spaces after them. */
function plainCell(cell: string): string {
  return unguardFormula(cell[0] === '"' ? cell.replace(/^"(.*)" +$/s, "$1") : cell);
}

function countLines(text: string): number {
  const ending = text.includes("\n") ? "\n" : "\r";
  let lines = 0;
  for (let at = text.indexOf(ending); at >= 0; at = text.indexOf(ending, at + 1)) lines++;
  return lines;
}

function bestDelimiter(text: string, likeHeader: (cells: Cell[]) => number): string {
  const opening = text.slice(0, OPENING_CHARACTERS).split(/[\r\n]+/, 100);
  // Quotes play no part in a header's words, so a plain split is enough, and cannot fail.
  const scores = DELIMITERS.map((each) => Math.max(...opening.map((line) => likeHeader(line.split(each)))));
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ",";
}

function parseRecords(name: string, text: string, delimiter: string): string[][] {
  try {
    return parse(text, { ...LENIENT, delimiter });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser's own message quotes the cell, which may be about a patient.
    throw unclosedQuote(name, Number(error.records) + 1);
  }
}

/** A stray quotation mark makes one cell of everything up to the next, and the rows between would vanish. */
function swallowsRows({ cells }: GridRow, delimiter: string): boolean {
  return cells.some((cell) => {
    if (typeof cell !== "string" || !/[\r\n]/.test(cell) || !/\d/.test(cell)) return false;
    const breaks = cell.split(/[\r\n]+/).length - 1;
    return cell.split(delimiter).length - 1 >= breaks * Math.max(2, cells.length - 1);
  });
}

function unclosedQuote(name: string, row: number): InputError {
  const message = "A quotation mark opens a cell and is not closed. Close it or remove it.";
  return new InputError(`${name} cannot be read past row ${row}, so nothing was imported.`, [
    { row, message },
  ]);
}
