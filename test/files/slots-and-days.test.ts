// Appointments given as slots, and rosters with a row for each weekday.
import { describe, expect, test } from "vitest";
import { toRows } from "../../src/files/rows.ts";
import { read, refusal } from "./reading.ts";

describe("an appointment", () => {
  const office = { deskHours: { from: 480, to: 960 } };

  test.each([
    ["Date,Time", "2027-01-12,9:00-9:30", "09:00", 30],
    ["Date,Time", "2027-01-12,9:00 AM – 9:45 AM", "09:00", 45],
    ["Date,Time Slot", "2027-01-12,0900 to 1015", "09:00", 75],
    ["Date,Time", "2027-01-12,12:30-1:15", "12:30", 45],
    ["Date,Time", "2027-01-12,11:30-12:15 PM", "11:30", 45],
    ["Date,Time", "2027-01-12,1:00-1:30 PM", "13:00", 30],
    ["Date,Time", "2027-01-12,2:00-2:20", "14:00", 20],
    ["Date,Time", "2027-01-12,7-7:30am", "07:00", 30],
    ["Date,Time,Minutes", "2027-01-12,9:00-9:30,50", "09:00", 50],
    ["Date,Time,Minutes", "2027-01-12,9:00-9:30,", "09:00", 30],
    ["Date,Time (ET)", "2027-01-12,10:00-10:30", "09:00", 30],
    ["Appt Time", "1/12/2027 9:00 AM - 9:45 AM", "09:00", 45],
    ["APPT_DTTM", "2027-01-12 09:00", "09:00", null],
    ["Appt Date", "2027-01-12 09:00-09:45", "09:00", 45],
    ["Date,Start Time,End Time", "2027-01-12,9:00 AM,9:40 AM", "09:00", 40],
    ["Date,Start,End", "2027-01-12,12:45,1:15", "12:45", 30],
    ["Date,Start,End", "2027-01-12,0.375,0.40625", "09:00", 45],
    ["Date,Start,End", "2027-01-12,9:00,", "09:00", null],
    ["Date,Start,End,Length", "2027-01-12,9:00,9:30,20", "09:00", 20],
    ["start,end", "2027-01-12T15:00:00Z,2027-01-12T15:30:00Z", "09:00", 30],
    ["Date,Time,Time Zone", "2027-01-12,10:00 AM,Eastern", "09:00", null],
    ["Date,Arrival Time,Appt Start", "2027-01-12,8:30 AM,9:00 AM", "09:00", null],
  ])("under %s reads %s", (headings, cells, time, minutes) => {
    const { records } = read("patients", [`Language,${headings}`, `es,${cells}`], office);
    expect(toRows("patients", records).rows).toMatchObject([{ date: "2027-01-12", time, minutes }]);
  });

  test.each(["14:00-13:30", "09:00-06:00", "9:00-Quill"])(
    "at %s is refused, and the cell is not repeated",
    (slot) => {
      const [, problem] = refusal("patients", ["date,time,language", `2027-01-12,${slot},es`]);
      expect(problem).toMatch(/^row 2, column "time": The value (ends before|is not a time)/);
      expect(problem).not.toMatch(/13:30|06:00|quill/i);
    },
  );

  test("takes no length from the end of an inpatient's stay", () => {
    const lines = ["start,end,type,language", "2027-01-12 09:00,2027-01-15 11:00,IP,es"];
    expect(read("patients", lines).records).toMatchObject([{ minutes: null }]);
  });
});

describe("a roster with a row for each weekday", () => {
  const HEADER = "id,name,type,rate,language,Day,Start,End";
  const ana = (end: string) => (/^(es|pt),/.test(end) ? `A,Ana,FT,40,${end}` : `,,,,,${end}`);

  test.each([
    [["es,Mon,8a,4p", "es,Wed,8a,12p"], "spa", null, "Mon 08:00-16:00; Wed 08:00-12:00"],
    [["es,Tuesday,8a,4p", "es,Monday,8a,4p", "es,Friday,OFF,"], "spa", "Mon, Tue", "08:00-16:00"],
    [["es,Mon,8a,12p", "es,Mon,1p,5p"], "spa", "Mon", "08:00-12:00, 13:00-17:00"],
    [["es,Fri,7p,7a", "es,Sat,7p,7a"], "spa", "Fri, Sat", "19:00-07:00"],
    [["es,Wed,,", "es,Mon,,"], "spa", "Mon, Wed", null],
    [["es,Mon,8a,4p", "es,Tue,8a,4p", "pt,Mon,8a,4p", "pt,Tue,8a,4p"], "spa; por", "Mon, Tue", "08:00-16:00"],
    [["es,Sun,OFF,", "Mon,8a,4p", "Tue,9a,5p"], "spa", null, "Mon 08:00-16:00; Tue 09:00-17:00"],
  ])("makes one person of %j", (rows, languages, days, hours) => {
    const { records } = read("roster", [HEADER, ...rows.map(ana)]);
    expect(toRows("roster", records).rows).toMatchObject([{ id: "A", languages, days, hours }]);
  });

  test("may be sorted by day", () => {
    const lines = [HEADER, ana("es,Mon,8a,4p"), "B,Bo,FT,40,so,Mon,8a,4p", ana("es,Tue,8a,4p")];
    expect(read("roster", lines).records).toMatchObject([{ days: [1, 2] }, { days: [1] }]);
  });

  test.each([
    [ana("es,Tue,,"), "Give each its hours, or write OFF"],
    [ana("es,Mon,9a,5p"), "other hours at the same time"],
    [ana("es,Mon,8a,4p"), "also on row 2"],
    [ana("es,,5p,9p"), "also on row 2"],
    [ana("pt,Tue,8a,4p"), "also on row 2"],
    ["A,Ana,FT,45,es,Tue,8a,4p", "also on row 2"],
  ])("refuses the further row %s", (row, advice) => {
    expect(refusal("roster", [HEADER, ana("es,Mon,8a,4p"), row])[1]).toContain(advice);
  });
});
