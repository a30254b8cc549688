// Invented rows, in the words and forms of scheduling, HR, leave and phone-interpreting systems.
import { describe, expect, test } from "vitest";
import type { TableKind } from "../../src/domain/records.ts";
import { toRows } from "../../src/files/rows.ts";
import { read, refusal, weekdaysOf } from "./reading.ts";

const OFFICE = {
  today: "2027-01-04",
  deskHours: { from: 480, to: 960 },
  schedules: new Map([["A", weekdaysOf(480)]]),
};

function rowsOf(kind: TableKind, lines: string[]) {
  return toRows(kind, read(kind, lines, OFFICE).records).rows;
}

describe("a schedule", () => {
  test.each([
    [
      "BEG_DT_TM,END_DT_TM,SCH_STATE,LANGUAGE_DISP",
      "1/12/2027 09:00,1/12/2027 09:20,Confirmed,Spanish",
      "1/12/2027 10:00,,Canceled,Spanish",
    ],
    [
      "apptdate,apptstarttime,apptslotduration,apptslotstatus,patient lang",
      "1/12/2027,9am,20,f - Filled,es",
      "1/12/2027,10am,20,x - Cancelled,es",
    ],
    ["Appt Dt,Beg Tm,Dur,Language,Resched Ind", "1/12/2027,0900,20,es,N", "1/12/2027,1000,20,es,Y"],
    [
      "date,time,length,language,APPT_CANC_DTTM",
      "1/12/2027,9am,20,es,NULL",
      "1/12/2027,10am,20,es,2027-01-05 14:12:00.000",
    ],
    [
      "date,time,length,language,Visit Status",
      "1/12/2027,9am,20,es,CONFPHONE : Confirmed by phone",
      "1/12/2027,10am,20,es,CANCSMS",
    ],
    [
      "date,time,length,language,Interpreter Needed",
      "1/12/2027,9am,20,Spanish [3],Y",
      "1/12/2027,10am,20,es,Waiver signed",
    ],
  ])("under %s keeps its first visit alone", (...lines) => {
    expect(rowsOf("patients", lines)).toMatchObject([
      { date: "2027-01-12", time: "09:00", minutes: 20, language: "spa" },
    ]);
    expect(read("patients", lines).unknown).toEqual({ headings: [], statuses: [] });
  });

  test.each([
    "Scheduled from waitlist",
    "Moved up",
    "Non-cancelled",
    "Cancel reversed",
    "Reminder cancelled",
    "Previous no show",
  ])("keeps a visit that is %s, and warns", (status) => {
    expect(
      read("patients", ["date,time,type,language,status", `2027-01-12,9am,OP,es,${status}`]),
    ).toMatchObject({
      rows: [2],
      warnings: [expect.stringContaining("kept")],
    });
  });

  test.each([
    ["12 - Somali", "som"],
    ["Unknown [99]", "und"],
    ["French (African)", "fra"],
    ["Congo Swahili", "swc"],
    ["Spanish (CMI)", "spa"],
    ["ASL (RID certified)", "ase"],
  ])("reads the language %s", (name, language) => {
    expect(rowsOf("patients", ["date,time,language", `2027-01-12,9am,${name}`])).toMatchObject([
      { language },
    ]);
  });
});

describe("a roster", () => {
  const ana = (headings: string, cells: string) => [
    `id,name,type,languages,rate,${headings}`,
    `A,Ana,FT,es,40,${cells}`,
  ];

  test.each([
    ["Employee ID,Worker,Time Type,Languages,Hourly Rate", "A,Ana Ruiz,Full time,es,40"],
    [
      "Associate ID,Legal First Name,Legal Last Name,Worker Category,Languages,Regular Pay Rate",
      "A,Ana,Ruiz,F - Full Time,es,40",
    ],
    ["EMPLID,NAME,FULL_PART_TIME,LANGUAGES,HOURLY_RT", "A,Ana Ruiz,F,es,40.000000"],
    ["id,name,type,languages,rate", "A,Ana Ruiz,Regular Full-Time Benefited,es,40"],
  ])("is read under %s", (...lines) => {
    expect(rowsOf("roster", lines)).toMatchObject([
      { id: "A", name: "Ana Ruiz", type: "full-time", "hourly rate": 40 },
    ]);
  });

  test.each([
    ["Termination Date,Rehire Date", "6/30/2021,3/1/2024", 1, null],
    ["Termination Date,Rehire Date", "6/30/2025,3/1/2024", 0, "past their termination date"],
    ["Separation Dt", "6/30/2025", 0, "past their termination date"],
    ["Term Date", "12/31/9999", 1, null],
    ["Term Date", "June 2025", 1, "is not a date, so the person was kept"],
    ["EMPL_STATUS", "P", 1, "can mean paid leave"],
    ["Status", "Rehired Retiree", 1, null],
    ["Status", "Released to work", 1, null],
    ["Status", "Leave ended", 1, null],
    ["Status", "Active - Intermittent FMLA", 1, "is not known"],
  ])("with %s of %s keeps %i", (headings, cells, kept, warning) => {
    const { records, warnings } = read("roster", ana(headings, cells), OFFICE);
    expect([records.length, warnings]).toEqual([kept, warning ? [expect.stringContaining(warning)] : []]);
  });

  test("may print the paid hours after a shift", () => {
    expect(rowsOf("roster", ana("Mon,Tue", "0700-1530 (8.0),OFF"))).toMatchObject([{ hours: "07:00-15:30" }]);
  });
});

