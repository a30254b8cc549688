import { attempt } from "../../domain/errors.ts";
import { ENGLISH, NO_LANGUAGE } from "../../domain/language.ts";
import { daysBetween } from "../../domain/time.ts";
import { asChoice, asText } from "../cells.ts";
import { headingKey } from "../header.ts";
import { readLength, readLengthUntil } from "../lengths.ts";
import { unitIn } from "../remarks.ts";
import type { Row } from "../row.ts";
import { ENCOUNTER_STATUSES } from "../status-words.ts";
import { guardianColumn, guardianLanguages } from "./guardians.ts";
import { howServed } from "./history-served.ts";
import { type Layout, TIME_UNIT_HEADINGS } from "./layout.ts";
import { invoiceColumn, namesService, SERVICE_HEADINGS, typeOfService, whyNoEncounter } from "./services.ts";
import { USUAL_SESSION_MINUTES } from "./usual.ts";
import {
  asReference,
  INPATIENT_SPELLINGS,
  isNeeded,
  OUTPATIENT_SPELLINGS,
  VISIT_HEADINGS,
} from "./visit-columns.ts";

const HEADINGS = {
  time: "time stamp, date time, date and time, request time, requested at, time requested, call time, arrival time, start time, appointment time, requested, arrival, start, started, when, call start, call start time, call started, call date time, call date and time, start date time, session start, session start time, time of call, started at, connected at",
  date: "request date, call date, service date, date of service, encounter date, visit date, appointment date, start date, day, date of call, session date",
  minutes:
    "duration, duration minutes, duration in minutes, length minutes, total minutes, session minutes, call minutes, billed minutes, length, call duration, session length, call length, duration hours, duration in hours, duration seconds, duration in seconds, hours, seconds, session duration, interpretation minutes, interpretation time, interpreting time, interpreter minutes, talk time, service minutes, actual minutes, minutes used, billable minutes, minutes billed, billable duration, billed duration, billed seconds, billable seconds, billable time, total duration, connected minutes, connected duration, interpretation duration, length of call, elapsed time, handle time",
  "time unit": TIME_UNIT_HEADINGS,
  "source language": "from language, language from",
  "end time": "end, ended, ended at, call end, call end time, session end, session end time, end date time",
  type: "patient type, patient class, encounter type, visit type, request type, class, kind",
  outcome: "visit outcome, call outcome, call result, result, call disposition",
  provider:
    "vendor, vendor name, agency, agency name, supplier, language provider, language service provider, interpreter provider, interpreting provider, interpreter agency, served by, provided by",
  ...SERVICE_HEADINGS,
  ...VISIT_HEADINGS,
  status: `${VISIT_HEADINGS.status}, call status, session status, connection status`,
  language: `${VISIT_HEADINGS.language}, language pair, to language, language to`,
};
type Column = keyof typeof HEADINGS;

/** Columns that a phone vendor's usage log has, and a hospital's own record does not. */
const OF_A_CALL_LOG = /^(call(?!out)|accesscode|clientid|connect|custom|billable|charge)/;

const MOST_DAYS_AHEAD = 3 * 366;

const asType = asChoice(
  {
    emergency:
      "E, ED, ER, A&E, emerg, emergencies, emergent, emergency department, emergency room, urgent, unscheduled, walk-in, stat",
    routine: "R, non-urgent, not urgent, non-emergency",
    outpatient: OUTPATIENT_SPELLINGS,
    inpatient: INPATIENT_SPELLINGS,
  },
  ["emergency", "routine", "outpatient"],
);

