import * as XLSX from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import type { TableKind, TableRecords } from "../../src/domain/records.ts";
import { writeCalendar } from "../../src/files/calendar.ts";
import { toRows } from "../../src/files/rows.ts";
import { templateOf } from "../../src/files/templates.ts";
import { type Sheet, writeCsv, writeXlsx } from "../../src/files/write-table.ts";
import { read, sample } from "./reading.ts";

const AWKWARD_TEXT = [
  "=2+3",
  "+1 ward",
  "-east",
  "@home",
  "'=quoted",
  "'007",
  'The "A" wing; B, C',
  "<b>&amp;",
  "Nguyễn",
  "_x0041_",
];
const [interpreter] = read("roster", sample("roster")).records;
const [stay] = read("patients", sample("patients")).records;

const RECORDS: { [K in TableKind]: TableRecords[K][] } = {
  roster: [
    ...read("roster", sample("roster")).records,
    ...AWKWARD_TEXT.map((text) => ({ ...interpreter!, id: text, name: text, email: null, hourlyRate: 1999 })),
    {
      ...interpreter!,
      id: "00123",
      email: null,
      languages: ["ase", "Chinese", "Toishanese"],
      days: [1, 3, 4],
    },
    {
      ...interpreter!,
      id: "123",
      email: null,
      includedMinutes: null,
      hours: [
        { from: 0, to: 90 },
        { from: 1140, to: 1440 },
      ],
    },
    ...read("roster", [
      "id,name,type,languages,hours,hourly rate,paid by,increment minutes,site,tags,on call,call-out minutes",
      "C1,Ana,PT,es,Mon 8am-4pm; Wed 8am-noon,50,clock,30,East,Female; CMI,weekends; Fri 19:00-07:00,45",
    ]).records,
  ],
  rates: read("rates", [
    "agency,mode,languages,hourly rate,per minute,minimum minutes,increment minutes,trip fee,most at once,takes jobs,regular hours,off-hours rate,notice hours,short-notice rate,cancel hours,cancel percent",
    "Lakes,on-site,Spanish; ASL,63.16,,150,30,45,2,yes,Mon-Fri 08:00-18:00,80,24,100,48,50",
    "Wire,phone,spoken,,1.125,,,,,,,,,,,",
  ]).records,
  patients: [
    {
      ...stay!,
      reference: null,
      language: "und",
      minutes: 45,
      inPerson: true,
      needs: ["female"],
      interpreterCount: 2,
    },
    ...read("patients", sample("patients")).records,
    ...AWKWARD_TEXT.map((location) => ({
      ...stay!,
      reference: null,
      location,
      time: 0,
      cover: "visit" as const,
    })),
  ],
  absences: read("absences", sample("absences")).records,
  history: [
    {
      date: "2027-01-12",
      time: 0,
      language: "spa",
      minutes: null,
      type: "emergency",
      location: null,
      reference: null,
      noShow: false,
    },
    {
      date: "2027-01-12",
      time: 1439,
      language: "yue",
      minutes: 0,
      type: "outpatient",
      location: "Ward 4",
      reference: "00123",
      noShow: true,
    },
  ],
};

describe.each(["roster", "rates", "patients", "absences", "history"] as const)(
  "an export of %s imports again unchanged",
  (kind) => {
    const sheet = { name: kind, ...toRows(kind, RECORDS[kind]) };

    test.each([",", ";", "\t"])("separated by %j", (delimiter) => {
      expect(read(kind, writeCsv(sheet, delimiter)).records).toEqual(RECORDS[kind]);
    });

    test("as a workbook", async () => {
      expect(read(kind, await writeXlsx([sheet])).records).toEqual(RECORDS[kind]);
    });
  },
);

test("rows hold codes, ISO dates and dollars", () => {
  expect(toRows("roster", [interpreter!]).rows).toEqual([
    {
      id: "FT01",
      name: "Mai Vang",
      type: "full-time",
      languages: "hmn",
      days: "Mon-Sun",
      hours: "08:00-16:00",
      "fixed cost": null,
      "included minutes": 480,
      "hourly rate": 39,
      email: "ft01@example.org",
      agency: null,
      "paid by": "load",
      "increment minutes": null,
      site: null,
      tags: null,
      "on call": null,
      "call-out minutes": null,
      "hire date": null,
      "termination date": null,
      "week 1 begins": null,
      dates: null,
      "call-back minimum": null,
      "repeat call-out": null,
    },
  ]);
  expect(toRows("history", RECORDS.history).rows[1]?.time).toBe("2027-01-12 23:59");
});

const SHEET: Sheet = {
  name: "Order 1/12",
  columns: ["a", "b", "c"],
  rows: [{ a: "=2+3", b: -5, c: "00123" }],
};

test("a CSV file tells Excel that it is UTF-8, and guards a formula but not a negative number", () => {
  expect(Buffer.from(writeCsv(SHEET)).toString()).toBe("\ufeffa,b,c\r\n'=2+3,-5,00123\r\n");
});

test("a workbook holds text as text and numbers as numbers, under a name that Excel allows", async () => {
  const cells = XLSX.read(await writeXlsx([SHEET])).Sheets["Order 1 12"]!;
  expect([cells.A2, cells.B2, cells.C2]).toMatchObject([
    { t: "s", v: "=2+3" },
    { t: "n", v: -5 },
    { t: "s", v: "00123" },
  ]);
  expect(cells.A2.f).toBeUndefined();
});

test("a calendar is in UTC, keeps each event's id and marks what is tentative", () => {
  const start = Date.UTC(2027, 0, 12, 14);
  const event = {
    uid: "v1@desk",
    start,
    end: start + 3_600_000,
    summary: "Hmong, visit",
    location: null,
    tentative: true,
  };
  const text = writeCalendar(
    "Mai Vang",
    [event, { ...event, uid: "v2@desk", location: "Ward 3", tentative: false }],
    start,
  );
  const [, first, second] = text.split("BEGIN:VEVENT").map((part) => part.split("\r\n"));
  expect(first).toEqual(
    expect.arrayContaining([
      "UID:v1@desk",
      "DTSTAMP:20270112T140000Z",
      "DTSTART:20270112T140000Z",
      "DTEND:20270112T150000Z",
      "SUMMARY:Hmong\\, visit",
      "STATUS:TENTATIVE",
    ]),
  );
  expect(second).toEqual(expect.arrayContaining(["LOCATION:Ward 3", "STATUS:CONFIRMED"]));
});

test.each(["roster", "rates", "patients", "absences", "history"] as const)(
  "the template for %s imports with no warning",
  (kind) => {
    const lines = templateOf(kind, "2027-01-12").trim().split("\r\n");
    const { records, warnings } = read(kind, lines);
    expect([records.length, warnings]).toEqual([lines.length - 1, []]);
  },
);
