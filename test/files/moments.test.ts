import { expect, test } from "vitest";
import { formatClockTime } from "../../src/domain/time.ts";
import { read, refusal } from "./reading.ts";

const history = (times: string[], heading = "time") => [
  `${heading},language,minutes`,
  ...times.map((each) => `"${each}",es,5`),
];
const moments = (lines: string[]) =>
  read("history", lines).records.map(({ date, time }) => `${date} ${formatClockTime(time)}`);

test.each([
  "2027-01-12 14:30",
  "2027-01-12T14:30:59.123",
  "1/12/27 2:30 PM",
  "1/12/2027 1430",
  "Jan 12, 2027 at 2:30pm",
  "12-Jan-2027 14.30",
  "1/12/2027 2:30 PM CST",
  // Day 46,399 is 12 January, and 14.5 / 24 is 0.6041666…
  "46399.604166666664",
  // Chicago is six hours behind UTC in winter.
  "2027-01-12T20:30:00Z",
  "2027-01-13T02:00+05:30",
  "2027-01-12 15:30:00 -0500",
  "20270112143000",
  "20270112153000-0500",
  "20270112T203000Z",
  "12-JAN-27 02.30.00.000000 PM",
  "2027-01-12-14.30.00.000000",
  "12JAN27:14:30:00",
  "Jan 12 2027  2:30:00:000PM",
  "Tue Jan 12 14:30:00 CST 2027",
  "1799785800",
])("%s is half past two on the hospital's clock", (text) => {
  expect(moments(history([text]))).toEqual(["2027-01-12 14:30"]);
});

test("a heading that says UTC is heeded, in winter and in summer", () => {
  expect(moments(history(["2027-01-12 03:00", "2027-07-12 03:00"], "Time (UTC)"))).toEqual([
    "2027-01-11 21:00",
    "2027-07-11 22:00",
  ]);
});

test.each([
  ["Time (Eastern Time)", "2027-07-12 08:00"],
  ["Start Time [PST]", "2027-07-12 11:00"],
  ["start_time_utc", "2027-07-12 04:00"],
  ["Time - Mountain", "2027-07-12 10:00"],
  ["Time (America/Phoenix)", "2027-07-12 11:00"],
  ["Time (UTC-06:00)", "2027-07-12 10:00"],
  ["Time (CT)", "2027-07-12 09:00"],
  ["Time (local)", "2027-07-12 09:00"],
])("09:00 under %s is %s in Chicago", (heading, moment) => {
  const lines = history(["2027-07-12 09:00"], heading);
  expect([moments(lines), read("history", lines).warnings]).toEqual([[moment], []]);
});

test("a remark that is not understood draws a warning", () => {
  expect(read("history", history(["2027-07-12 09:00"], "Time (vendor)")).warnings).toEqual([
    expect.stringContaining('"Time (vendor)" is not understood'),
  ]);
});

test("a heading's picture of a date settles the order", () => {
  const table = read("history", history(["01/02/2027 09:00"], "Date (DD/MM/YYYY)"));
  expect(table).toMatchObject({ dates: ["2027-02-01"], warnings: [] });
});

test("a date and a time may have a column each, with the filler that databases put in them", () => {
  const lines = [
    "date,time,language,minutes",
    "2027-01-12T00:00:00Z,1899-12-30 14:30:00,es,5",
    "2027-01-13,0.375,es,5",
  ];
  expect(moments(lines)).toEqual(["2027-01-12 14:30", "2027-01-13 09:00"]);
});

test.each([
  ["2027-01-12 08:00-09:00", "not a time of day"],
  ["2027-01-12 08:00 PST", "not in the hospital's time zone"],
  ["2027-01-12", "no time of day"],
  ["08:00", "no date"],
])("%s is refused", (text, advice) => {
  expect(refusal("history", history([text]))[1]).toContain(advice);
});

test("times that are all midnight draw a warning", () => {
  expect(read("history", history(["2027-01-12 00:00", "2027-01-13 00:00"])).warnings).toEqual([
    expect.stringContaining("every time is midnight"),
  ]);
});

test("one date that can only be day-first settles its whole column, against the setting", () => {
  const table = read("history", history(["01/02/2027 09:00", "13/02/2027 09:00"]));
  expect(table).toMatchObject({ dates: ["2027-02-01", "2027-02-13"], warnings: [] });
});

test("a last day settles the order of the first", () => {
  expect(read("absences", ["id,date,until", "A,01/02/2027,14/02/2027"]).dates).toEqual(["2027-02-01"]);
});

test.each([
  ["month-first", "2027-01-02"],
  ["day-first", "2027-02-01"],
] as const)("a column that cannot settle it is read %s by the setting, and says so", (dateOrder, date) => {
  const table = read("history", history(["01/02/2027 09:00"]), { dateOrder });
  expect(table).toMatchObject({ dates: [date], warnings: [expect.stringContaining(`read ${dateOrder}`)] });
});

test("a column in both orders is refused at the odd row", () => {
  const [, ...problems] = refusal("history", history(["01/13/2027 9am", "14/01/2027 9am", "01/15/2027 9am"]));
  expect(problems).toEqual([expect.stringMatching(/^row 3.*written day-first/)]);
});
