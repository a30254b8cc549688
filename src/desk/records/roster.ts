import { cannotSave, InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import type { Interpreter } from "../../domain/records.ts";
import { didYouMean, fold } from "../../domain/suggest.ts";
import { listed } from "../../domain/wording.ts";
import { enteredAtDesk } from "../../store/records/entry.ts";
import { allLinks } from "../../store/records/links.ts";
import { activeRoster, rosterEntries, saveInterpreter } from "../../store/records/roster.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { type Form, formOf, readForm } from "./form.ts";
import { CHANGE_NAMES } from "./import.ts";
import { refuseSlips } from "./roster-slips.ts";

/** By id, by whole name, or by any part of a name that only one person has. */
export function findInterpreter(roster: Interpreter[], typed: string): Interpreter {
  const wanted = fold(typed);
  const tests: ((person: Interpreter) => boolean)[] = [
    ({ id }) => id === typed,
    ({ id }) => fold(id) === wanted,
    ({ name }) => fold(name) === wanted,
    ({ name }) => ` ${fold(name)} `.includes(` ${wanted} `),
  ];
  const [first, ...others] = tests.map((test) => roster.filter(test)).find((found) => found.length > 0) ?? [];
  if (!first) {
    const names = roster.flatMap(({ name }) => [name, ...name.split(" ")]);
    throw new InputError(
      `Nobody on the roster is called "${typed}".${didYouMean(typed, names) || " Use their name or id as the roster has it."}`,
    );
  }
  if (others.length === 0) return first;
  throw new InputError(
    `"${typed}" could be ${listed(
      [first, ...others].map(({ name, id }) => `${name} (${id})`),
      5,
    )}. Use the id.`,
  );
}

export function rosterList(desk: Desk, actor: Actor): (Interpreter & { slackUser: string | undefined })[] {
  requireManager(actor);
  const links = new Map(allLinks(desk.db).map(({ interpreter, slackUser }) => [interpreter, slackUser]));
  return activeRoster(desk.db).map((person) => ({ ...person, slackUser: links.get(person.id) }));
}

export function interpreterForm(desk: Desk, actor: Actor, id: string): Form {
  const person = findInterpreter(rosterList(desk, actor), id);
  return { ...formOf("roster", person), languages: person.languages.map(languageName).join("; ") };
}

/** Adds someone or, given `id`, changes them. Returns any warnings. */
export function enterInterpreter(desk: Desk, actor: Actor, form: Form, id?: string): string[] {
  requireManager(actor);
  const stored = activeRoster(desk.db).find((person) => person.id === id);
  // A form leaves out dates that are too many for it.
  const kept = stored && { dates: formOf("roster", stored).dates ?? null };
  const { record, warnings } = readForm(desk, "roster", id === undefined ? form : { ...kept, ...form, id });
  desk.transact(() => {
    const entries = rosterEntries(desk.db);
    const entry = entries.find((other) => other.record.id === record.id);
    const clash = (column: string, other: Interpreter): InputError =>
      cannotSave(column, `${other.name} has this ${column} already. Use another.`);
    if (id === undefined && entry?.active) throw clash("id", entry.record);
    const twin = entries.find(
      (other) => other.active && other !== entry && record.email && other.record.email === record.email,
    );
    if (twin) throw clash("email", twin.record);
    refuseSlips(desk, form, record, entry?.record);

    saveInterpreter(desk.db, entry?.active ? { ...entry, record } : enteredAtDesk(record));
    audit(
      desk,
      actor,
      id === undefined ? "add interpreter" : "change interpreter",
      JSON.stringify(formOf("roster", record)),
    );
    desk.changed(CHANGE_NAMES.roster);
  });
  return warnings;
}

/** They become inactive, and keep their past. Returns their name. */
export function removeInterpreter(desk: Desk, actor: Actor, id: string): string {
  requireManager(actor);
  return desk.transact(() => {
    const entry = rosterEntries(desk.db).find(({ record, active }) => active && record.id === id);
    if (!entry) throw new InputError("They are no longer on the roster.");
    saveInterpreter(desk.db, { ...entry, active: false });
    audit(desk, actor, "remove interpreter", id);
    desk.changed(CHANGE_NAMES.roster);
    return entry.record.name;
  });
}
