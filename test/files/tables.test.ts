import { describe, expect, test } from "vitest";
import { read, refusal } from "./reading.ts";

describe("a roster", () => {
  const HEADER = "id,name,type,languages,fixed cost,included minutes,hourly rate,email";

  test("is read in the words of a personnel system", () => {
    const { records, warnings } = read("roster", [
      "Employee ID;First Name;Last Name;Employment Type;Language(s);Work Days;Shift;Flat Fee;Min. Hours;Rate ($/hr);E-mail;Vendor",
      '00123;Ana;Solís;per diem;"English; Español, Portuguese";M W F;19:00-09:00;$45.00;2,5;27,50;Ana <Ana@Example.org>;Acme',
    ]);
    expect(warnings).toEqual([]);
    expect(records).toEqual([
      {
        id: "00123",
        name: "Ana Solís",
        type: "part-time",
        languages: ["spa", "por"],
        days: [1, 3, 5],
        hours: [{ from: 19 * 60, to: (24 + 9) * 60 }],
        fixedCost: 4500,
        includedMinutes: 2.5 * 60,
        hourlyRate: 2750,
        email: "ana@example.org",
        agency: "Acme",
        hoursByDay: null,
        paidBy: "load",
        incrementMinutes: null,
        site: null,
        tags: [],
        onCall: null,
        callOutMinutes: null,
        callBack: null,
        rotation: null,
        dates: null,
        firstDay: null,
        lastDay: null,
        tagsUntil: [],
      },
    ]);
  });

  test("may give the shift as a start and an end, and the type as a status", () => {
    const lines = ["id,name,Status,languages,rate,Start,End", "1,Ana,Full Time,es,40,8:00 AM,4:30 PM"];
    expect(read("roster", lines).records).toMatchObject([
      { type: "full-time", hours: [{ from: 480, to: 990 }] },
    ]);
  });

  test("does not take a rate per day for an hourly one", () => {
    expect(refusal("roster", ["id,name,type,languages,Rate (per day)"])[0]).toContain(
      'no "hourly rate" column',
    );
  });

  test("leaves out the inactive, and those with English alone", () => {
    const lines = [
      "id,name,type,languages,rate,Active",
      "1,A,FT,es,40,No",
      "2,B,FT,English,40,Yes",
      "3,C,FT,es,40,Yes",
    ];
    expect(read("roster", lines)).toMatchObject({ records: [{ id: "3" }], skipped: 2 });
  });

  test("warns of what it takes for empty or ignores", () => {
    const { records, warnings } = read("roster", [HEADER, "1,Ana,FT,es,50,N/A,40,"]);
    expect(records).toMatchObject([{ fixedCost: null, includedMinutes: null }]);
    expect(warnings).toEqual([
      expect.stringContaining("fixed cost is ignored"),
      expect.stringContaining("counts as empty"),
    ]);
  });

  test("has every fault reported at once, with its row, its column and the fix", () => {
    expect(
      refusal("roster", [
        HEADER,
        "A1,Ana,FT,es,,,40,ana@example.org",
        "a1,Bo,sometimes,es,,,forty,ANA@example.org",
        "A3,Cy,PT,es,,,40,",
        "1.23E+11,Di,FT,es,,,40,di",
      ]),
    ).toEqual([
      "upload has 3 rows to fix, so nothing was imported.",
      'row 3, column "type": "sometimes" is not one of the choices. Write full-time or part-time.',
      'row 3, column "hourly rate": "forty" is not an amount of money. Write it like 45 or $45.50.',
      expect.stringMatching(/^row 3, column "id": "a1" is also on row 2/),
      expect.stringMatching(/^row 3, column "email": .* is also on row 2/),
      expect.stringMatching(/^row 4, column "fixed cost": The cell is empty/),
      expect.stringMatching(/^row 4, column "included minutes": The cell is empty/),
      expect.stringMatching(/^row 5, column "id": .* has lost digits/),
      expect.stringMatching(/^row 5, column "email": "di" is not one email address/),
    ]);
  });
});

