import { ENGLISH } from "../../domain/language.ts";
import { asChoice, asId, asMinutes, asText } from "../cells.ts";
import { isCancelled, type Layout, STATUS_HEADINGS } from "./layout.ts";
import {
  INPATIENT_SPELLINGS,
  LANGUAGE_HEADINGS,
  LOCATION_HEADINGS,
  OUTPATIENT_SPELLINGS,
  REFERENCE_HEADINGS,
} from "./patients.ts";

const HEADINGS = {
  time: "time stamp, date time, date and time, request time, requested at, time requested, call time, arrival time, start time, appointment time, requested, arrival, start, started, when",
  date: "request date, call date, service date, date of service, encounter date, visit date, appointment date, start date, day",
  language: LANGUAGE_HEADINGS,
  minutes:
    "duration, duration minutes, duration in minutes, length minutes, total minutes, session minutes, call minutes, billed minutes, length, call duration, session length, call length, duration hours, duration in hours, duration seconds, duration in seconds, hours, seconds",
  type: "patient type, patient class, encounter type, visit type, request type, class, kind",
  location: LOCATION_HEADINGS,
  reference: REFERENCE_HEADINGS,
  outcome: "visit outcome, result",
  ...STATUS_HEADINGS,
};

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

export const history: Layout<keyof typeof HEADINGS, "history"> = {
  kind: "history",
  title: "a history",
  headings: HEADINGS,
  required: [["time", "date"], ["language"], ["minutes"]],
  dateColumns: ["time", "date"],
  confidential: true,
  freeText: ["language", "location", "reference"],
  reader({ moments, languages }) {
    return (row) => {
      const { date, time } = moments.of(row, "date", "time");
      if (isCancelled(row)) return { skip: "cancelled", date };
      if (date && time === null && row.problems.length === 0) {
        row.fail("time", "There is no time of day. Write it like 2027-01-12 09:30.");
      }
      const language = languages.one(row, "language");
      if (language === ENGLISH) return { skip: "English needs no interpreter", date };
      const type = row.optional("type", asType) ?? "emergency";
      if (type === "inpatient")
        return { skip: "inpatients are planned from the patient list, not forecast", date };

      const minutes = row.optional("minutes", asMinutes(row.heading("minutes")));
      if (/^\s*\d+:\d\d\s*$/.test(String(row.cell("minutes")))) {
        row.note("a length like 1:30 was read as hours and minutes. For minutes and seconds, write 0:01:30.");
      }
      const location = row.optional("location", asText);
      // Only a listed visit has a reference. On any other row it could be the patient's own number.
      const reference = type === "outpatient" ? row.optional("reference", asId) : null;
      const noShow = /^\W*no\W?show\W*$/i.test(String(row.cell("outcome")));
      return date && time !== null && language
        ? {
            record: { date, time, language, minutes, type, location, reference, noShow },
            date,
          }
        : {};
    };
  },
};
