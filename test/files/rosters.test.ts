// Rosters as offices keep them: start dates, credentials that expire, weeks that take turns, dates and breaks.
import { describe, expect, test } from "vitest";
import { formatHours } from "../../src/domain/parse/clock.ts";
import type { Interpreter } from "../../src/domain/records.ts";
import { hoursOn, tagsOn } from "../../src/domain/schedule.ts";
import { addDays } from "../../src/domain/time.ts";
import { UnclearColumns } from "../../src/files/find-table.ts";
import type { Office } from "../../src/files/read-table.ts";
import { toRows } from "../../src/files/rows.ts";
import { writeCsv } from "../../src/files/write-table.ts";
import { read, refusal } from "./reading.ts";

const OFFICE = { today: "2027-01-11", deskHours: { from: 420, to: 1140 } };

/** One person's rows, under the columns that every roster has. */
const file = (headings: string, ...rows: string[]) => [
  `id,name,type,languages,hourly rate,${headings}`,
  ...rows.map((row) => `A,Hodan Verrick,FT,Somali,40,${row}`),
];

/** Also checks that an export of the person is read back the same. */
function person(lines: string[], office: Partial<Office> = {}): Interpreter {
  const { records } = read("roster", lines, { ...OFFICE, ...office });
  expect(records).toHaveLength(1);
  expect(read("roster", writeCsv({ name: "roster", ...toRows("roster", records) }), OFFICE).records).toEqual(
    records,
  );
  return records[0]!;
}

/** The days of January 2027 that they work, between two of them. The 4th is a Monday. */
function january(someone: Interpreter, first: number, last: number): Record<number, string> {
  const days = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const hours = days.map((day) => [day, formatHours(hoursOn(someone, addDays("2026-12-31", day)) ?? [])]);
  return Object.fromEntries(hours.filter(([, text]) => text !== ""));
}

const faultyColumns = (lines: string[]) =>
  refusal("roster", lines, OFFICE).flatMap((line) => /column "(.*?)":/.exec(line)?.[1] ?? []);

describe("a first and a last day", () => {
  test.each([
    "Hire Date",
    "HIRE_DT",
    "Start Date",
    "Date of Hire",
    "Available From",
    "Anticipated Start",
    "Effective Date",
    "Rehire Date",
  ])("is read under %s", (heading) =>
    expect(person(file(heading, "25-Jan-2027")).firstDay).toBe("2027-01-25"),
  );

  test.each(["3/4/2019", "3/4/1998", "3/4/98", "March 2019", "2019", "35858", "1/11/2027", "N/A"])(
    "limits nothing if it is %s, which is not to come",
    (cell) => expect(person(file("Hire Date", cell)).firstDay).toBeNull(),
  );

  test("is the latest of several", () => {
    expect(person(file("Hire Date,Start Date", "1/15/2027,2/1/2027")).firstDay).toBe("2027-02-01");
  });

  test.each(["TBD", "Jan 25", "March 2027"])("is refused if it is %s", (cell) => {
    expect(faultyColumns(file("Hire Date", cell))).toEqual(["Hire Date"]);
  });

  test.each([
    ["Termination Date", "1/15/2027", "2027-01-15"],
    ["Contract Ends", "2027-06-30", "2027-06-30"],
    ["End Date", "2027-06-30", "2027-06-30"],
    ["Termination Date", "12/31/9999", null],
    ["Termination Date", "12/31/99", null],
  ])("ends under %s of %s", (heading, cell, lastDay) => {
    expect(person(file(heading, cell)).lastDay).toBe(lastDay);
  });
});

