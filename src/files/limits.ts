import { InputError } from "../domain/errors.ts";

const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 20 * MEGABYTE;
export const MAX_UNZIPPED_BYTES = 100 * MEGABYTE;
export const MAX_ROWS = 500_000;
export const MAX_COLUMNS = 500;
/** For the columns that are read; others may hold notes of any length. */
export const MAX_CELL_CHARACTERS = 500;

const FIX = "Remove what is not needed, or split it by date and import the parts one by one.";

export function checkSize(name: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new InputError(`${name} is over ${MAX_FILE_BYTES / MEGABYTE} MB. ${FIX}`);
}

export function checkUnzippedSize(name: string, bytes: number): void {
  if (bytes > MAX_UNZIPPED_BYTES) {
    throw new InputError(`${name} is over ${MAX_UNZIPPED_BYTES / MEGABYTE} MB once unzipped. ${FIX}`);
  }
}

export function checkRows(name: string, rows: number): void {
  if (rows > MAX_ROWS)
    throw new InputError(`${name} has over ${MAX_ROWS.toLocaleString("en-US")} rows. ${FIX}`);
}
