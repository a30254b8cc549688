import { ENGLISH } from "../../domain/language.ts";
import type { Visit } from "../../domain/records.ts";
import { asChoice, asId, asText } from "../cells.ts";
import type { Row } from "../row.ts";
import { isCancelled, type Layout, readUntil, STATUS_HEADINGS } from "./layout.ts";

export const LANGUAGE_HEADINGS =
  "interpreter language, language needed, language required, requested language, language requested, preferred language, preferred spoken language, spoken language, language spoken, primary language, patient language, language name, language code";
export const OUTPATIENT_SPELLINGS =
  "OP, O, out, outpt, outpatients, ambulatory, clinic, appointment, appt, scheduled";
export const INPATIENT_SPELLINGS = "IP, I, in, inpt, inpatients, admitted, admission, observation, ward";

const HEADINGS = {
  // Never a bare "ID": that may be the patient's own number.
  reference:
    "reference id, appointment id, appointment reference, visit id, encounter id, booking id, booking reference, stay id, admission id, csn, confirmation id, request id",
  date: "appointment date, visit date, service date, date of service, dos, encounter date, scheduled date, appointment date time, date time, date and time, start date, admission date, admit date, day",
  time: "appointment time, visit time, start time, scheduled time, time of day, arrival time, start",
  type: "patient type, patient class, inpatient/outpatient, ip/op, class, encounter type, visit type, appointment type, setting, kind",
  language: LANGUAGE_HEADINGS,
  location:
    "department, clinic, ward, unit, department name, clinic name, location name, place, site, room, where",
  until:
    "discharge date, expected discharge, expected discharge date, end date, last day, through, discharge, to",
  interpreter: "interpreter id, assigned interpreter, reserved interpreter, assigned to",
  cover: "coverage, cover type",
  ...STATUS_HEADINGS,
};
type Column = keyof typeof HEADINGS;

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
  freeText: ["reference", "language", "location", "interpreter"],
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
          ? {
              until: readUntil(row, moments, date),
              interpreter: row.optional("interpreter", asId),
              cover: row.optional("cover", asCover),
            }
          : { until: null, interpreter: null, cover: null };
      if (type === "outpatient" && (row.has("interpreter") || row.has("cover"))) {
        row.note("interpreter and cover apply to inpatients only, and are ignored.");
      }
      if (date && time === null && !row.has("time") && (type === "outpatient" || stay.cover === "visit")) {
        row.fail("time", "A visit needs a time. Write it like 09:30.");
      }
      if (!date || !type || !language) return {};

      const record = {
        reference,
        date,
        time,
        type,
        language,
        location,
        ...stay,
        minutes: null,
        inPerson: false,
        needs: [],
        interpreterCount: 1,
      };
      checkRepeat(row, record);
      return { record, date: listed };
    };
  },
};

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