describe("a patient list", () => {
  const HEADER = "reference,date,time,type,language,until,cover";

  test("is read in the words of a scheduling report", () => {
    const lines = [
      "Appt #,Appt Time,Patient Class,Preferred Language,Dept",
      '="00123",1/13/2027 9:00 AM,OP,ASL,Cardiology',
    ];
    expect(read("patients", lines).records).toEqual([
      {
        reference: "00123",
        date: "2027-01-13",
        time: 9 * 60,
        type: "outpatient",
        language: "ase",
        location: "Cardiology",
        until: null,
        interpreter: null,
        cover: null,
        minutes: null,
        inPerson: false,
        needs: [],
        telehealth: false,
        interpreterCount: 1,
      },
    ]);
  });

  test("skips and counts English and cancelled rows, whatever else is in them, but keeps their dates", () => {
    const table = read("patients", [
      "reference,date,time,type,language,Appt Status",
      "A1,2027-01-12,,?,English,Scheduled",
      "A2,2027-01-13,09:00,outpatient,Somali,Canceled by patient",
      "A2,2027-01-14,09:00,outpatient,Somali,Scheduled",
    ]);
    expect(table).toMatchObject({ rows: [4], skipped: 2, dates: ["2027-01-12", "2027-01-13", "2027-01-14"] });
  });

  test("may list a stay on several dates, but neither it nor an appointment twice on one", () => {
    const stay = ["S1,2027-01-12,,inpatient,es,,", "S1,2027-01-13,,inpatient,es,,"];
    expect(read("patients", [HEADER, ...stay]).records).toHaveLength(2);
    const visits = ["V1,2027-01-12,9am,outpatient,es,,", "V1,2027-01-12,9am,outpatient,es,,"];
    expect(refusal("patients", [HEADER, ...stay, stay[1]!, ...visits]).slice(1)).toEqual([
      expect.stringMatching(/^row 4, column "reference": Row 3 has the same/),
      expect.stringMatching(/^row 6, column "reference": Row 5 has the same/),
    ]);
  });

  test.each([
    ["A,2027-01-12,,outpatient,es,,", "needs a time"],
    ["A,2027-01-12,,inpatient,es,,visit", "needs a time"],
    ["A,2027-01-12,,inpatient,es,2027-01-11,", "last day is before the first"],
    ["A,2027-01-12,9am,outpatient,,,", "Give the language"],
  ])("refuses %s", (line, advice) => {
    expect(refusal("patients", [HEADER, line]).slice(1)).toEqual([expect.stringContaining(advice)]);
  });

  test("keeps bare Chinese apart and names the choices, until the office says which it means", () => {
    const lines = [HEADER, "A,2027-01-12,9am,outpatient,Chinese,,"];
    expect(read("patients", lines)).toMatchObject({
      records: [{ language: "Chinese" }],
      warnings: [expect.stringMatching(/^Row 2: .*Mandarin or Cantonese.*languageAliases/)],
    });
    expect(read("patients", lines, { languageAliases: { Chinese: "Mandarin" } })).toMatchObject({
      records: [{ language: "cmn" }],
      warnings: [],
    });
  });
});

test("absences may be several in a day, but an exact repeat or a refused request is skipped", () => {
  const table = read("absences", [
    "Employee ID,From,To,Hours,Status",
    "A,2027-02-08,2027-02-12,All day,Approved",
    "B,2027-02-08,,8am-10am,",
    "B,2027-02-08,,2pm-4pm,",
    "B,2027-02-08,,14:00-16:00,",
    "C,2027-02-08,,,Denied",
  ]);
  expect(table).toMatchObject({ rows: [2, 3, 4], skipped: 2 });
  expect(table.records[0]).toEqual({ id: "A", date: "2027-02-08", until: "2027-02-12", hours: null });
});

describe("a history", () => {
  test("keeps identical rows, rounds minutes, and takes a row without a type for an emergency", () => {
    const line = "2027-01-12 09:00,RUSSIAN,1.9999999999999996";
    const encounter = { date: "2027-01-12", time: 540, language: "rus", minutes: 2, type: "emergency" };
    expect(read("history", ["Time Stamp,Language,Duration", line, line, "NA,NA,NA"])).toMatchObject({
      records: [encounter, encounter],
      skipped: 1,
    });
  });

  test.each([
    ["Duration (hours)", "1.5"],
    ["Duration (sec)", "5400"],
    ["Duration (min)", "90"],
    ["Duration (h:mm)", "1:30"],
    ["Duration(s)", "5400"],
    ["Hour(s)", "1.5"],
    ["call_duration_sec", "5400"],
    ["Duration [ms]", "5400000"],
    ["Talk Time mm:ss", "89:45"],
    ["Duration (mm:ss)", "89:45:00"],
    ["Duration (mm:ss)", "01:29:45"],
    ["Duration", "1h 29m 47s"],
  ])("reads 90 minutes under %s from %s", (heading, value) => {
    expect(
      read("history", [`time,language,${heading}`, `2027-01-12 09:00,es,${value}`]).records[0]?.minutes,
    ).toBe(90);
  });

  test("takes a unit from the row under the headings", () => {
    expect(
      read("history", ["time,language,duration", ",,(sec)", "2027-01-12 09:00,es,600"]).records,
    ).toMatchObject([{ minutes: 10 }]);
  });

  test("warns of a length that is more likely in another unit", () => {
    expect(read("history", ["time,language,duration", "2027-01-12 09:00,es,750"]).warnings).toEqual([
      expect.stringContaining("over 480 minutes, which is unusual"),
    ]);
  });

  test("may be a phone vendor's log, whose custom fields are dropped", () => {
    const table = read("history", [
      "Call ID,Call Start (PT),Language,Duration (mm:ss),Type,Call Status,Department,Reference,Custom Field 1",
      "881,1/13/2027 7:14 AM,CHIN (HAKHA),12:30,Audio,Completed,ED,4471902,4471902",
      "882,1/13/2027 7:20 AM,Spanish,0:05,Audio,Abandoned,ED,,",
      "883,1/13/2027 7:30 AM,Spanish,8:00,Video,Completed,MRN 4471903,,",
    ]);
    expect(table).toMatchObject({
      records: [
        { time: 9 * 60 + 14, language: "cnh", minutes: 13, location: "ED" },
        { minutes: 8, location: null },
      ],
      skipped: 1,
      droppedPersonalColumns: true,
    });
    expect(JSON.stringify(table)).not.toContain("447190");
  });

  test("refuses a length that is negative or over a day", () => {
    const lines = [
      "time,language,minutes",
      ...[-1, 0, 1440, 1441].map((minutes) => `2027-01-12 09:00,es,${minutes}`),
    ];
    expect(refusal("history", lines).slice(1)).toEqual([
      expect.stringMatching(/^row 2.*negative/),
      expect.stringMatching(/^row 5.*over 24 hours/),
    ]);
  });
});