describe("a credential", () => {
  test.each([
    ["Certification Expires", "certified; female", ["female"]],
    ["CERT_EXP_DT", "CHI; oncology", ["oncology"]],
    ["Credential Valid Through", "qualified; male", ["male"]],
    ["License Expiration Date", "licensed; certified", ["certified"]],
    ["Recertification Due", "CMI; certified", []],
    ["CMI Expiry", "CMI; CHI; certified", ["chi", "certified"]],
    ["RID Cert Exp", "NIC; legal", ["legal"]],
    ["NIC Exp.", "certified", []],
    ["Legal Cert Expires", "legal; certified", ["certified"]],
    ["Certificate End Date", "medical; female", ["female"]],
  ])("under %s, of %s, lasts through its date", (heading, tags, left) => {
    const someone = person(file(`Skills,${heading}`, `${tags},1/31/2027`));
    expect(tagsOn(someone, "2027-01-31")).toEqual(tags.toLowerCase().split("; "));
    expect(tagsOn(someone, "2027-02-01")).toEqual(left);
  });

  test.each(["certified until 2027-01-31", "Certified (exp. 1/31/27)", '"certified - expires Jan 31, 2027"'])(
    "may be written as %s",
    (cell) =>
      expect(person(file("tags", cell))).toMatchObject({
        tags: ["certified"],
        tagsUntil: [{ until: "2027-01-31" }],
      }),
  );

  test.each(["Never", "Does not expire", "12/31/9999", ""])("has no end if that is %j", (cell) => {
    expect(person(file("tags,Cert Expires", `certified,${cell}`)).tagsUntil).toEqual([]);
  });

  test("has a column of its own, beside others", () => {
    expect(
      person(file("tags,CHI Expires,License Expires", "CHI; licensed,3/31/2027,1/31/2027")).tagsUntil,
    ).toEqual([
      { tag: "chi", until: "2027-03-31" },
      { tag: "licensed", until: "2027-01-31" },
    ]);
  });

  test("ends at the earlier date of two languages' rows", () => {
    const lines = [
      ...file("tags,Cert Expires", "certified,6/30/2028"),
      "A,Hodan Verrick,FT,Maay,40,certified,1/31/2027",
    ];
    expect(person(lines).tagsUntil).toEqual([{ tag: "certified", until: "2027-01-31" }]);
  });

  test.each([
    ["medical; legal,1/31/2027", "Cert Expires"],
    ["certified,12/2026", "Cert Expires"],
    ["certified,expired", "Cert Expires"],
    ["certified (expired),", "tags"],
  ])("is refused as %s", (cells, column) => {
    expect(faultyColumns(file("tags,Cert Expires", cells))).toEqual([column]);
  });
});

describe("weeks that take turns", () => {
  const DAY = "08:00-16:00";
  test.each([
    file("Week,Week A Begins,Days,Shift", `A,1/4/2027,MWF,${DAY}`, `B,1/4/2027,Tue Thu,${DAY}`),
    file(
      "Rotation,Rotation Start,Days,Start,End",
      "Week 2,,Tue Thu,8am,4pm",
      "Week 1,2026-12-21,MWF,8am,4pm",
    ),
    file("Cycle Week,Week Starting,Days,Hours", `1,1/17/2027,MWF,${DAY}`, `2,1/24/2027,TR,${DAY}`),
    file("Week,Anchor Date,Days,Hours", `odd,2027-02-01,MWF,${DAY}`, `even,2027-02-01,TR,${DAY}`),
    file("Week A Days,Week B Days,Hours,Week A Start Date", `M W F,Tue & Thu,${DAY},1/4/2027`),
    file("Wk 1,Wk 2,Cycle Start", `MWF ${DAY},TR 8a-4p,1/4/2027`),
    file("Hours,Week 1 Begins", `Week A: MWF ${DAY}; Week B: Tue Thu ${DAY},1/4/2027`),
    file(
      "Wk,Pattern Start,Mon,Tue,Wed,Thu,Fri",
      `1,1/4/2027,${DAY},,${DAY},,${DAY}`,
      `2,1/4/2027,off,${DAY},off,${DAY},off`,
    ),
  ])("are read under %s", (...lines) => {
    expect(january(person(lines), 4, 19)).toEqual({ 4: DAY, 6: DAY, 8: DAY, 12: DAY, 14: DAY, 18: DAY });
  });

  test("go with days that are worked every week", () => {
    const lines = file(
      "Frequency,Cycle Start,Days,Hours",
      `Weekly,,Mon,${DAY}`,
      "Every other week,1/4/2027,Sat,08:00-12:00",
    );
    expect(january(person(lines), 4, 23)).toEqual({
      4: DAY,
      9: "08:00-12:00",
      11: DAY,
      18: DAY,
      23: "08:00-12:00",
    });
  });

  test("are as many as the file names, or as a column says", () => {
    const three = file("Week,Cycle Start,Days,Hours", `1,1/4/2027,Mon,${DAY}`, "3,1/4/2027,Mon,OFF");
    const stated = file("Week,Cycle Start,Cycle Length,Days,Hours", `1,1/4/2027,3 weeks,Mon,${DAY}`);
    for (const lines of [three, stated]) expect(january(person(lines), 1, 31)).toEqual({ 4: DAY, 25: DAY });
  });

  test.each([
    [file("Week,Days", "A,Mon"), "week 1 begins"],
    [file("Week,Cycle Start,Days", "A,1/4/2027,Mon", "B,1/11/2027,Tue"), "Cycle Start"],
    [file("Week,Cycle Start,Days", "1-3,1/4/2027,Mon"), "Week"],
    [file("Week,Cycle Start,Days,Hours", "A,1/4/2027,Mon,8am-4pm", "both,1/4/2027,Mon,9am-5pm"), "Days"],
  ])("are refused as %j", (lines, column) => expect(faultyColumns(lines)).toEqual([column]));
});

