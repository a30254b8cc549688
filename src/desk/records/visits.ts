import { serviceDay } from "../../domain/calendar.ts";
import { aboutField, attempt, cannotSave, InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { without } from "../../domain/lists.ts";
import { parseClockTime } from "../../domain/parse/clock.ts";
import { visitTime } from "../../domain/parse/visit-time.ts";
import { formatClockTime, type IsoDate, instantOf } from "../../domain/time.ts";
import { listed } from "../../domain/wording.ts";
import { enteredAtDesk } from "../../store/records/entry.ts";
import { type ListedVisit, type VisitEntry, visitEntry, visitsOn } from "../../store/records/visits.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import { allVisits, dayVisits } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { type Form, formOf, readForm } from "./form.ts";
import { CHANGE_NAMES } from "./import.ts";
import { addVisit, cancelVisit, changeVisit } from "./visit-changes.ts";
import { languageNamed, officeNeeds, placeNamed } from "./vocabulary.ts";

export type { ListedVisit };

export function patientList(desk: Desk, actor: Actor, date: IsoDate): ListedVisit[] {
  requireManager(actor);
  // A night desk's list includes the hours after midnight, as its plan does.
  const timed = allVisits(dayVisits(desk, date));
  const stays = visitsOn(desk.db, date).filter(
    ({ type, cover }) => type === "inpatient" && cover !== "visit",
  );
  return [...stays, ...timed];
}

function listedEntry(desk: Desk, actor: Actor, row: number): VisitEntry {
  requireManager(actor);
  const entry = visitEntry(desk.db, row);
  if (!entry?.active) throw new InputError("That visit is no longer on the list.");
  return entry;
}

export function visitForm(desk: Desk, actor: Actor, row: number): Form {
  const { record, ticket = "" } = listedEntry(desk, actor, row);
  return {
    ...formOf("patients", { ...record, reference: null }),
    language: languageName(record.language),
    ticket,
  };
}

/** Adds a visit or, given `row`, changes it. */
export function enterVisit(
  desk: Desk,
  actor: Actor,
  form: Form,
  row?: number,
): { ticket: string; date: IsoDate } {
  requireManager(actor);
  const inpatientOnly: Form = form.type === "inpatient" ? {} : { until: null, cover: null };
  if (form.telehealth === "yes" && (form["in person"] === "yes" || form.type === "inpatient"))
    throw cannotSave(
      "telehealth",
      "Telehealth is for an outpatient who needs nobody in the room. Change one of the answers.",
    );
  const { record } = readForm(desk, "patients", {
    ...form,
    ...inpatientOnly,
    time: timeIn(desk, form),
    reference: null,
  });
  return desk.transact(() => {
    const entry = row === undefined ? undefined : listedEntry(desk, actor, row);
    if (record.language !== entry?.record.language)
      aboutField("language", () => languageNamed(desk, form.language ?? ""));
    if (without(record.needs, [...officeNeeds(desk), ...(entry?.record.needs ?? [])]).length > 0)
      throw cannotSave(
        "needs",
        `Choose from ${listed(officeNeeds(desk))}, or first add it to someone's tags on the roster.`,
      );
    if (record.location !== null && record.location !== entry?.record.location)
      aboutField("location", () => placeNamed(desk, record.location ?? ""));
    if (entry) changeVisit(desk, entry, { ...record, reference: entry.record.reference });
    const ticket = entry?.ticket ?? addVisit(desk, enteredAtDesk(record));
    audit(desk, actor, entry ? "change visit" : "add visit", ticket);
    desk.changed(CHANGE_NAMES.patients);
    const { settings } = desk;
    const at = instantOf(record.date, record.time ?? settings.opens, settings.timezone);
    return { ticket, date: serviceDay(settings, at) };
  });
}

/** A file's reader would only warn of "5:00", and a form has nowhere to show a warning. Slots are left to it. */
function timeIn({ settings }: Desk, { time = null }: Form): string | null {
  if (time === null || attempt(() => parseClockTime(time)) === null) return time;
  return formatClockTime(aboutField("time", () => visitTime(settings, time)));
}

/** Returns its ticket. */
export function removeVisit(desk: Desk, actor: Actor, row: number): string {
  return desk.transact(() => {
    const entry = listedEntry(desk, actor, row);
    cancelVisit(desk, entry);
    audit(desk, actor, "remove visit", entry.ticket ?? "");
    desk.changed(CHANGE_NAMES.patients);
    return entry.ticket ?? "";
  });
}
