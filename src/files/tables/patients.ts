import { ENGLISH, NO_LANGUAGE } from "../../domain/language.ts";
import type { Visit } from "../../domain/records.ts";
import { asChoice, asCount, asFlag, asId, asMinutes, asTags, asText } from "../cells.ts";
import type { Row } from "../row.ts";
import { isCancelled, type Layout, readUntil, STATUS_HEADINGS } from "./layout.ts";

export const LANGUAGE_HEADINGS =
  "interpreter language, language needed, language required, requested language, language requested, preferred language, preferred spoken language, spoken language, language spoken, primary language, patient language, language name, language code";
export const OUTPATIENT_SPELLINGS =
  "OP, O, out, outpt, outpatients, ambulatory, clinic, appointment, appt, scheduled";
export const INPATIENT_SPELLINGS = "IP, I, in, inpt, inpatients, admitted, admission, observation, ward";

// Never a bare "ID": that may be the patient's own number.
export const REFERENCE_HEADINGS =
  "reference id, appointment id, appointment reference, visit id, encounter id, booking id, booking reference, stay id, admission id, csn, confirmation id, request id";
export const LOCATION_HEADINGS =
  "department, clinic, ward, unit, department name, clinic name, location name, place, site, room, where";

const HEADINGS = {
  reference: REFERENCE_HEADINGS,
  date: "appointment date, visit date, service date, date of service, dos, encounter date, scheduled date, appointment date time, date time, date and time, start date, admission date, admit date, day",
  time: "appointment time, visit time, start time, scheduled time, time of day, arrival time, start",
  type: "patient type, patient class, inpatient/outpatient, ip/op, class, encounter type, visit type, appointment type, setting, kind",
  language: LANGUAGE_HEADINGS,
  location: LOCATION_HEADINGS,
  until:
    "discharge date, expected discharge, expected discharge date, end date, last day, through, discharge, to",
  interpreter: "interpreter id, assigned interpreter, reserved interpreter, assigned to",
  cover: "coverage, cover type",
  minutes:
    "booked minutes, appointment length, appointment duration, appointment minutes, visit length, visit duration, scheduled length, scheduled duration, duration, duration minutes, length minutes, length",
  "in person":
    "in person needed, in person required, in person only, needs a person, on site, on site required, face to face",
  needs: "interpreter needs, interpreter requirements, required tags",
  "interpreter count": "interpreters needed, number of interpreters, team size",
  ...STATUS_HEADINGS,
};
type Column = keyof typeof HEADINGS;

const MOST_INTERPRETERS = 6;

const asType = asChoice({ inpatient: INPATIENT_SPELLINGS, outpatient: OUTPATIENT_SPELLINGS }, [
  "inpatient",
  "outpatient",
]);
const asCover = asChoice(
  {
    day: "all day, whole day, full day",
    visit: "one visit, rounds",
    phone: "telephone, by phone, OPI, video, VRI, remote",
  },
  ["day", "visit", "phone"],
);

export const patients: Layout<Column, "patients"> = {
  kind: "patients",
  title: "a patient list",
  headings: HEADINGS,
  required: [["date", "time"], ["type"], ["language"]],
  dateColumns: ["date", "time", "until"],
  confidential: true,
  freeText: ["reference", "language", "location", "interpreter", "needs"],
  reader({ moments, languages }) {
    const checkRepeat = repeatChecker();
    return (row) => {
      const { date, time } = moments.of(row, "date", "time");
      if (isCancelled(row)) return { skip: "cancelled", date };
      const language = languages.one(row, "language");
      const type = row.required("type", asType, "inpatient or outpatient");
      // An inpatient's date may be the day of admission, which does not make this file that day's list.
      const listed = type === "inpatient" ? null : date;
      if (language === ENGLISH) return { skip: "English needs no interpreter", date: listed };

      const reference = row.optional("reference", asId);
      const location = row.optional("location", asText);
      const stay =
        type === "inpatient"
          ? { until: readUntil(row, moments, date), cover: row.optional("cover", asCover) }
          : { until: null, cover: null };
      if (type === "outpatient" && row.has("cover"))
        row.note("cover applies to inpatients only, and is ignored.");
      const booking = readBooking(row);
      if (date && time === null && !row.has("time") && (type === "outpatient" || stay.cover === "visit")) {
        row.fail("time", "A visit needs a time. Write it like 09:30.");
      }
      if (!date || !type || !language) return {};
      if (language === NO_LANGUAGE)
        row.note("no language is given. The visit is kept, and a manager will be asked for it.");

      const record = { reference, date, time, type, language, location, ...stay, ...booking };
      checkRepeat(row, record);
      return { record, date: listed };
    };
  },
};

function readBooking(
  row: Row<Column>,
): Pick<Visit, "interpreter" | "minutes" | "inPerson" | "needs" | "interpreterCount"> {
  return {
    interpreter: row.optional("interpreter", asId),
    // Scheduling systems write 0 for a visit that was given no length.
    minutes: row.optional("minutes", asMinutes(row.heading("minutes"))) || null,
    inPerson: row.optional("in person", asFlag) ?? false,
    needs: row.optional("needs", asTags) ?? [],
    interpreterCount: row.optional("interpreter count", asCount(1, MOST_INTERPRETERS)) ?? 1,
  };
}

/** A stay may be listed once on each of its dates; any other reference is listed once. */
function repeatChecker(): (row: Row<Column>, visit: Visit) => void {
  const listed = new Map<string, { type: Visit["type"]; first: number; rowOn: Map<string, number> }>();
  return (row, { reference, type, date }) => {
    if (reference === null) return;
    const earlier = listed.get(reference);
    if (!earlier) {
      listed.set(reference, { type, first: row.number, rowOn: new Map([[date, row.number]]) });
    } else if (type === "inpatient" && earlier.type === "inpatient" && !earlier.rowOn.has(date)) {
      earlier.rowOn.set(date, row.number);
    } else {
      const other = earlier.rowOn.get(date) ?? earlier.first;
      row.fail(
        "reference",
        `Row ${other} has the same reference. Remove one, or give each appointment its own.`,
      );
    }
  };
}
