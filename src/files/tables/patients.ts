import { attempt } from "../../domain/errors.ts";
import { ENGLISH, NO_LANGUAGE } from "../../domain/language.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { Visit } from "../../domain/records.ts";
import { asChoice, asCount, asFlag, asId, asTags, asText } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { readLength, readLengthUntil } from "../lengths.ts";
import type { Moments } from "../moments.ts";
import type { Row } from "../row.ts";
import { type StatusReading, VISIT_STATUSES } from "../status-words.ts";
import { checkUntil, type Layout, type RowFate, type Tools } from "./layout.ts";
import { USUAL_BOOKED_MINUTES } from "./usual.ts";
import {
  asReference,
  INPATIENT_SPELLINGS,
  isNeeded,
  OUTPATIENT_SPELLINGS,
  VISIT_HEADINGS,
} from "./visit-columns.ts";

const HEADINGS = {
  date: "appointment date, visit date, service date, date of service, dos, encounter date, scheduled date, appointment date time, date time, date and time, start date, admission date, admit date, day, contact date, admission date time, admit date time",
  time: "appointment time, visit time, start time, scheduled time, time of day, appointment start time, appointment start, scheduled start, scheduled start time, start date time, start, time slot, appointment slot, slot time, arrival time",
  "end time":
    "appointment end time, appointment end, visit end time, scheduled end, scheduled end time, end date time, stop time, end",
  type: "patient type, patient class, inpatient/outpatient, ip/op, class, setting, encounter class",
  "visit type": "encounter type, appointment type, kind",
  until:
    "discharge date, expected discharge, expected discharge date, end date, last day, through, discharge, to, discharge date time, exp discharge date, estimated discharge date, anticipated discharge date",
  interpreter: "interpreter id, assigned interpreter, reserved interpreter, assigned to",
  cover: "coverage, cover type",
  minutes:
    "booked minutes, appointment length, appointment duration, appointment minutes, visit length, visit duration, scheduled length, scheduled duration, duration, duration minutes, length minutes, length, minutes duration, appointment slot duration, slot duration, slot length",
  "in person":
    "in person needed, in person required, in person only, needs a person, on site, on site required, face to face",
  needs: "interpreter needs, interpreter requirements, required tags",
  "interpreter count": "interpreters needed, number of interpreters, team size",
  "cancel date":
    "cancellation date, cancelled on, canceled on, date cancelled, date canceled, appointment cancel date, appointment cancel date time, cancel date time, canceled date, cancelled date, canceled at, cancelled at",
  rescheduled: "is rescheduled",
  ...VISIT_HEADINGS,
};
type Column = keyof typeof HEADINGS;

const MOST_INTERPRETERS = 6;

const STAY = /\b(inpatient|inpt|ip|admit|obs|newborn)\b/;
const APPOINTMENT =
  /\b(outpatient|outpt|ambulatory|day surgery|series|recurring|follow ?up|consult\w*|physical|procedure|well (child|visit)|tele(health|medicine)|office visit|new (patient|pt))\b/;