export const history: Layout<Column, "history"> = {
  kind: "history",
  title: "a history",
  headings: HEADINGS,
  required: [["time", "date"], ["language"], ["minutes", "end time"]],
  repeatable: [
    "status",
    "cancelled",
    "guardian language",
    "guardian needs interpreter",
    "service",
    "description",
    "amount",
  ],
  measures: { time: "moment", date: "moment", "end time": "moment", minutes: "length" },
  columnFor: (heading, cells) => guardianColumn(heading) ?? invoiceColumn(heading, cells),
  statuses: ENCOUNTER_STATUSES,
  confidential: true,
  freeText: ["language", "location", "reference", "provider"],
  reader({ moments, languages, statuses, headings, office }) {
    const isCallLog = headings.some((heading) => OF_A_CALL_LOG.test(headingKey(heading)));
    const served = howServed(headings);
    return (row) => {
      const { date, time, minutes: slot } = moments.of(row, "date", "time", "time zone");
      const other = whyNoEncounter(row, languages.isLanguage);
      if (other) return { skip: other };
      const withdraws = date && time !== null ? { id: null, date, time } : undefined;
      const { skip, ended } = statuses.flag(row, "cancelled")
        ? { skip: "canceled" }
        : statuses.of(row, "status", "outcome");
      if (skip) return { skip, date, withdraws };
      if (date && time === null && row.problems.length === 0) {
        row.fail("time", "There is no time of day. Write it like 2027-01-12 09:30.");
      }
      // In a log, 08:00-09:00 is as likely to be nine hours behind UTC.
      if (slot !== undefined)
        row.fail("time", "The value is a range, not a time of day. Give only the start.");
      const [guardians] = guardianLanguages(row, languages);
      if (isNeeded(row) === false && !guardians) return { skip: "no interpreter was needed", date };
      const target = guardians && !row.has("language") ? guardians : languages.one(row, "language");
      // Vendors log a call in the direction in which it began, so either side may be the English one.
      const spoken =
        target === ENGLISH && row.has("source language") ? languages.one(row, "source language") : target;
      const language = spoken === ENGLISH ? guardians : spoken;
      if (language === undefined) return { skip: "English needs no interpreter", date };
      const isService = namesService(row.cell("type")) && !attempt(() => asType(row.cell("type")));
      const stated = (isService ? null : row.optional("type", asType)) ?? typeOfService(row);
      if (stated === "inpatient")
        return { skip: "inpatients are planned from the patient list, not forecast", date };
      const type = stated ?? "emergency";
      const noShow = ended === "no-show";
      if (noShow && type !== "outpatient" && !row.has("outcome"))
        return { skip: "a no-show", date, withdraws };

      if ((isCallLog || isService || row.has("service")) && stated === null)
        row.note(
          'a call with no type counts as an emergency. Add a "type" column to mark those that were routine.',
        );
      if (language === NO_LANGUAGE) row.note("no language is given.");
      if (date && office.today && daysBetween(office.today, date) > MOST_DAYS_AHEAD)
        row.note(
          "the date is years in the future. Check the year, because a history replaces everything in its date range.",
        );
      const minutes = row.hasColumn("minutes")
        ? readLength(row, "minutes", USUAL_SESSION_MINUTES)
        : readLengthUntil(row, moments, USUAL_SESSION_MINUTES);
      if (row.has("time unit") && !unitIn(String(row.cell("time unit"))))
        row.note("the time unit is not understood, so it was ignored. Write seconds, minutes or hours.");
      const location = readPlace(row);
      // Only a listed visit has a reference. On any other row it could be the patient's own number.
      const reference = type === "outpatient" ? row.optional("reference", asReference) : null;
      if (!date || time === null || !language) return {};
      const record = { date, time, language, minutes, type, location, reference, noShow };
      return { records: [{ ...record, ...served(row, language) }], date };
    };
  },
};

/** Callers key in whatever a vendor's prompt seems to ask for, which is often the patient's number. */
function readPlace(row: Row<Column>): string | null {
  if (!/\d{5}|\d\d\D\d\d\D\d\d/.test(String(row.cell("location")))) return row.optional("location", asText);
  row.note("the location contains a long number that could identify a patient, so it was dropped.");
  return null;
}
