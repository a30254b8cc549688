import { InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import type { Interpreter } from "../../domain/records.ts";
import { type Shift, shiftsOn } from "../../domain/shift.ts";
import { dayName, exactDollars } from "../../domain/wording.ts";
import { scaled } from "../../engine/model/scale.ts";
import { activeRoster } from "../../store/roster.ts";
import type { Desk } from "../desk.ts";
import { checked, type SplitDay, splitDay } from "../plan/case.ts";
import { type DayInputs, hiresWho } from "../plan/inputs.ts";
import { warningsFor } from "../plan/warnings.ts";
import type { Change } from "./words.ts";

export interface Supposition extends SplitDay {
  /** What was assumed, and what the day's warnings would be. */
  notes: string[];
}

/** The day as it would be after `changes`. People change first, since that can move the inpatients' interpreters. */
export function suppose(desk: Desk, inputs: DayInputs, changes: Change[]): Supposition {
  const declined = hiresWho(inputs, "declined");
  let shifts = inputs.shifts.filter(({ id }) => !declined.includes(id));
  const kept = hiresWho(inputs, "confirmed");
  const notes: string[] = [];
  const isOn = ({ id }: Interpreter): boolean => shifts.some((shift) => shift.id === id);
  const allDay = (person: Interpreter): Shift[] =>
    shiftsOn(inputs.settings, inputs.date, [{ ...person, days: null, hours: null }], []);

  for (const change of changes) {
    if (change.kind === "add-full-timer") {
      const person = newFullTimer(desk, change.language, shifts.length);
      shifts.push(...allDay(person));
      notes.push(
        `The new full-timer's salary is not counted, only overtime, at ${exactDollars(person.hourlyRate)} an hour.`,
      );
    } else if (change.kind === "with") {
      if (!isOn(change.person)) {
        shifts.push(...allDay(change.person));
        notes.push(
          `${change.person.name} is not available on ${dayName(inputs.date)}. This supposes that they could work all day.`,
        );
      }
      kept.push(change.person.id);
    } else if (change.kind !== "scale") {
      const { id, name } = change.person;
      if (!isOn(change.person)) notes.push(`${name} is not available on ${dayName(inputs.date)} anyway.`);
      shifts =
        change.kind === "cross-train"
          ? shifts.map((shift) =>
              shift.id === id
                ? { ...shift, languages: unique([...shift.languages, change.language]) }
                : shift,
            )
          : shifts.filter((shift) => shift.id !== id);
    }
  }

  let { day, reserved, reservations } = splitDay(desk, inputs, shifts, kept);
  for (const change of changes) {
    if (change.kind !== "scale") continue;
    const { parameter, factor, language } = change;
    if (language && parameter === "arrival-rate" && !Object.hasOwn(day.emergencyRates, language)) {
      throw new InputError(
        `No ${languageName(language)} emergencies are expected, so there is no rate to change. Set one in emergenciesPerHour.`,
      );
    }
    if (
      language &&
      !shifts.some(({ languages }) => languages.includes(language)) &&
      parameter !== "arrival-rate"
    ) {
      throw new InputError(
        `Nobody available speaks ${languageName(language)}, so there is no pay to change. Try add-full-timer ${languageName(language)}.`,
      );
    }
    const repaid = scaled({ ...day, interpreters: reserved }, parameter, factor, language).interpreters;
    reserved = reserved.map((hire, index) => ({ ...hire, ...repaid[index] }));
    day = scaled(day, parameter, factor, language);
  }
  return {
    day: checked(day),
    reserved,
    reservations,
    notes: unique([...notes, ...warningsFor(desk, inputs, shifts, reservations)]),
  };
}

/** Paid the middle rate of the present full-timers. */
function newFullTimer(desk: Desk, language: string, number: number): Interpreter {
  const roster = activeRoster(desk.db);
  const fullTimers = roster.filter(({ type }) => type === "full-time");
  const rates = (fullTimers.length > 0 ? fullTimers : roster)
    .map(({ hourlyRate }) => hourlyRate)
    .sort((a, b) => a - b);
  return {
    id: `new full-timer ${number}`,
    name: "The new full-timer",
    type: "full-time",
    languages: [language],
    days: null,
    hours: null,
    fixedCost: null,
    includedMinutes: null,
    hourlyRate: rates[Math.floor(rates.length / 2)] ?? 0,
    email: null,
    agency: null,
    hoursByDay: null,
    paidBy: "load",
    incrementMinutes: null,
    site: null,
    tags: [],
    onCall: null,
    callOutMinutes: null,
  };
}
