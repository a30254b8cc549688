import { asId, asText } from "../cells.ts";
import { readLength } from "../lengths.ts";
import { ENCOUNTER_STATUSES } from "../status-words.ts";
import { type Layout, TIME_UNIT_HEADINGS } from "./layout.ts";
import { USUAL_SESSION_MINUTES } from "./usual.ts";
import { VISIT_HEADINGS } from "./visit-columns.ts";

const HEADINGS = {
  booking:
    "booking id, booking reference, order id, order, job id, job, assignment id, assignment, po id, confirmation id",
  ticket: "ticket id, desk ticket",
  date: "service date, date of service, work date, date worked, appointment date, visit date, assignment date, day",
  start:
    "actual start, actual start time, time in, start time, arrived, arrival, arrival time, time arrived, clock in, check in, check in time, sign in, in, started, session start, from, time",
  end: "actual end, actual end time, time out, end time, left, departed, departure, departure time, clock out, check out, check out time, sign out, out, ended, finish, finish time, session end, to",
  minutes:
    "actual minutes, minutes worked, duration, duration minutes, total minutes, length, hours, hours worked, total hours, total time, time worked",
  "time unit": TIME_UNIT_HEADINGS,
  language: VISIT_HEADINGS.language,
  interpreter: "interpreter name, interpreter id, employee, employee name, employee id, staff, linguist",
  agency: "agency name, vendor, vendor name, supplier",
  location: VISIT_HEADINGS.location,
  outcome: "status, result, visit outcome, appointment status",
  "time zone": VISIT_HEADINGS["time zone"],
};

const LONGEST_SESSION = 16 * 60;

export const timesheets: Layout<keyof typeof HEADINGS, "timesheets"> = {
  kind: "timesheets",
  title: "a timesheet",
  headings: HEADINGS,
  required: [["start"], ["end", "minutes"], ["booking", "ticket", "language"]],
  measures: { date: "moment", start: "moment", end: "moment", minutes: "length" },
  statuses: ENCOUNTER_STATUSES,
  confidential: true,
  freeText: ["booking", "language", "interpreter", "agency", "location"],
  reader:
    ({ moments, languages, statuses }) =>
    (row) => {
      const { skip, ended } = statuses.of(row, "outcome");
      if (skip) return { skip };
      const noShow = ended === "no-show";
      if (noShow && /interpreter|agency|linguist/i.test(String(row.cell("outcome"))))
        return { skip: "the interpreter did not come, which is recorded by answering no for the booking" };
      const { date, time, minutes: slot } = moments.inDeskHours(row, "date", "start", "time zone");
      if (date && time === null && row.problems.length === 0)
        row.fail("start", "There is no time of day. Write it like 09:30.");
      // The minutes on a sheet are often those that are billed, so the clock comes first.
      const minutes = row.has("end")
        ? moments.minutesUntil(row, "date", "start", "end")
        : (slot ?? readLength(row, "minutes", USUAL_SESSION_MINUTES));
      const where = row.hasColumn("end") ? "end" : "minutes";
      if (!minutes && !noShow && row.problems.length === 0)
        row.fail(where, "The session has no length. Give its end, or its minutes.");
      if (minutes && minutes > LONGEST_SESSION)
        row.fail(where, "The session would last over 16 hours. Check its start and its end.");
      const [booking, ticket] = [row.optional("booking", asId), row.optional("ticket", asId)];
      if (!booking && !ticket && !row.has("language"))
        row.fail(
          "language",
          "Nothing says which session this is. Give its booking, its ticket or its language.",
        );
      const record = {
        booking,
        ticket,
        minutes,
        language: row.has("language") ? languages.one(row, "language") : null,
        interpreter: row.optional("interpreter", asText),
        agency: row.optional("agency", asText),
        location: row.optional("location", asText),
        noShow,
      };
      return date && time !== null ? { records: [{ ...record, date, time }], date } : {};
    },
};
