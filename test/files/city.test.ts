// The city's files, saved again the way people and spreadsheets save them.
import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readSettingsFile } from "../../src/desk/records/settings.ts";
import { read } from "./reading.ts";

const city = (name: string) => readFileSync(new URL(`../../data/city/${name}`, import.meta.url), "utf8");
const quoted = (text: string, separator: string, change = (cell: string) => cell) =>
  XLSX.utils
    .sheet_to_json<string[]>(XLSX.read(text, { type: "string", raw: true }).Sheets.Sheet1!, {
      header: 1,
      defval: "",
    })
    .map((cells) => cells.map((cell) => `"${change(cell)}"`).join(separator))
    .join("\r\n");
/** Opened in a spreadsheet, which turns numbers, dates and times into its own types. */
const throughSpreadsheet = (text: string, bookType: XLSX.BookType): Uint8Array =>
  XLSX.write(XLSX.read(text, { type: "string", dateNF: "yyyy-mm-dd hh:mm", UTC: true }), {
    type: "buffer",
    bookType,
  });

const SAVED_AS: Record<string, (text: string) => string | Uint8Array> = {
  "an .xlsx workbook": (text) => throughSpreadsheet(text, "xlsx"),
  "an old .xls workbook": (text) => throughSpreadsheet(text, "biff8"),
  "Excel's Unicode text": (text) => iconv.encode(quoted(text, "\t"), "utf-16le", { addBOM: true }),
  "CSV with a byte-order mark, semicolons and decimal commas": (text) =>
    iconv.encode(
      quoted(text, ";", (cell) => cell.replace(/^(\d+)\.(\d+)$/, "$1,$2")),
      "utf-8",
      { addBOM: true },
    ),
  "American dates and times": (text) =>
    text
      .replace(/(\d{4})-0?(\d+)-0?(\d+)/g, "$2/$3/$1")
      .replace(
        /(\d\d):(\d\d)/g,
        (_, hour, minute) => `${hour % 12 || 12}:${minute} ${hour < 12 ? "AM" : "PM"}`,
      ),
  "numbers with thousands commas": (text) =>
    quoted(text, ",", (cell) => cell.replace(/^\d+$/, (digits) => Number(digits).toLocaleString("en-US"))),
  "whole numbers with a decimal point": (text) => quoted(text, ",", (cell) => cell.replace(/^\d+$/, "$&.0")),
  "a report with a title and headings in capitals": (text) =>
    `Language Services\n\n${text.replace(/.*/, (header) => header.toUpperCase().replaceAll(" ", "_"))}\nPage 1 of 1\n`,
};

describe.each(["roster", "rates", "patients", "history"] as const)("the city's %s", (kind) => {
  // Every twentieth row of the long files keeps all eight weeks, and keeps the test quick.
  const lines = city(`${kind}.csv`)
    .trim()
    .split("\n")
    .filter((_, index) => index < 20 || index % 20 === 0);
  const { records } = read(kind, lines);

  test.each(Object.entries(SAVED_AS))("read the same as %s", (_, save) => {
    expect(records).toHaveLength(lines.length - 1);
    expect(read(kind, save(lines.join("\n"))).records).toEqual(records);
  });
});

test.each(["utf-8", "utf-16le"])("the city's settings read the same from Notepad, in %s", (encoding) => {
  const text = city("settings.json");
  const bytes = iconv.encode(text.replaceAll("\n", "\r\n"), encoding, { addBOM: true });
  expect(readSettingsFile({ name: "settings.json", bytes })).toEqual(JSON.parse(text));
});
