// The shapes in which offices keep their rosters, leave, schedules and rate cards.
import { describe, expect, test } from "vitest";
import { toRows } from "../../src/files/rows.ts";
import { read, refusal, weekdaysOf } from "./reading.ts";

describe("a roster", () => {
  const roster = (headings: string, cells: string) => [
    `id,name,type,languages,rate,${headings}`,
    `A,Ana,FT,es,40,${cells}`,
  ];
  const weekOf = (lines: string[]) => {
    const [row] = toRows("roster", read("roster", lines, { today: "2027-01-04" }).records).rows;
    return [row?.days, row?.hours];
  };

  test.each([
    ["hours", "7a-3:30p", null, "07:00-15:30"],
    ["hours", '"M-Th 8am-4pm, F 8am-noon"', null, "Mon-Thu 08:00-16:00; Fri 08:00-12:00"],
    ["hours", "0800-1600 weekdays; 9am-1pm Sat", null, "Mon-Fri 08:00-16:00; Sat 09:00-13:00"],
    ["Monday,Tuesday,Wednesday", "7a-3p,X,7a-3p", "Mon, Wed", "07:00-15:00"],
    ["Shift,Mon,Tue,Wed", "7a-3p,X,,X", "Mon, Wed", "07:00-15:00"],
    ["S,M,T,W,T,F,S", "9a-1p,,,,8a-4p,,OFF", null, "Thu 08:00-16:00; Sun 09:00-13:00"],
    ["Mon Start,Mon End,Tue Start,Tue End", "8:00 AM,4:30 PM,OFF,", "Mon", "08:00-16:30"],
    ["Mon 1/11,Tue 1/12", "8a-4p,9a-5p", null, "Mon 08:00-16:00; Tue 09:00-17:00"],
  ])("with %s reads %s", (headings, cells, days, hours) => {
    expect(weekOf(roster(headings, cells))).toEqual([days, hours]);
  });

  test("whose weeks differ gives each weekday its longest hours, and time off for the rest", () => {
    const lines = roster("2027-01-11,2027-01-12,2027-01-18,2027-01-19", "8a-4p,8a-4p,PTO,12p-6p");
    expect(weekOf(lines)).toEqual([null, "Mon 08:00-16:00; Tue 08:00-18:00"]);
    expect(toRows("absences", read("roster", lines).gaps).rows).toMatchObject([
      { date: "2027-01-12", hours: "16:00-18:00" },
      { date: "2027-01-18", hours: null },
      { date: "2027-01-19", hours: "08:00-12:00" },
    ]);
  });

  test("refuses a day that is neither hours nor off", () => {
    expect(refusal("roster", roster("Mon,Tue", "8a-4p,maybe"))[1]).toMatch(
      /^row 2, column "Tue": .*or write OFF/,
    );
  });

  test("may have a column for each language", () => {
    const lines = ["id,name,type,rate,Language 1,Language 2", "A,Ana,FT,40,Spanish,Portuguese"];
    expect(read("roster", lines).records).toMatchObject([{ languages: ["spa", "por"] }]);
  });

  test("may give only the language on a person's further rows", () => {
    const rows = ["A,Ana,FT,es,40,Active", ",,,pt,,", "A,,,fr,,", "B,Bo,FT,so,40,Resigned", ",,,ar,,"];
    expect(read("roster", ["id,name,type,language,rate,status", ...rows])).toMatchObject({
      records: [{ id: "A", languages: ["spa", "por", "fra"] }],
      skipped: 2,
    });
  });

  test("refuses two rows for one person that differ in more than the language", () => {
    expect(
      refusal("roster", ["id,name,type,language,rate", "A,Ana,FT,es,40", "A,Ana,FT,pt,45"])[1],
    ).toContain("also on row 2");
  });

  test("leaves out someone whose termination date has passed", () => {
    expect(read("roster", roster("Term Date", "2026-12-31"), { today: "2027-01-04" }).skipped).toBe(1);
  });
});

