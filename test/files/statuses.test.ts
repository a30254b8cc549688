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
  [
    "patients",
    "kept",
    "Appointment Confirmed|Confirmed by text|Visit Complete|Chk In|Arrived late|In Waiting Room",
  ],
  ["patients", "skipped", "LateCancel|LATECANCEL|Provider Bump|RESCHD|CancelledByPatient|entered in err"],
  ["patients", "unknown", "Rescheduled from 1/5|No Show Risk|Moved to room 4|Patient"],
  ["absences", "kept", "APPR|Manager Approved|Approved by HR"],
  ["absences", "skipped", "Rej|NotApproved|Withdrawal approved|Recall"],
  [
    "absences",
    "warned of",
    "CancelRefused|CANCELSUBMITTED|Cancel Retracted|Withdrawal denied|Recall requested|Canceled (pending approval)|PendingApproval",
  ],
  ["roster", "kept", "Active - Payroll Eligible|New Hire"],
  ["roster", "skipped", "TERM-VOL|Voluntary Termination|Resignation|Contract expired|OnLeave|LTD"],
  ["roster", "warned of", "Pending termination|On Notice"],
  ["history", "skipped", "Unfilled|Timed out"],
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

test.each([
  ["patients", "Appt Sts|Scheduling Status|Status Description|APPT_STATUS_NAME", "Canceled"],
  ["patients", "Cancel Date|APPT_CANC_DATE", "2027-01-10"],
  ["patients", "Deleted|Cancel Flag", "Y"],
  ["patients", "INTERPRETER_REQUIRED_IND|Interpretation Needed", "No - family"],
  ["absences", "Request State|Manager Decision|APPROVAL_STATUS_CD", "Denied"],
  ["roster", "EMPL_STATUS|Employee Status Code|Active/Inactive", "Terminated"],
  ["history", "Call Disposition|Connection Status", "Abandoned"],
] as const)("in %s, a row is skipped if its %s says %s", (kind, headings, value) => {
  const [header = "", row = ""] = FILES[kind](value);
  for (const heading of headings.split("|"))
    expect(read(kind, [header.replace(/[^,]+$/, heading), row]).skipped, heading).toBe(1);
});

test("a status that is about something else, and a database's empty date, cancel nothing", () => {
  const lines = [
    "date,time,type,language,Portal Status,Cancel Date",
    "2027-01-12,9am,OP,es,Declined,1900-01-01",
  ];
  expect(read("patients", lines).rows).toEqual([2]);
});
