import { describe, expect, test } from "vitest";
import { read } from "./reading.ts";

const FILES = {
  patients: (status: string) => ["date,time,type,language,Appt Status", `2027-01-12,9am,OP,es,"${status}"`],
  absences: (status: string) => ["id,date,Approval Status", `A,2027-01-12,"${status}"`],
  roster: (status: string) => ["id,name,type,languages,rate,Employee Status", `A,Ana,FT,es,40,"${status}"`],
  history: (status: string) => ["time,language,minutes,Call Status", `2027-01-12 9am,es,5,"${status}"`],
};

function outcome(kind: keyof typeof FILES, status: string): string {
  const { records, warnings } = read(kind, FILES[kind](status));
  if (records.length === 0) return "skipped";
  if (warnings.some((warning) => warning.includes("is not known"))) return "unknown";
  return warnings.some((warning) => !warning.includes("no type")) ? "warned of" : "kept";
}

test.each([
  [
    "patients",
    "kept",
    "booked|arrived|fulfilled|checked-in|Sch|Comp|Scheduled - Confirmed|Not Cancelled|2 - Completed",
  ],
  [
    "patients",
    "skipped",
    "cancelled|noshow|entered-in-error|Can|NS|BMP|Resched|Cancelled at patient request|Canceled - insurance denied|Left without being seen",
  ],
  ["patients", "warned of", "proposed|pending|Cancellation requested"],
  ["patients", "unknown", "Parked|Needs to be rescheduled|Scheduled elsewhere|7"],
  ["absences", "kept", "Approved|Taken|Approved by manager|Y"],
  ["absences", "skipped", "Denied|Not Approved|Rescinded|Cancellation Approved|Request cancelled|N"],
  [
    "absences",
    "warned of",
    "Submitted|Awaiting approval|Not yet approved|Approved - Cancel Pending|Cancellation request denied",
  ],
  ["absences", "unknown", "Escalated|Partly approved"],
  ["roster", "kept", "Active|A|Active - Per Diem|Returned from leave"],
  ["roster", "skipped", "T|Termed|Separated|LOA|Active - On Leave|FMLA|Furloughed|Pre-hire"],
  ["roster", "unknown", "Seconded"],
  ["history", "kept", "Completed|Connected|Billed"],
  ["history", "skipped", "Abandoned|Not connected|Cancelled|No Show"],
] as const)("in %s, these statuses are %s: %s", (kind, expected, statuses) => {
  for (const status of statuses.split("|")) expect(outcome(kind, status), status).toBe(expected);
});

describe("a status that is not known", () => {
  const HEADER = "Patient,date,time,type,language,status";
  const row = (status: string) => `Zebulon Quillfeather,2027-01-12,9am,OP,es,${status}`;

  test("is named and counted, until the office says what it means", () => {
    const lines = [HEADER, row("Parked"), row("Booked"), row("PARKED")];
    expect(read("patients", lines).warnings).toContainEqual(
      expect.stringContaining('"Parked" is not known, so its 2 rows were kept'),
    );
    const taught = read("patients", lines, { statusWords: { patients: { parked: "skip" } } });
    expect(taught).toMatchObject({ rows: [3], unknown: { statuses: [] } });
  });

  test.each(["Quillfeather", "Called Zebulon", "Ines Marl", "4471902"])(
    "is not repeated if it is %s",
    (status) => {
      const table = read("patients", [HEADER, row(status)]);
      expect(table.warnings).toContainEqual(expect.stringContaining("A status is not known"));
      expect(JSON.stringify(table)).not.toContain(status);
    },
  );
});

test("any of several status columns can rule a row out", () => {
  const lines = ["date,time,type,language,Status,Appt Status", "2027-01-12,9am,OP,es,Active,Canceled"];
  expect(read("patients", lines).skipped).toBe(1);
});

test.each(["INTRPTR_NEEDED_YN", "Interpreter Required?", "Needs Interpreter (Y/N)", "Interpreter"])(
  "%s says who needs an interpreter",
  (heading) => {
    const rows = ["Spanish,N", "English,Y", ",Yes", "Somali,", "Hmong,Y"].map(
      (end) => `2027-01-12,9am,OP,${end}`,
    );
    expect(read("patients", [`date,time,type,language,${heading}`, ...rows]).records).toMatchObject(
      ["und", "und", "som", "hmn"].map((language) => ({ language, interpreter: null })),
    );
  },
);
