// Invented lines, in the forms in which agencies and their accounting programs write them.
import { describe, expect, test } from "vitest";
import { toRows } from "../../src/files/rows.ts";
import { templateOf } from "../../src/files/templates.ts";
import { writeCsv } from "../../src/files/write-table.ts";
import { read, refusal, shown, workbook } from "./reading.ts";

const OFFICE = {
  agencies: ["Lakes", "Lakes Language"],
  languages: ["spa", "som"],
  deskHours: { from: 420, to: 1140 },
};
const HEAD = ["Agency: Lakes", "Invoice 7", "date,time,minutes,language,description,amount"];
const LINE = "2027-01-12,10:00,120,Somali,Interpreting,120";

const lines = (...rows: string[]) => read("invoices", [...HEAD, ...rows], OFFICE);

describe("the agency and the number", () => {
  test.each([
    [
      ["Lakes Language Services Inc.", "12 Shore Road", "INVOICE #: LL-2041,Invoice date: 2/1/2027"],
      "Lakes Language",
    ],
    [["Bill to:,City Hospital", "Remit to:,Lakes", "Invoice Number,LL-2041"], "Lakes"],
    [["Vendor: Far Away Ltd", "Date,Invoice #,Terms", "2/1/2027,LL-2041,Net 30"], "Far Away Ltd"],
    [["Lakes", "Credit for invoice 7", "Credit Memo LL-2041", "Invoice #,7"], "Lakes"],
    [["Invoice LL-2041 from Lakes Language", "From:,1/1/2027"], "Lakes Language"],
  ])("are found in %j", (titles, agency) => {
    const { records } = read("invoices", [...titles, HEAD[2], LINE], OFFICE);
    expect(records).toMatchObject([{ agency, invoice: "LL-2041" }]);
  });

  test("carry down a column, and change where a second invoice begins", () => {
    const file = [
      "vendor,inv #,date,time,amount",
      "Lakes,#7,2027-01-12,10:00,1",
      ",,2027-01-12,11:00,2",
      "Invoice 8",
      ",,2027-01-13,11:00,3",
    ];
    expect(read("invoices", file).records.map(({ invoice }) => invoice)).toEqual(["7", "7", "8"]);
  });

  test("are asked for once if nothing gives them", () => {
    expect(refusal("invoices", ["Pat Doe", HEAD[2], LINE, LINE], OFFICE).slice(1)).toEqual([
      expect.stringContaining('Add an "agency" column'),
      expect.stringContaining('Add an "invoice" column'),
    ]);
  });
});

describe("a line", () => {
  test.each([
    ["Start,End", "9:00 AM,11:15 AM", { time: 540, minutes: 135 }],
    ["Time,Hours", "1:30,2.25", { time: 810, minutes: 135 }],
    ["Time,Notes", "09:00-11:00,x", { time: 540, minutes: 120 }],
    ["Call Start,Duration (mm:ss)", "09:00:41,12:30", { minutes: 12.5 }],
    ["Time,Hours,Billed Hours", "09:00,0.75,2", { minutes: 120 }],
    ["Time,Language Pair,Modality", "09:00,English/Somali,OPI", { language: "som", mode: "phone" }],
    [
      "Time,Description",
      "09:00,On-site Spanish interpreting (ref b0112-3)",
      { language: "spa", mode: "on-site", booking: "B0112-3" },
    ],
    ["Time,Hours,Description", '09:00,2,"Interpreting, including travel"', { item: "interpreting" }],
    ["Time,Hours,Description", "09:00,2,Interpreter fee", { item: "interpreting" }],
    ["Time,Hours,Description", "09:00,2,Total knee replacement", { item: "interpreting" }],
    ["Time,Hours,Description", "09:00,2,Payment plan meeting", { item: "interpreting" }],
    ["Time,Hours,Description", "09:00,0.5,Interpreter travel time", { item: "travel", minutes: null }],
    ["Time,Language,Status", "09:00,Somali,Late Cancel", { item: "cancellation" }],
    ["Time,Language", "09:00,Mileage", { item: "mileage", language: null }],
  ])("under %s reads %s", (headings, cells, expected) => {
    const file = [...HEAD.slice(0, 2), `Date,${headings},Amount`, `1/13/2027,${cells},50`];
    expect(read("invoices", file, OFFICE).records).toMatchObject([expected]);
  });

  test.each(["-20", "($20.00)", "$(20.00)", "-$20", "20.00-", "20.00 CR", "−20"])(
    "of %s is a credit",
    (amount) => {
      expect(lines(LINE.replace(/120$/, amount)).records).toMatchObject([{ item: "credit", amount: -2000 }]);
    },
  );

  test("takes its total where there is also a part", () => {
    const file = [...HEAD.slice(0, 2), "Date,Time,Amount,Total", "2027-01-12,10:00,160,185"];
    expect(read("invoices", file).records).toMatchObject([{ amount: 18500 }]);
  });

  test("with no date is a fee on the line above, or a matter of the whole invoice", () => {
    const table = lines(
      LINE,
      ",,,,Mileage 20 mi,14",
      "Parking,,,,,6",
      ",,,,Admin fee,25",
      ",,,,Credit,10",
      ",,,,Payment received,-500",
    );
    expect(table.records.map(({ date, item, amount }) => [date, item, amount / 100])).toEqual(
      [
        ["interpreting", 120],
        ["mileage", 14],
        ["parking", 6],
        ["account fee", 25],
        ["discount", -10],
      ].map((rest) => ["2027-01-12", ...rest]),
    );
    expect(table.skipped).toBe(1);
  });

  test("keeps nothing that could name a patient", () => {
    const file = [
      ...HEAD.slice(0, 2),
      "Date,Time,Language,Patient,DOB,Description,Amount",
      "2027-01-12,10:00,Amina Warsame,Amina Warsame,1980-02-03,Visit for Amina,120",
    ];
    const table = read("invoices", file, OFFICE);
    expect(JSON.stringify(table)).not.toMatch(/amina|warsame|1980/i);
    expect(table.droppedPersonalColumns).toBe(true);
  });

  test("is read from a workbook's dates, times and numbers", () => {
    const rows = [
      ["Lakes"],
      ["Invoice #", 2041],
      [],
      ["Date", "Start", "Hours", "Amount"],
      [shown(46399, "m/d/yy"), shown(0.375, "h:mm"), 2, -45.5],
    ];
    expect(read("invoices", workbook({ Sheet1: rows }), OFFICE)).toMatchObject({
      records: [{ invoice: "2041", date: "2027-01-12", time: 540, amount: -4550 }],
      rows: [5],
    });
  });
});

