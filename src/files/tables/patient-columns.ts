import { attempt } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { Cell } from "../grid.ts";
import { type Hazard, RECURRENCE } from "../hazards.ts";
import { isBlank } from "../row.ts";
import { guardianColumn } from "./guardians.ts";
import { asInPerson, isTelehealthColumn, saysTelehealth } from "./telehealth.ts";
import { VISIT_HEADINGS } from "./visit-columns.ts";

export const HEADINGS = {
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
  telehealth:
    "is telehealth, telehealth visit, telemedicine, telemed, virtual, is virtual, virtual visit, video visit, is video visit, phone visit, telephone visit, remote visit",
  "interpreter gender":
    "interpreter sex, interpreter gender preference, preferred interpreter gender, gender of interpreter, requested interpreter gender, interpreter gender requested, interpreter gender required",
  needs: "interpreter needs, interpreter requirements, required tags",
  "interpreter count": "interpreters needed, number of interpreters, team size",
  "cancel date":
    "cancellation date, cancelled on, canceled on, date cancelled, date canceled, appointment cancel date, appointment cancel date time, cancel date time, canceled date, cancelled date, canceled at, cancelled at",
  rescheduled: "is rescheduled",
  ...VISIT_HEADINGS,
};
export type Column = keyof typeof HEADINGS;

export function columnFor(heading: string, cells: Cell[]): Column | undefined {
  const isKindOfInterpreting =
    /^(interpreter|interpreting|interpretation) (type|mode|modality|method)( requested)?$/.test(heading) &&
    unique(cells).every((cell) => isBlank(cell) || attempt(() => asInPerson(cell)) !== null);
  if (isKindOfInterpreting) return "in person";
  return isTelehealthColumn(heading, cells) ? "telehealth" : guardianColumn(heading);
}

const A_NEED =
  /\b(interpreter|interpreting|interpretation)\b.*\b(type|mode|modality|method|gender|sex|pref\w*|need\w*|requir\w*|certif\w*|only)\b|\b(type|mode|modality|method|female|male|certified|second|deaf|preferred)\b.*\binterpret|\b(gender pref\w*|preferred gender|(special|communication|access|accessibility) (needs?|requirements?)|accommodations?|dialect|asl|sign language|deaf\w*|in person|on ?site)\b/;
const ANOTHERS_LANGUAGE =
  /^(?=.*\blanguage\b).*\b(guarantor|home|household|contact|partner|next of kin|nok)\b/;
const NOT_HOW_IT_IS_HELD =
  /\b(link|url|consent|eligible|capable|platform|id|remind\w*|confirm\w*|contact|communication|source|booked|made|unit|ward|level)\b/;
const NOTHING =
  /^(n|no|false|0|none|any|either|no (preference|needs?)|not (needed|required|applicable)|unknown)$/;

function asksSomething(cells: Cell[]): boolean {
  return cells.some((cell) => !NOTHING.test(wordsOf(String(cell)).join(" ")));
}

const NOTE_OF_ANOTHERS_LANGUAGE =
  /\b(mom|dad|mother|father|parent|guardian|caregiver|spouse|wife|husband|family)s?\b.{0,30}\b(speaks?\b(?! english)|(needs?|requests?) .{0,20}interp|deaf\b)/i;

export const HAZARDS: Hazard[] = [
  {
    matches: (heading, cells) => A_NEED.test(heading) && asksSomething(cells),
    looksLike: "something that a visit needs of its interpreter",
    risk: "a visit could count as covered by someone who does not suit it",
  },
  {
    matches: (heading, cells) =>
      ANOTHERS_LANGUAGE.test(heading)
        ? asksSomething(cells.filter((cell) => !/^\s*(english|eng?)\s*$/i.test(String(cell))))
        : cells.some((cell) => NOTE_OF_ANOTHERS_LANGUAGE.test(String(cell))),
    looksLike: "the language of someone who comes with the patient",
    risk: "a visit that needs an interpreter could be skipped as English",
  },
  {
    matches: (heading, cells) =>
      !NOT_HOW_IT_IS_HELD.test(heading) &&
      (/\b(tele ?health|telemed\w*|virtual|video)\b/.test(heading)
        ? asksSomething(cells)
        : unique(cells).some(
            (cell) =>
              /^.{0,20}(tele ?(health|med)|virtual|video).{0,20}$/i.test(String(cell)) &&
              saysTelehealth(cell),
          )),
    looksLike: "a mark of telehealth",
    risk: "an interpreter could be booked for a patient who is not coming in",
  },
  RECURRENCE,
];
