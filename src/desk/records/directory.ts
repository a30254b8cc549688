import type { Agency } from "../../domain/agency.ts";
import { cannotSave, InputError } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import type { Place } from "../../domain/place.ts";
import { siteNamed } from "../../domain/sites.ts";
import { didYouMean, fold } from "../../domain/suggest.ts";
import { agencyCalled, forgetAgencyDetails, storedAgencies } from "../../store/records/agencies.ts";
import { forgetPlaceDetails, storedPlaces } from "../../store/records/places.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import type { Changes } from "./changes.ts";
import { type Form, formOf, readForm } from "./form.ts";
import { CHANGE_NAMES } from "./import.ts";
import { agenciesInUse, agencyChanges } from "./import-agencies.ts";
import { placeChanges } from "./import-places.ts";
import { changeSettings } from "./settings.ts";

// The lists and forms of agencies and places. A form is an import of one row.

export interface ListedAgency extends Agency {
  /** It has rates, or someone on the roster. */
  isInUse: boolean;
}

/** Those with details, in their rank, and then the others that the office uses. */
export function agencyList({ db }: Desk, actor: Actor): ListedAgency[] {
  requireManager(actor);
  const inUse = agenciesInUse(db);
  return unique([...storedAgencies(db).map(({ name }) => name), ...inUse]).map((name) => ({
    ...agencyCalled(db, name),
    isInUse: inUse.includes(name),
  }));
}

export function placeList(desk: Desk, actor: Actor): Place[] {
  requireManager(actor);
  return storedPlaces(desk.db);
}

export function agencyForm(desk: Desk, actor: Actor, typed: string): Form {
  const { name } = agencyCalled(desk.db, typed);
  return formOf(
    "agencies",
    oneOf("agency", agencyList(desk, actor), (each) => each.name, name),
  );
}

export function placeForm(desk: Desk, actor: Actor, typed: string): Form {
  return formOf(
    "places",
    oneOf("place", placeList(desk, actor), ({ place }) => place, typed),
  );
}

function oneOf<T>(kind: string, records: T[], nameOf: (record: T) => string, typed: string): T {
  const found = records.find((record) => fold(nameOf(record)) === fold(typed));
  if (found) return found;
  throw new InputError(`The office has no such ${kind}.${didYouMean(typed, records.map(nameOf))}`);
}

/** Adds an agency or, given `name`, changes it. Returns any warnings. */
export function enterAgency(desk: Desk, actor: Actor, form: Form, name?: string): string[] {
  requireManager(actor);
  const { record, warnings } = readForm(desk, "agencies", { ...form, ...(name && { agency: name }) });
  return desk.transact(() => {
    const changes = agencyChanges(desk, { records: [record], columns: Object.keys(form) });
    if (name === undefined && changes.added === 0) throw alreadyThere("agency");
    save(desk, actor, "agency", changes, formOf("agencies", record));
    return [...warnings, ...changes.warnings];
  });
}

export function enterPlace(desk: Desk, actor: Actor, form: Form, name?: string): string[] {
  requireManager(actor);
  const { record, warnings } = readForm(desk, "places", { ...form, ...(name && { place: name }) });
  return desk.transact(() => {
    if (record.site && !siteNamed(desk.settings, record.site))
      throw cannotSave("site", "That site is gone. Open the form again.");
    const changes = placeChanges(desk, { records: [record], columns: Object.keys(form) });
    if (name === undefined && changes.added === 0) throw alreadyThere("place");
    // A list of places has many that are nearly alike, and a form has no way to insist.
    const doubts = changes.danger ? [changes.danger] : [];
    save(desk, actor, "place", { ...changes, danger: null }, formOf("places", record));
    return [...warnings, ...doubts, ...changes.warnings];
  });
}

function save(desk: Desk, actor: Actor, kind: "agency" | "place", changes: Changes, form: Form): void {
  const { added, changed, danger, write } = changes;
  if (danger) throw cannotSave(kind, `${danger} If it is another agency, import its rates first.`);
  if (added + changed === 0) return;
  write();
  audit(desk, actor, `${added > 0 ? "add" : "change"} ${kind}`, JSON.stringify(form));
  desk.changed(CHANGE_NAMES[kind === "agency" ? "agencies" : "places"]);
}

function alreadyThere(kind: string): InputError {
  return cannotSave(kind, `That ${kind} is on the list already. Go back, and choose Change beside it.`);
}

/** Its rates and its bookings stay, and its orders are pasted by hand again. */
export function removeAgency(desk: Desk, actor: Actor, name: string): void {
  requireManager(actor);
  desk.transact(() => {
    forgetAgencyDetails(desk.db, name);
    audit(desk, actor, "remove agency", name);
    desk.changed(CHANGE_NAMES.agencies);
  });
}

export function removePlace(desk: Desk, actor: Actor, name: string): void {
  requireManager(actor);
  desk.transact(() => {
    const { sites, places } = desk.settings;
    const others = (names: string[]): string[] => names.filter((each) => fold(each) !== fold(name));
    forgetPlaceDetails(desk.db, name);
    changeSettings(desk, actor, {
      sites: Object.fromEntries(Object.entries(sites).map(([site, names]) => [site, others(names)])),
      places: others(places),
    });
  });
}