describe("leave", () => {
  const office = { schedules: new Map([["A", weekdaysOf(510)]]) };
  const partsOf = (lines: string[]) =>
    toRows("absences", read("absences", lines, office).records).rows.map(({ date, until, hours }) =>
      [date, until, hours].filter(Boolean).join(" ").replaceAll("2027-01-", ""),
    );

  test.each([
    ["start,end", "2027-01-11 13:00,2027-01-15 10:00", ["11 13:00-24:00", "12 14", "15 00:00-10:00"]],
    ["start,end", "2027-01-11 13:00,2027-01-11 15:00", ["11 13:00-15:00"]],
    ["start,end", "2027-01-11 00:00,2027-01-12 23:59", ["11 12"]],
    ["date,until,hours", "2027-01-11,2027-01-12,1pm-4pm", ["11 12 13:00-16:00"]],
    ["date,hours", "2027-01-11,8", ["11"]],
    ["date,until,hours", "2027-01-11,2027-01-17,40.00", ["11 17"]],
    ["date,start time,hours", "2027-01-11,1pm,2.5", ["11 13:00-15:30"]],
    ["date,Amount", "2027-01-11,8", ["11"]],
    ["date,Days", "2027-01-11,1", ["11"]],
    ["date,until,Duration", "2027-01-11,2027-01-17,5", ["11 17"]],
    ["date,Return Date", "2027-01-11,2027-01-14", ["11 13"]],
    ["date,pay code,hours", "2027-01-11,REG,8", []],
  ])("under %s reads %s", (headings, cells, parts) => {
    expect(partsOf([`id,${headings}`, `A,${cells}`])).toEqual(parts);
  });

  test.each([
    ["hours", 4],
    ["Amount", 4],
    ["Duration (hours)", 1],
    ["Days", 0.5],
    ["Days", 10],
  ])("of one date, with no start, is refused if %s is %s", (heading, amount) => {
    expect(() => read("absences", [`id,date,${heading}`, `A,2027-01-11,${amount}`], office)).toThrow(
      "1 row to fix",
    );
  });
});

test("a list with no patient class is of outpatients, unless it goes by admissions", () => {
  expect(read("patients", ["Appt Date,Time,Language", "2027-01-12,9am,es"])).toMatchObject({
    records: [{ type: "outpatient" }],
    warnings: [expect.stringContaining("imported as outpatients")],
  });
  expect(read("patients", ["Admit Date,Language", "2027-01-12,es"]).records).toMatchObject([
    { type: "inpatient" },
  ]);
});

test("a bare 7:30 stays in the morning in a list that keeps a 24-hour clock", () => {
  const lines = ["date,time,type,language", "2027-01-12,7:30,OP,es", "2027-01-12,14:00,OP,es"];
  expect(read("patients", lines, { deskHours: { from: 480, to: 1200 } }).records[0]?.time).toBe(450);
});

test("a rate card is refused for a rate with no price or two, and for a thing priced twice", () => {
  const [, ...problems] = refusal("rates", [
    "agency,mode,languages,hourly rate,per minute",
    "Lakes,on-site,Spanish; Somali,48,",
    "LAKES,in person,Hmong; es,50,",
    "Wire,phone,spoken,,",
    "Wire,video,ASL,90,2",
    "Hands,on-site,Spanish,55,",
  ]);
  expect(problems).toEqual([
    expect.stringMatching(/^row 3.*Row 2 already prices Spanish.*one row only/),
    expect.stringMatching(/^row 4.*no price\. Fill in/),
    expect.stringMatching(/^row 5.*two prices/),
  ]);
});

test("a patient class may be a longer name that shows which it is", () => {
  const types = [
    "Hospital Outpatient Surgery",
    "Annual Physical",
    "Consult",
    "Inpatient Rehab",
    "Surgery Admit",
  ];
  const { records } = read("patients", [
    "date,time,language,type",
    ...types.map((type) => `2027-01-12,9am,es,${type}`),
  ]);
  expect(records.map(({ type }) => type)).toEqual([
    "outpatient",
    "outpatient",
    "outpatient",
    "inpatient",
    "inpatient",
  ]);
  expect(
    refusal("patients", ["date,time,language,type", "2027-01-12,9am,es,Inpatient consult"])[1],
  ).toContain("Write inpatient or outpatient");
});

describe("a vendor's log", () => {
  test.each([
    ["Call Start,Call End", "2027-01-12 09:00,2027-01-12 09:12", 540, 12],
    ["Call Date,Start Time,End Time", "2027-01-12,11:55 PM,12:10 AM", 1435, 15],
    ["Call Start,Call End,Billed Seconds", "2027-01-12 09:00,2027-01-12 09:20,750", 540, 13],
    ["Call Start,Time Zone,Total Duration", "2027-01-12 09:00,Pacific,5", 660, 5],
    ["Call Start,Time Zone,Minutes", "2027-01-12 09:00,CST,5", 540, 5],
    ["Call Start,Minutes", "2027-01-12T10:00-05:00[America/New_York],5", 540, 5],
  ])("under %s reads %s", (headings, cells, time, minutes) => {
    expect(
      read("history", [`Language Pair,${headings}`, `English > Spanish,${cells}`]).records,
    ).toMatchObject([{ date: "2027-01-12", language: "spa", time, minutes }]);
  });

  test("gets a warning for an unknown time zone, and for a mistyped year", () => {
    const lines = ["time,tz,language,minutes", "2027-01-12 09:00,Manila,es,5", "2072-01-12 09:00,,es,5"];
    expect(read("history", lines, { today: "2027-01-13" }).warnings).toEqual([
      expect.stringMatching(/^Row 2: the time zone is not recognized/),
      expect.stringMatching(/^Row 3: the date is years in the future/),
    ]);
  });
});
