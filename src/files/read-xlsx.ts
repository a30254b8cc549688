import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import type * as SheetJs from "@e965/xlsx";
import { InputError } from "../domain/errors.ts";
import { bufferOf } from "./decode.ts";
import { isOldWorkbook, refuseOtherArchive } from "./file-format.ts";
import { type Cell, type Grid, type GridRow, isFilled, UNSAVED_FORMULA } from "./grid.ts";
import { checkRows, MAX_COLUMNS } from "./limits.ts";
import { fractionToText, serialToText } from "./serial.ts";
import { measuredEntries, unpacked } from "./unzip.ts";

/** 31 December 9999. */
const LAST_SERIAL = 2_958_465;
/** The code of the error #N/A, which a lookup gives for "nothing". */
const NOT_AVAILABLE = 0x2a;
/** In milliseconds. A sound workbook is read in a small part of this time. */
const PATIENCE = { least: 2000, perMegabyte: 5000 };

/** Loaded on first use: it is large, and most commands never open a workbook. */
function sheetJs(): typeof SheetJs {
  return createRequire(import.meta.url)("@e965/xlsx");
}

export function readXlsx(name: string, bytes: Uint8Array): Grid[] {
  const workbook = open(name, bytes);
  const date1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  return workbook.SheetNames.map((sheetName, index) => {
    const rows = rowsOf(workbook.Sheets[sheetName] ?? {}, date1904);
    checkRows(name, rows.length - 1);
    const hidden = Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden);
    return { rows, sheet: { name: sheetName, position: index + 1, hidden, date1904 }, warnings: [] };
  });
}

function open(name: string, bytes: Uint8Array): SheetJs.WorkBook {
  try {
    if (isOldWorkbook(bytes)) return parsed(bufferOf(bytes));
    refuseOtherArchive(name, measuredEntries(name, bytes));
    return parsed(bufferOf(unpacked(bufferOf(bytes))));
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/password|encrypt/i.test(String(error)))
      throw new InputError(
        `${name} is a workbook with a password. Open it in Excel and save it without one.`,
      );
    if (isOldWorkbook(bytes))
      throw new InputError(
        `${name} is an old .xls workbook that is damaged, or another kind of Office file. Open it and save it as .xlsx or CSV.`,
      );
    throw new InputError(`${name} is a damaged or incomplete workbook. Open it in Excel and save it again.`);
  }
}

/** Some damage to an .xls file, which has no checksums, would keep SheetJS reading forever. Only `vm` can stop it. */
function parsed(content: Buffer): SheetJs.WorkBook {
  const { read } = sheetJs();
  // Without stubs, a formula that has no saved value would pass for an empty cell.
  const options = { dense: true, sheetStubs: true, cellNF: true, cellText: false, cellHTML: false };
  const timeout = PATIENCE.least + Math.round((PATIENCE.perMegabyte * content.length) / 1e6);
  return runInNewContext("read(content, options)", { read, content, options }, { timeout });
}

function rowsOf(sheet: SheetJs.WorkSheet, date1904: boolean): GridRow[] {
  const data: (SheetJs.CellObject | undefined)[][] = sheet["!data"] ?? [];
  const rows = new Map<number, Cell[]>();
  data.forEach((source, index) => {
    const cells = Array.from(source.slice(0, MAX_COLUMNS), (cell) => (cell ? cellOf(cell, date1904) : ""));
    if (cells.some(isFilled)) rows.set(index, cells);
  });

  // A cell merged downward speaks for each of its rows. One merged sideways is a title, and stays one cell.
  for (const { s: start, e: end } of sheet["!merges"] ?? []) {
    const value = rows.get(start.r)?.[start.c];
    for (let index = start.r + 1; isFilled(value) && index <= Math.min(end.r, data.length); index++) {
      const cells = rows.get(index);
      if (!cells) continue;
      while (cells.length < start.c) cells.push("");
      cells[start.c] = value;
    }
  }
  return [...rows].map(([index, cells]) => ({ number: index + 1, cells }));
}

function cellOf({ t: type, v: value, z: format, f: formula }: SheetJs.CellObject, date1904: boolean): Cell {
  if (type === "e" && value === NOT_AVAILABLE) return "#N/A";
  if (formula && (type === "z" || value === undefined)) return UNSAVED_FORMULA;
  if (type === "z") return "";
  if (type === "e") return "#VALUE!";
  if (value instanceof Date) return value.toISOString().slice(0, 19);
  if (typeof value !== "number") return String(value ?? "");
  if (!Number.isFinite(value)) return "#NUM!";
  return typeof format === "string" && format !== "General" ? formatted(value, format, date1904) : value;
}

function formatted(value: number, format: string, date1904: boolean): Cell {
  // An id shown as 00123 or FT01 is stored as a bare number, and only its format has the rest.
  if (/^("[A-Za-z-]*")?0[0\\-]*0$/.test(format) && Number.isInteger(value))
    return sheetJs().SSF.format(format, value);

  // 50% is stored as 0.5.
  if (/0%$/.test(format)) return `${Number((value * 100).toPrecision(12))}%`;

  const codes = format.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  if (value < 0 || value > LAST_SERIAL || !/[ymdhs]/i.test(codes)) return value;
  const showsDate = /[yd]|mmm/i.test(codes);
  if (value < 1 || (!showsDate && value < 366)) {
    // What shows as 1:30 may have been typed for the afternoon, which 01:30 was not.
    return /^h:mm$/i.test(codes.replace(/;@$/, ""))
      ? fractionToText(value).replace(/^0/, "")
      : fractionToText(value);
  }
  const text = serialToText(value, date1904);
  return Number.isInteger(value) && !/[hs]/i.test(codes) ? text.slice(0, 10) : text;
}
