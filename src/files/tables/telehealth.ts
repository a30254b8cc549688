import { attempt } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import { Unreadable, wordsOf } from "../../domain/parse/text.ts";
import { asFlag } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Row } from "../row.ts";

type Column = "telehealth" | "type" | "visit type" | "location";

const TELEHEALTH =
  /\b(tele ?(health|med(icine)?|visit|consult\w*|psych\w*|therapy|derm\w*|neuro\w*|rehab\w*)|e ?visit)\b/;
const AT_A_DISTANCE = /\b(video|virtual|(tele)?phone|telephonic|remote|audio|online|zoom|webex|doxy|tele)\b/;
const A_REMOTE_VISIT = new RegExp(`${AT_A_DISTANCE.source} (visit|appointment|appt|consult|call|follow)`);
/** A video swallow study and a virtual colonoscopy take place in the hospital. */
const PROCEDURE =
  /\b(swallow\w*|\w*(scopy|graphy|gram)|eeg|vng|urodynamics?|capsule|strobe|monitor\w*|reality|device)\b/;
/** Clinics shorten telehealth and video visit so, and other things too. */
const SHORTENED = /\b(th|vv|tv)\b/;
const OF_ANY_VISIT =
  /\b(visits?|appointment|appt|encounter|call|consult\w*|conference|care|clinic|only|new|established|est|return|patient|pt|follow ?up|fu|f u|check ?(in|up)|post ?op|pre ?op|initial|urgent|sick|therapy|session|intake|long|short|extended|my ?chart|me|outpatient|op|by|via|and|or|min(utes?|s)?|\d+)\b/g;
const IN_THE_ROOM = "in ?(person|office|clinic)|on ?site|face to face|f2f";
const UNSURE = new RegExp(
  `\\b(non|not|no|eligible|ok|okay|optional|declined?|converted|hybrid|either|${IN_THE_ROOM})\\b`,
);

/** Whether a visit's name says that it is held by phone or video. Null if it may be. */
export function saysTelehealth(cell: Cell): boolean | null {
  const words = wordsOf(String(cell)).join(" ");
  const isPlain = TELEHEALTH.test(words);
  if (!isPlain && (!AT_A_DISTANCE.test(words) || PROCEDURE.test(words)))
    return SHORTENED.test(words) ? null : false;
  if (UNSURE.test(words)) return null;
  // As in "Cardiology - Video" or "Nutrition (phone)".
  const standsAlone = String(cell)
    .split(/ - |[:(),/]/)
    .map((part) => wordsOf(wordsOf(part).join(" ").replace(OF_ANY_VISIT, "")))
    .some((rest) => rest.length > 0 && rest.every((word) => AT_A_DISTANCE.test(word)));
  return isPlain || standsAlone || A_REMOTE_VISIT.test(words) ? true : null;
}

/** A "Modality" is how the visit is held if it ever says "Video". In radiology it is the scanner. */
export function isTelehealthColumn(heading: string, cells: Cell[]): boolean {
  return (
    /^((visit|appointment|encounter|care|service|delivery) )?(mode|modality|method|format|channel|setting|venue|medium|delivery)( of (care|visit|delivery))?$|^(place of service|location type|visit (category|kind))$/.test(
      heading,
    ) && unique(cells).some(saysTelehealth)
  );
}

export function readTelehealth<C extends string>(row: Row<C | Column>): boolean {
  const stated = row.optional("telehealth", asTelehealth);
  if (stated !== null) return stated;
  const byType = [row.cell("type"), ...row.cells("visit type")].map(saysTelehealth);
  // "Tele" is also a ward, so a place counts only by the full word.
  const place = row.cell("location");
  const byPlace = /tele ?(health|med)|virtual|video visit/i.test(String(place)) && saysTelehealth(place);
  if (byType.includes(true)) return true;
  if (byPlace)
    row.note(
      'the location is telehealth, so nobody is sent. If the patient comes in, add a "telehealth" column that says no.',
    );
  else if (byType.includes(null) || byPlace === null)
    row.note(
      'this may be telehealth, but it was read as a visit in the hospital. To settle it, add a "telehealth" column of yes and no.',
    );
  return byPlace === true;
}

/** Yes or no, or the kind of interpreting that was asked for. */
export function asInPerson(cell: Cell): boolean {
  return (
    saysInTheRoom(cell) ||
    (!/^\s*(vri|opi|video|(tele)?phone|remote|any|either)\s*$/i.test(String(cell)) && asFlag(cell))
  );
}

function saysInTheRoom(cell: Cell): boolean {
  return new RegExp(`^(${IN_THE_ROOM}|office|clinic|(outpatient )?hospital|home)( visit)?$`).test(
    wordsOf(String(cell)).join(" "),
  );
}

function asTelehealth(cell: Cell): boolean {
  const answer = attempt(() => asFlag(cell));
  if (answer !== null) return answer;
  if (saysTelehealth(cell)) return true;
  if (saysInTheRoom(cell)) return false;
  throw new Unreadable(String(cell), "does not say whether the visit is telehealth. Write yes or no.");
}
