import * as XLSX from "@e965/xlsx";
import { afterEach, expect, test, vi } from "vitest";
import { read, refusal, shown, workbook } from "./reading.ts";

// 1 January 2027 is day 46,388 of Excel's usual count. The 1904 count starts 1,462 days later.
const JANUARY_12 = 46_388 + 11;
const HEADER = ["reference", "date", "time", "type", "language"];
const VISIT = { reference: "A1", date: "2027-01-12", time: 8 * 60 + 20, language: "spa" };

const visitOn = (date: unknown, time: unknown = shown(500 / 1440, "h:mm AM/PM")) => [
  HEADER,
  ["A1", date, time, "outpatient", "Spanish"],
];

afterEach(() => vi.unstubAllEnvs());

test.each(["UTC", "Pacific/Kiritimati", "America/St_Johns"])(
  "dates and times read the same on a machine in %s",
  (zone) => {
    vi.stubEnv("TZ", zone);
    expect(read("patients", workbook({ Sheet1: visitOn(shown(JANUARY_12, "m/d/yy")) }))).toMatchObject({
      records: [VISIT],
      warnings: [],
    });
  },
);

test.each([shown(JANUARY_12 - 1462, "d-mmm-yy"), JANUARY_12 - 1462])(
  "the 1904 system is honoured for %j",
  (date) => {
    const bytes = workbook({ Sheet1: visitOn(date) }, (book) => {
      book.Workbook = { WBProps: { date1904: true } };
    });
    expect(read("patients", bytes).records).toMatchObject([VISIT]);
  },
);

test("a time may be a bare fraction, four digits, or part of a date whose format hides it", () => {
  const day = shown(JANUARY_12, "yyyy-mm-dd");
  const both = shown(JANUARY_12 + 500 / 1440, "yyyy-mm-dd");
  for (const rows of [
    visitOn(day, 500 / 1440),
    visitOn(day, 820),
    visitOn(day, shown(820, "0000")),
    visitOn(both, null),
  ]) {
    expect(read("patients", workbook({ Sheet1: rows })).records).toMatchObject([VISIT]);
  }
});

test("an old .xls workbook reads like a new one", () => {
  const book = XLSX.read(workbook({ Sheet1: visitOn(shown(JANUARY_12, "m/d/yy")) }), { cellNF: true });
  expect(read("patients", XLSX.write(book, { type: "buffer", bookType: "biff8" })).records).toMatchObject([
    VISIT,
  ]);
});

test("1:30, typed with no pm, is the afternoon at a daytime desk", () => {
  const bytes = workbook({ Sheet1: visitOn(JANUARY_12, shown(90 / 1440, "h:mm")) });
  expect(read("patients", bytes, { deskHours: { from: 480, to: 960 } }).records).toMatchObject([
    { time: 810 },
  ]);
});

test("a percentage is read as it is shown", () => {
  const rows = [
    ["agency", "mode", "languages", "hourly rate", "cancel hours", "cancel percent"],
    ["Lakes", "on-site", "es", 60, 24, shown(1, "0%")],
  ];
  expect(read("rates", workbook({ Sheet1: rows })).records).toMatchObject([
    { cancellation: [{ charge: { percent: 100 } }] },
  ]);
});

test("8.25 could be a quarter past or 25 past, and is refused", () => {
  expect(refusal("patients", workbook({ Sheet1: visitOn(JANUARY_12, 8.25) }))[1]).toContain(
    "could be a decimal",
  );
});

test("an id keeps the zeros that its format shows, and money and lengths ignore theirs", () => {
  const rows = [
    ["id", "name", "type", "languages", "included minutes", "hourly rate"],
    [shown(123, "00000"), "Ana", "FT", "es", shown(7.5 / 24, "[h]:mm"), shown(45.125, '"$"#,##0" per hour"')],
  ];
  expect(read("roster", workbook({ Sheet1: rows })).records).toMatchObject([
    { id: "00123", includedMinutes: 7.5 * 60, hourlyRate: 4513 },
  ]);
});

test("a cell merged downwards counts for each of its rows, and a merged title for none", () => {
  const rows = [["Tuesday's list"], ...visitOn(JANUARY_12), ["A2", null, "09:00", "outpatient", "Hmong"]];
  const bytes = workbook({ Sheet1: rows }, (book) => {
    book.Sheets.Sheet1!["!merges"] = [
      { s: { r: 0, c: 0 }, e: { r: 0, c: 4 } },
      { s: { r: 2, c: 1 }, e: { r: 3, c: 1 } },
    ];
  });
  expect(read("patients", bytes)).toMatchObject({ records: [VISIT, { date: "2027-01-12" }], rows: [3, 4] });
});

test("the table is found on a later sheet, above hundreds of formatted empty rows", () => {
  const empty = Array.from({ length: 500 }, () => HEADER.map(() => ({ t: "s", v: "", z: "@" })));
  const bytes = workbook({ Cover: [["Read me first"]], Empty: [], Data: [...visitOn(JANUARY_12), ...empty] });
  expect(read("patients", bytes)).toMatchObject({ records: [VISIT], skipped: 0, warnings: [] });
});

test("of two sheets that fit, a visible one is read, and the import says so", () => {
  const bytes = workbook({ Old: visitOn(JANUARY_12 - 7), New: visitOn(JANUARY_12) }, (book) => {
    book.Workbook = { Sheets: [{ Hidden: 1 }, { Hidden: 0 }] };
  });
  expect(read("patients", bytes)).toMatchObject({
    records: [VISIT],
    warnings: [expect.stringContaining("Only sheet 2")],
  });
});

test("a formula gives its saved result; an error, or no result, is a problem", () => {
  const until = (cell: object) =>
    workbook({
      Sheet1: [
        ["id", "date", "until"],
        ["A", JANUARY_12, cell],
      ],
    });
  expect(read("absences", until({ t: "n", f: "B2+1", v: JANUARY_12 + 1 })).records[0]?.until).toBe(
    "2027-01-13",
  );
  expect(refusal("absences", until({ t: "e", v: 0x17 }))[1]).toContain("formula");
  expect(refusal("absences", until({ t: "n", f: "B2+1" }))[1]).toContain("formula");
});