describe("a row for each date", () => {
  test.each([
    file("Shift Date,Shift Start,Shift End", "1/11/2027,08:00,16:00", "1/14/2027,10:00,18:00"),
    file("Date,Day,Shift", "14-Jan-2027,Thu,10a-6p", "12-Jan-2027,Tue,OFF", "11-Jan-2027,Mon,8a-4p"),
    file(
      "Start Date,Start Time,End Date,End Time",
      "1/11/2027,8:00 AM,1/11/2027,4:00 PM",
      "1/14/2027,10:00 AM,1/14/2027,6:00 PM",
    ),
    file(
      "Shift Start,Shift End",
      "2027-01-11 08:00,2027-01-11 16:00",
      "2027-01-14T10:00:00,2027-01-14T18:00:00",
    ),
    file(
      "Work Date,Hours,Pay Code",
      "2027-01-13 00:00:00,0800-1600,PTO",
      "2027-01-11 00:00:00,0800-1600,REG",
      "2027-01-14 00:00:00,1000-1800,REG",
    ),
    file("Sched Date,In,Out", "Mon 1/11/2027,8:00 AM,4:00 PM", "Thu 1/14/2027,10:00 AM,6:00 PM"),
    file("Dates", "2027-01-11 08:00-16:00; 1/14/2027 10am-6pm"),
    [
      ...file("Shift Date,Shift", "1/10/2027,Vacation"),
      ",,,,,1/11/2027,08:00-16:00",
      ",,,,,1/14/2027,10:00-18:00",
    ],
  ])("is read under %s", (...lines) => {
    expect(january(person(lines), 1, 31)).toEqual({ 11: "08:00-16:00", 14: "10:00-18:00" });
  });

  test("may make a split shift, or a night", () => {
    const lines = file(
      "Date,Hours",
      "1/11/2027,13:00-17:00",
      "1/11/2027,07:00-11:00",
      "1/13/2027,19:00-07:00",
    );
    expect(january(person(lines), 1, 31)).toEqual({ 11: "07:00-11:00, 13:00-17:00", 13: "19:00-07:00" });
  });

  test("may last a year", () => {
    const rows = Array.from(
      { length: 365 },
      (_, day) => `${addDays("2027-01-01", day)},08:00-${14 + (day % 4)}:00`,
    );
    expect(person(file("Shift Date,Hours", ...rows)).dates).toHaveLength(365);
  });

  test.each([
    [file("Shift Date,Hours", "1/11/2027,8am-4pm", "1/11/2027,9am-5pm"), "Shift Date"],
    [file("Shift Date,Hours", "1/11/2027,8am-4pm", "1/12/2027,"), "Hours"],
    [file("Shift Date,Hours", "1/11/2027,8am-4pm", ",8am-4pm"), "Shift Date"],
    [file("Shift Date,Day", "1/11/2027,Tue"), "Day"],
    [file("Shift Date", "1/11/2027 - 1/15/2027"), "Shift Date"],
    [file("Shift Date,End Date", "1/11/2027,1/15/2027"), "End Date"],
    [file("Shift Date,Hours,Shift Type", "1/11/2027,19:00-07:00,On Call"), "Shift Type"],
  ])("is refused as %j", (lines, column) => expect(faultyColumns(lines)).toEqual([column]));
});