describe("totals", () => {
  const SECOND = "2027-01-13,10:00,180,Spanish,Interpreting,180";

  test.each([
    [
      [
        LINE,
        "Subtotal,,,,,120",
        SECOND,
        ",,,,Subtotal for 1/13,180",
        "Grand Total,,,,,$300.00",
        "Thank you for your business",
      ],
    ],
    [[LINE, SECOND, ",,300,,,300"]],
    [[LINE, SECOND, "Total Somali,,,,,120", "Total Spanish,,,,,180", "Total due: $300.00"]],
    [[",,,,Previous balance,50", LINE, SECOND, "Total,,,,,300", "Balance due,,,,,350"]],
  ])("that add up are no lines: %j", (rows) => {
    const { records, warnings } = lines(...rows);
    expect(records.map(({ amount }) => amount)).toEqual([12000, 18000]);
    expect(warnings.join()).not.toContain("add up to");
  });

  test.each([
    [[...HEAD, LINE, SECOND, "Total,,,,,180"], { row: 6, stated: 18000, summed: 30000 }],
    [
      [...HEAD, LINE, "Subtotal,,,,,120", SECOND, "Subtotal,,,,,200"],
      { row: 7, stated: 20000, summed: 18000 },
    ],
    [["Amount due:,$310.00", ...HEAD, LINE, SECOND], { row: 1, stated: 31000, summed: 30000 }],
  ])("that do not are kept, with a warning: %j", (file, wrongTotal) => {
    const { records, warnings } = read("invoices", file, OFFICE);
    expect(records.at(-1)?.wrongTotal).toEqual(wrongTotal);
    expect(warnings).toEqual([expect.stringContaining("add up to")]);
  });
});

test("a bad file is refused whole, with each row and its mend", () => {
  const rows = [
    LINE,
    "2027-01-32,10:00,120,Somali,,120",
    "2027-01-12,10:00,120,Somali,,",
    "2027-01-12,10:00,120,Somali,,12O",
    ",,120,Somali,,120",
  ];
  expect(refusal("invoices", [...HEAD, ...rows], OFFICE)).toEqual([
    expect.stringContaining("4 rows to fix"),
    expect.stringMatching(/row 5, column "date"/),
    expect.stringMatching(/row 6, column "amount".*Give the amount/),
    expect.stringMatching(/row 7, column "amount".*like 45/),
    expect.stringMatching(/row 8, column "date"/),
  ]);
});

test("an export reads back unchanged", () => {
  const extras = [
    "Mileage",
    "Overtime",
    "Rush fee",
    "Booking fee",
    "Tax",
    "Monthly fee",
    "Cancelled",
    "Document translation",
  ];
  const { records } = lines(
    LINE,
    ...extras.map((words) => `2027-01-12,,,,${words},5`),
    "2027-01-12,10:00,,,,-5",
    ",,,,Discount,(5)",
  );
  expect(new Set(records.map(({ item }) => item)).size).toBe(11);
  expect(read("invoices", writeCsv({ name: "", ...toRows("invoices", records) })).records).toEqual(records);
  expect(read("invoices", templateOf("invoices", "2027-01-12"))).toMatchObject({
    rows: [2, 3, 4],
    warnings: [],
  });
});