const asClass = asChoice({ inpatient: INPATIENT_SPELLINGS, outpatient: OUTPATIENT_SPELLINGS }, [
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
  required: [["date", "time"], ["language"]],
  measures: { date: "moment", time: "moment", "end time": "moment", until: "moment", minutes: "length" },
  statuses: VISIT_STATUSES,
  confidential: true,
  freeText: ["reference", "language", "location", "interpreter", "needs"],
  reader(tools) {
    const { moments, languages } = tools;
    const checkRepeat = repeatChecker();
    return (row) => {
      const type = readType(row);
      const {
        date,
        time,
        minutes: slot,
      } = type === "outpatient"
        ? moments.inDeskHours(row, "date", "time", "time zone")
        : moments.of(row, "date", "time", "time zone");
      const reference = row.optional("reference", asReference);
      // An inpatient's date may be the day of admission, which does not make this file that day's list.
      const listed = type === "inpatient" ? null : date;
      const skipped = (skip: string, on = listed): RowFate<Visit> => ({
        skip,
        date: on,
        withdraws: reference === null ? undefined : { id: reference, date, time },
      });

      const status = readStatus(row, tools);
      // With no reference, only its date can say which stored visit is gone.
      if (status.skip) return skipped(status.skip, reference === null ? date : listed);
      if (status.ended === "discharged" && type === "inpatient" && !row.has("until"))
        return skipped("discharged");
      const needed = isNeeded(row) ?? answerUnderInterpreter(row);
      if (needed === false) return skipped("no interpreter is needed");
      const given = needed && !row.has("language") ? NO_LANGUAGE : languages.one(row, "language");
      if (given === ENGLISH && !needed) return skipped("English needs no interpreter");
      const language = given === ENGLISH ? NO_LANGUAGE : given;

      const location = row.optional("location", asText);
      const stay =
        type === "inpatient"
          ? {
              until: checkUntil(row, date, row.optional("until", moments.date)),
              cover: row.optional("cover", asCover),
            }
          : { until: null, cover: null };
      if (type === "outpatient" && row.has("cover"))
        row.note("cover applies to inpatients only, and is ignored.");
      const minutes = readMinutes(row, moments, slot, type === "outpatient" || stay.cover === "visit");
      const booking = { minutes, ...readBooking(row) };
      if (date && time === null && !row.has("time") && (type === "outpatient" || stay.cover === "visit")) {
        row.fail("time", "A visit needs a time. Write it like 09:30.");
      }
      if (!date || !type || !language) return {};
      if (language === NO_LANGUAGE)
        row.note(
          "an interpreter is needed, but no language is given. The visit is kept. Which language is it? Ask the clinic, fill it in, and import the list again.",
        );

      const record = { reference, date, time, type, language, location, ...stay, ...booking };
      checkRepeat(row, record);
      return { records: [record], date: listed };
    };
  },
};

/** Some systems keep a flag or a date in place of a status. */
function readStatus(row: Row<Column>, { statuses, moments }: Tools<Column>): StatusReading {
  if (statuses.flag(row, "cancelled") || moments.dateIfAny(row, "cancel date", "the visit was kept"))
    return { skip: "canceled" };
  return statuses.flag(row, "rescheduled") ? { skip: "rescheduled" } : statuses.of(row, "status");
}

/** A patient class, or a longer name that shows which one it is, such as "Hospital Outpatient Surgery". */
function asType(cell: Cell): Visit["type"] {
  const words = wordsOf(String(cell)).join(" ");
  if (STAY.test(words) === APPOINTMENT.test(words)) return asClass(cell);
  return STAY.test(words) ? "inpatient" : "outpatient";
}

/** A clinic's schedule has no patient class, or has "New Patient" where one might be, and lists outpatients. */
function readType(row: Row<Column>): Visit["type"] | null {
  if (row.hasColumn("type")) return row.required("type", asType, "inpatient or outpatient");
  const stated = row.optional("visit type", (cell) => {
    const words = wordsOf(String(cell)).join(" ");
    // An emergency is no listed visit, and is refused as it is under a patient class.
    if (/^(ed|er|emergency)\b/.test(words)) return asType(cell);
    return attempt(() => asType(cell)) ?? (/^(inpatient|inpt|ip)\b/.test(words) ? "inpatient" : "outpatient");
  });
  if (stated) return stated;
  const isStay =
    /admi/i.test(row.heading("date")) || (row.has("until") && /disch|until|last/i.test(row.heading("until")));
  row.note(
    `no patient class is given, so these patients were imported as ${isStay ? "inpatients" : "outpatients"}.`,
  );
  return isStay ? "inpatient" : "outpatient";
}

/** Some schedules head their column of yes and no with a bare "Interpreter". */
function answerUnderInterpreter(row: Row<Column>): boolean | null {
  return isAnswer(row.cell("interpreter")) ? asFlag(row.cell("interpreter")) : null;
}

function isAnswer(cell: Cell): boolean {
  return /^\s*(y|n|yes|no|true|false|needed|required)\s*$/i.test(String(cell));
}

/** The booked length: from its own column, or else from the slot or the end. An inpatient's end may be their stay's. */
function readMinutes(
  row: Row<Column>,
  moments: Moments<Column>,
  slot: number | undefined,
  isVisit: boolean,
): number | null {
  // Scheduling systems write 0 for a visit that was given no length.
  const stated = readLength(row, "minutes", USUAL_BOOKED_MINUTES);
  if (stated || !isVisit) return stated || null;
  if (slot === undefined) return readLengthUntil(row, moments, USUAL_BOOKED_MINUTES) || null;
  row.doubt("time", slot, USUAL_BOOKED_MINUTES, (bound) => `${bound} minutes long`);
  return slot || null;
}

function readBooking(
  row: Row<Column>,
): Pick<Visit, "interpreter" | "inPerson" | "needs" | "interpreterCount"> {
  return {
    interpreter: isAnswer(row.cell("interpreter")) ? null : row.optional("interpreter", asId),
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
