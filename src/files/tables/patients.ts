import { attempt } from "../../domain/errors.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { Visit } from "../../domain/records.ts";
import { asChoice, asCount, asId, asTags, asText } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { readLength, readLengthUntil } from "../lengths.ts";
import type { Moments } from "../moments.ts";
import type { Row } from "../row.ts";
import { type StatusReading, VISIT_STATUSES } from "../status-words.ts";
import { checkUntil, type Layout, type RowFate, type Tools } from "./layout.ts";
import { type Column, columnFor, HAZARDS, HEADINGS } from "./patient-columns.ts";
import { isAnswer, readLanguages } from "./patient-languages.ts";
import { asInPerson, readTelehealth, saysTelehealth } from "./telehealth.ts";
import { USUAL_BOOKED_MINUTES } from "./usual.ts";
import { asReference, INPATIENT_SPELLINGS, OUTPATIENT_SPELLINGS } from "./visit-columns.ts";

const MOST_INTERPRETERS = 6;

const STAY = /\b(inpatient|inpt|ip|admit|obs|newborn)\b/;
const APPOINTMENT =
  /\b(outpatient|outpt|ambulatory|day surgery|series|recurring|follow ?up|consult\w*|physical|procedure|well (child|visit)|tele(health|medicine)|office visit|new (patient|pt))\b/;

const asClass = asChoice({ inpatient: INPATIENT_SPELLINGS, outpatient: OUTPATIENT_SPELLINGS }, [
  "inpatient",
  "outpatient",
]);
const asGender = asChoice(
  {
    female: "F, woman, female only, female preferred",
    male: "M, man, male only, male preferred",
    any: "either, none, no, no preference",
  },
  ["female", "male", "any"],
);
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
  repeatable: ["status", "cancelled", "guardian language", "guardian needs interpreter"],
  measures: { date: "moment", time: "moment", "end time": "moment", until: "moment", minutes: "length" },
  columnFor,
  hazards: HAZARDS,
  statuses: VISIT_STATUSES,
  confidential: true,
  freeText: ["reference", "language", "location", "interpreter", "needs"],
  reader(tools) {
    const { moments } = tools;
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
        withdraws:
          reference === null
            ? undefined
            : { id: reference, date, time, language: tools.languages.ifKnown(row.cell("language")) },
      });

      const status = readStatus(row, tools);
      // With no reference, only its date can say which stored visit is gone.
      if (status.skip) return skipped(status.skip, reference === null ? date : listed);
      if (status.ended === "discharged" && type === "inpatient" && !row.has("until"))
        return skipped("discharged");
      const needed = readLanguages(row, tools);
      if ("skip" in needed) return skipped(needed.skip);
      const [language, ...others] = needed;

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
      const booking = { minutes, ...readBooking(row, type) };
      if (date && time === null && !row.has("time") && (type === "outpatient" || stay.cover === "visit")) {
        row.fail("time", "A visit needs a time. Write it like 09:30.");
      }
      if (!date || !type || !language) return {};
      if (needed.includes(NO_LANGUAGE))
        row.note(
          "an interpreter is needed, but no language is given. The visit is kept. Which language is it? Ask the clinic, fill it in, and import the list again.",
        );

      const record = { reference, date, time, type, language, location, ...stay, ...booking };
      checkRepeat(row, record);
      if (others.length > 0)
        row.note("a guardian needs another language too, so there is a visit for each language.");
      const further = others.map((each) => ({
        ...record,
        language: each,
        interpreter: null,
        interpreterCount: 1,
      }));
      return { records: [record, ...further], date: listed };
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
  if (STAY.test(words) === APPOINTMENT.test(words))
    return !STAY.test(words) && saysTelehealth(cell) ? "outpatient" : asClass(cell);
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
  type: Visit["type"] | null,
): Pick<Visit, "interpreter" | "inPerson" | "telehealth" | "needs" | "interpreterCount"> {
  // An inpatient is in the hospital, wherever their doctor is.
  const telehealth = type === "outpatient" && readTelehealth(row);
  const inPerson = row.optional("in person", asInPerson) ?? false;
  if (telehealth && inPerson)
    row.note('the visit is telehealth, so "in person" is ignored and nobody is sent.');
  const gender = row.optional("interpreter gender", asGender) ?? "any";
  return {
    interpreter: isAnswer(row.cell("interpreter")) ? null : row.optional("interpreter", asId),
    inPerson: inPerson && !telehealth,
    telehealth,
    needs: unique([...(row.optional("needs", asTags) ?? []), ...(gender === "any" ? [] : [gender])]),
    interpreterCount: row.optional("interpreter count", asCount(1, MOST_INTERPRETERS)) ?? 1,
  };
}

/** A stay or a series of appointments is listed once on each of its dates, and then once for each language. */
function repeatChecker(): (row: Row<Column>, visit: Visit) => void {
  const listed = new Map<string, (Visit & { row: number })[]>();
  return (row, visit) => {
    const { reference, type, date, time, language } = visit;
    if (reference === null) return;
    const earlier = listed.get(reference) ?? [];
    const twin = earlier.find(
      (other) =>
        other.type !== type || (other.date === date && (other.time !== time || other.language === language)),
    );
    if (twin)
      row.fail(
        "reference",
        `Row ${twin.row} has the same reference. Remove one, or give each appointment its own.`,
      );
    else listed.set(reference, [...earlier, { ...visit, row: row.number }]);
    if (type === "outpatient" && earlier.some((other) => other.date !== date))
      row.note(
        "an earlier row has this reference on another date, so both are kept as visits of one series.",
      );
  };
}