describe("a break", () => {
  test.each([
    ["Meal Break", "12:30-13:00"],
    ["Lunch", "12:30-1"],
    ["Unpaid Break", "12:30pm to 1pm (unpaid)"],
    ["Lunch Break", "30 min at 12:30"],
    ["Lunch Start,Lunch End", "12:30 PM,1:00 PM"],
    ["Meal Out,Meal In", "1230,1300"],
    ["Break Start Time,Break Minutes", "12:30,30"],
    ["Lunch Time,Lunch Length", "12:30,0:30"],
    ["Lunch Start,Lunch (hours)", "12:30,0.5"],
  ])("under %s of %s is taken out of the hours", (headings, cells) => {
    expect(formatHours(person(file(`Shift,${headings}`, `08:00-16:30,${cells}`)).hours!)).toBe(
      "08:00-12:30, 13:00-16:30",
    );
  });

  test.each([
    ["08:00-16:30", "1-1:30,10:00-10:15", "08:00-10:00, 10:15-13:00, 13:30-16:30"],
    ["08:00-16:30", "30,none", "08:00-16:30"],
    ["15:00-23:00", "7-7:30,", "15:00-19:00, 19:30-23:00"],
    ["", "12:00-13:00,", "07:00-12:00, 13:00-19:00"],
  ])("in %j, of %s, leaves %s", (shift, cells, hours) => {
    expect(formatHours(person(file("Shift,Lunch,Break 2", `${shift},${cells}`)).hours!)).toBe(hours);
  });

  test("after midnight stays in the night that began the evening before", () => {
    expect(person(file("Days,Shift,Meal", "Mon,19:00-07:00,01:00-01:30")).hours).toEqual([
      { from: 19 * 60, to: 25 * 60 },
      { from: 25.5 * 60, to: 31 * 60 },
    ]);
  });

  test("after midnight is kept where the hours differ by day", () => {
    const { hoursByDay } = person(file("Day,Shift,Meal", "Mon,19:00-07:00,01:00-01:30", "Wed,08:00-12:00,"));
    expect(hoursByDay?.[0]?.hours.at(-1)).toEqual({ from: 25.5 * 60, to: 31 * 60 });
  });

  test("holds on each day that it falls in, whatever the roster's shape", () => {
    const split = "08:00-12:00, 12:30-16:00";
    for (const lines of [
      file("Mon,Tue,Lunch", "8a-4p,8a-11a,12-12:30"),
      file("Day,Hours,Lunch", "Mon,8a-4p,12-12:30", "Tue,8a-11a,"),
      file("Date,Hours,Lunch", "1/11/2027,8a-4p,12-12:30", "1/12/2027,8a-11a,12-12:30"),
    ])
      expect(january(person(lines), 11, 17)).toEqual({ 11: split, 12: "08:00-11:00" });
  });

  test("is refused with a start alone", () => {
    expect(faultyColumns(file("Shift,Lunch", "08:00-16:30,12:00"))).toEqual(["break end"]);
  });

  test.each(["after rounds", "13:00-12:00"])("is refused as %s", (cell) => {
    expect(faultyColumns(file("Shift,Lunch", `08:00-16:30,${cell}`))).toEqual(["Lunch"]);
  });
});

describe("a column that is not understood", () => {
  test.each([
    ["TB Test Expires", "1/31/2027"],
    ["Cleared On", "1/31/2027"],
    ["Leave Begins", "1/31/2027"],
    ["Date", "1/31/2027"],
    ["Week Of", "1/11/2027"],
    ["Wk2 Mon", "8a-4p"],
    ["Pattern", "Alternating Fridays"],
    ["Days Off", "Wed"],
    ["Notes", "Off every other Friday"],
    ["First Day on Unit", "2/1/2027"],
    ["Off Floor", "12-1"],
    ["Tour", "7a-3:30p"],
    ["Certification Status", "Expired"],
  ])("is asked about if it is %s, until the office says to ignore it", (heading, cell) => {
    const lines = file(heading, cell);
    expect(() => read("roster", lines, OFFICE)).toThrow(UnclearColumns);
    expect(() => read("roster", lines, OFFICE)).toThrow(
      expect.objectContaining({ unknownHeadings: [heading] }),
    );
    expect(person(lines, { columnHeadings: { roster: { [heading]: "ignore" } } })).toEqual(
      person(file("agency", "")),
    );
  });

  test("can be taught", () => {
    const columnHeadings = { roster: { "Cleared On": "hire date", "Badge Expires": "termination date" } };
    expect(person(file("Cleared On,Badge Expires", "1/25/2027,6/30/2027"), { columnHeadings })).toMatchObject(
      {
        firstDay: "2027-01-25",
        lastDay: "2027-06-30",
      },
    );
  });

  test.each([
    ["TB Test Expires", ""],
    ["Seniority Date", "1/31/2019"],
    ["Pay Period End", "1/31/2027"],
    ["Pay Frequency", "Biweekly"],
    ["Last Audit", "3/1/2026"],
    ["Manager", "Lee"],
  ])("is only warned of if it is %s, with %j", (heading, cell) => {
    expect(read("roster", file(heading, cell), OFFICE).unknown.headings).toEqual([heading]);
  });
});