describe("leave", () => {
  test.each([
    ["Leave Start Date,Leave End Date", "1/12/2027,1/15/2027", "2027-01-15", null],
    ["Start Date,Thru Date", "1/12/2027,1/15/2027", "2027-01-15", null],
    ["First Day of Leave,Estimated Last Day of Leave", "1/12/2027,1/15/2027", "2027-01-15", null],
    ["Start Date,Expected Return Date", "1/12/2027,1/16/2027", "2027-01-15", null],
    ["Dates", "1/12/2027 - 1/15/2027", "2027-01-15", null],
    ["Dates", "12/01/27-15/01/27", "2027-01-15", null],
    ["Date", "1/12/2027 1:00 PM - 4:00 PM", null, "13:00-16:00"],
    ["Date,Start Time,Hours", "1/12/2027,1:00,3", null, "13:00-16:00"],
    ["Date,Start Time,Hours", "1/12/2027,7:00,3", null, "07:00-10:00"],
    ["Date,Units,Unit of Time", "1/12/2027,8,Hours", null, null],
    ["Date,Units,Unit of Time", "1/12/2027,1,Days", null, null],
    ["Date,Half Day", "1/12/2027,No", null, null],
  ])("under %s reads %s", (headings, cells, until, hours) => {
    expect(rowsOf("absences", [`Person Number,${headings}`, `A,${cells}`])).toEqual([
      { id: "A", date: "2027-01-12", until, hours },
    ]);
  });

  test("from a bare 1:00 to a bare 4:00 on the next day is from one afternoon to the other", () => {
    const lines = ["id,date,until,start time,end time", "A,2027-01-12,2027-01-13,1:00,4:00"];
    expect(rowsOf("absences", lines)).toMatchObject([{ hours: "13:00-24:00" }, { hours: "00:00-16:00" }]);
  });

  test.each([
    ["Units,Unit of Time", "1,Hours", /not one whole workday/],
    ["Half Day", "PM", /which hours are off/],
    ["Hours", "-8.00", /takes leave back/],
  ])("with %s of %s is refused", (headings, cells, advice) => {
    expect(() => read("absences", [`id,date,${headings}`, `A,2027-01-12,${cells}`], OFFICE)).toThrow(
      expect.objectContaining({
        problems: [expect.objectContaining({ message: expect.stringMatching(advice) })],
      }),
    );
  });

  test.each([
    ["Pay Code Description", "Holiday Worked|PTO Cash Out|Shift Diff|010 - REG|Weekend Overtime", 0],
    ["Pay Code Name", "Regular Sick|Bereavement|Holiday Not Worked|Donated Leave|Comp OT Taken", 1],
    ["Status", "Not Taken|Time Off Denied|Time off cancelled", 0],
  ])("under %s, each of %s gives %i", (heading, values, count) => {
    for (const value of values.split("|"))
      expect(rowsOf("absences", [`id,date,${heading}`, `A,2027-01-12,${value}`]), value).toHaveLength(count);
  });
});

describe("a vendor's log", () => {
  test.each([
    ["Call Start,Source Language,Target Language,Minutes", "7/1/2026 9:14,Spanish,English,5"],
    ["Call Start,Language,Duration,Duration Unit", "7/1/2026 9:14,es,300,Seconds"],
    ["Call Start,Language,Duration", "7/1/2026 9:14 AM CT,es,0 days 00:05:10"],
    ["Call Start,Time Zone,Language,Minutes", "7/1/2026 10:14,(UTC-05:00) Eastern Time (US & Canada),es,5"],
    ["Call Start,Language,Minutes,Type", "7/1/2026 9:14,es,5,Over-the-Phone Interpreting"],
    ["start_time_utc,end_time_utc,language", "2026-07-01 14:14,2026-07-01 14:19,es"],
  ])("under %s reads %s", (...lines) => {
    expect(rowsOf("history", lines)).toMatchObject([
      { time: "2026-07-01 09:14", language: "spa", minutes: 5 },
    ]);
  });

  test("may leave out the minutes of a call that lasted seconds", () => {
    expect(rowsOf("history", ["time,language,Talk Time (m:s)", "7/1/2026 9:14,es,:45"])).toMatchObject([
      { minutes: 1 },
    ]);
  });

  test.each(["Interpreter Unavailable", "Caller disconnected before connect"])("skips %s", (status) => {
    expect(read("history", ["time,language,minutes,status", `7/1/2026 9:14,es,0,${status}`]).skipped).toBe(1);
  });

  test("is warned of another time zone in its title, which is not repeated", () => {
    const warningsUnder = (title: string) =>
      read("history", [title, "time,language,minutes", "2026-07-01 9:14,es,5"]).warnings;
    expect(warningsUnder("Quillfeather: all times are Pacific")).toEqual([
      expect.stringMatching(/^(?!.*Quill).*times are in America\/Los_Angeles/),
    ]);
    expect(warningsUnder("All times are Central")).toEqual([]);
  });

  test("is refused for a type that is neither a class nor a way of calling", () => {
    expect(
      refusal("history", ["time,language,minutes,type", "2026-07-01 9:14,es,5,Phone bill"])[1],
    ).toContain("Write emergency");
  });
});
