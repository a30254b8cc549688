import { attempt } from "../../domain/errors.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import { asFlag, asId } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Row } from "../row.ts";
import { GUARDIAN_HEADINGS } from "./guardians.ts";
import { CANCELLED_HEADINGS } from "./layout.ts";

// What a patient list and a history have in common.

export const VISIT_HEADINGS = {
  // Never a bare "ID": that may be the patient's own number.
  reference:
    "reference id, appointment id, appointment reference, visit id, encounter id, booking id, booking reference, stay id, admission id, csn, confirmation id, request id, pat enc csn id",
  language:
    "interpreter language, language needed, language required, requested language, language requested, preferred language, preferred spoken language, spoken language, language spoken, primary language, patient language, language name, language code, target language",
  ...GUARDIAN_HEADINGS,
  location:
    "department, clinic, ward, unit, department name, clinic name, location name, place, site, room, where, appointment location, appointment department, service department, svc department",
  "interpreter needed":
    "interpreter required, needs interpreter, need interpreter, needs an interpreter, requires interpreter, interpreter requested, is interpreter needed, interpreter need, translator needed, translator required, require interpreter, patient needs interpreter, interpretation needed, interpretation required, interpreter services needed",
  status:
    "appointment status, visit status, encounter status, request status, booking status, appointment state, appointment stat, schedule status, scheduling status, sched status, enc status, current status, check-in status, job status, appointment slot status, slot status, sch state",
  "time zone": "timezone, tz",
  cancelled: CANCELLED_HEADINGS,
};

export const OUTPATIENT_SPELLINGS =
  "OP, O, out, outpt, outpatients, ambulatory, AMB, clinic, appointment, appt, scheduled, office visit, new patient, established patient, follow-up, return visit";
export const INPATIENT_SPELLINGS = "IP, I, IMP, in, inpt, inpatients, admitted, admission, observation, ward";

/** A bare "Declined" is not among these, since the patient may have declined to answer. */
const WAIVED =
  /^(no interpreter( needed| required)?|interpreter (not needed|not required|declined|refused|waived)|(patient |pt )?(declined|refused|waived) interpreter|waived|waiver (signed|on file))$/;

/** A spreadsheet may have shown a long number as 260,928,001 or 260928001.0, in one file and not in the other. */
export function asReference(cell: Cell): string {
  const id = asId(cell);
  return /^(\d{1,3}(,\d{3})+|\d{5,}\.0+)$/.test(id) ? id.replace(/,|\.0+$/g, "") : id;
}

/** Null for neither yes nor no. A reason may follow the answer, as in "No - family will interpret". */
export function neededIn(cell: Cell): boolean | null {
  if (WAIVED.test(wordsOf(String(cell)).join(" "))) return false;
  return attempt(() => asFlag(/^\s*(yes|no) ?[-,:(]/i.exec(String(cell))?.[1] ?? cell));
}

/** What the "interpreter needed" column says, if anything. */
export function isNeeded<C extends string>(row: Row<C | "interpreter needed">): boolean | null {
  return row.optional("interpreter needed", (cell) => {
    const answer = neededIn(cell);
    if (answer === null) row.note('"interpreter needed" says neither yes nor no, so the language decides.');
    return answer;
  });
}
