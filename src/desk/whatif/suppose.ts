import type { Booking } from "../../domain/booking.ts";
import { idsOf } from "../../domain/booking.ts";
import { InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import type { Interpreter } from "../../domain/records.ts";
import { WHENEVER_OPEN } from "../../domain/schedule.ts";
import type { Rostered, Shift } from "../../domain/shift.ts";
import { Rota } from "../../domain/shift.ts";
import { dayName, exactDollars } from "../../domain/wording.ts";
import { LIMITS } from "../../engine/common/limits.ts";
import type { OfficeCase, OfficeDay } from "../../engine/office/booking/day.ts";
import { patientsIn } from "../../engine/office/booking/day.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { fillsOn, withFills } from "../day/fills.ts";
import { Frame, wholeDayBooking } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";
import { unfilledIn } from "../day/inputs.ts";
import { planningMoment } from "../day/plannable.ts";
import { splitToPlan } from "../day/split.ts";
import type { Desk } from "../desk.ts";
import { agreed, standing } from "../plan/search.ts";
import { warningsFor } from "../plan/warnings.ts";
import { withCaseChanged, withTermsChanged } from "./terms.ts";
import { type Change, settingsAfter } from "./words.ts";

export interface Supposition {
  day: OfficeCase;
  /** The day's records, with the visits that would need a person marked so. */
  inputs: DayInputs;
  /** Those who are booked for an inpatient. */
  reserved: Booking[];
  shifts: Shift[];
  /** What was assumed, and what the day's warnings would be. */
  notes: string[];
}

/** The day as it would be after `changes`. People change first, since that can move the inpatients' interpreters. */
export function suppose(desk: Desk, stored: DayInputs, changes: Change[], seed: number): Supposition {
  const inputs = { ...stored, settings: settingsAfter(stored.settings, changes) };
  const { shifts, certain, notes } = withPeopleChanged(desk, inputs, changes);
  const now = planningMoment(desk, inputs);
  const booked = standing(inputs, shifts, unfilledIn(inputs));
  const joining = shifts.filter(
    ({ id, type }) => type === "part-time" && certain.includes(id) && !idsOf(booked).includes(id),
  );
  const situation = {
    now,
    shifts,
    booked: [...booked, ...joining.map((shift) => wholeDayBooking(shift, now))],
  };
  const split = splitToPlan(desk, { ...inputs, shifts }, situation, [...agreed(desk, inputs), ...certain]);
  const frame = new Frame(inputs);
  let { day, reserved } = split;
  day = { ...day, office: withFillsChanged(desk, inputs, day.office, { changes, certain, notes }) };
  for (const change of changes) {
    if (change.kind === "scale") notes.push(...checkScaling(day.office, change));
    const apart = { ...day.office, booked: reserved.map((booking) => frame.booking(booking)) };
    reserved = withTermsChanged(apart, change, seed).booked.map((booking) =>
      frame.officeBooking(booking, shifts),
    );
    day = withCaseChanged(day, change, { seed, periodMinutes: inputs.settings.periodMinutes });
  }
  if (patientsIn(day.office) > LIMITS.patientsPerDay)
    throw new InputError(
      `This day is beyond what can be planned: it has over ${LIMITS.patientsPerDay.toLocaleString("en-US")} patients. Try a smaller factor.`,
    );
  const needs = new Map(day.office.visits.map(({ id, inPerson }) => [id, inPerson]));
  const appointments = inputs.appointments.map((visit) => ({
    ...visit,
    inPerson: needs.get(visit.ticket) ?? visit.inPerson,
  }));
  const supposed = { ...inputs, appointments };
  return {
    day,
    inputs: supposed,
    reserved,
    shifts,
    notes: unique([...notes, ...warningsFor(desk, supposed, shifts, split.reservations)]),
  };
}

function withPeopleChanged(
  desk: Desk,
  inputs: DayInputs,
  changes: Change[],
): { shifts: Rostered[]; certain: string[]; notes: string[] } {
  let shifts = inputs.shifts.filter(({ id }) => !unfilledIn(inputs).includes(id));
  const certain: string[] = [];
  const notes: string[] = [];
  const allDay = (person: Interpreter): Rostered[] =>
    new Rota(inputs.settings, [{ ...person, ...WHENEVER_OPEN, firstDay: null, lastDay: null }], []).shiftsOn(
      inputs.date,
    );
  for (const change of changes) {
    if (change.kind === "add-full-timer") {
      const person = newFullTimer(desk, change.language, shifts.length);
      shifts.push(...allDay(person));
      notes.push(
        `The new staff interpreter's salary is not counted, only overtime, at ${exactDollars(person.hourlyRate)} an hour.`,
      );
    }
    if (!("person" in change)) continue;
    const { id, name } = change.person;
    const absence =
      !shifts.some((shift) => shift.id === id) && `${name} is not available on ${dayName(inputs.date)}`;
    if (absence)
      notes.push(
        change.kind === "with"
          ? `${absence}. This supposes that they could work all day.`
          : `${absence} anyway.`,
      );
    if (change.kind === "cross-train")
      shifts = shifts.map((shift) =>
        shift.id === id ? { ...shift, languages: unique([...shift.languages, change.language]) } : shift,
      );
    else if (change.kind === "without") shifts = shifts.filter((shift) => shift.id !== id);
    else {
      certain.push(id);
      if (absence) shifts.push(...allDay(change.person));
    }
  }
  return { shifts, certain, notes };
}

/** Whoever comes `with` the day is as certain as if they had confirmed. */
function withFillsChanged(
  desk: Desk,
  inputs: DayInputs,
  day: OfficeDay,
  { changes, certain, notes }: { changes: Change[]; certain: string[]; notes: string[] },
): OfficeDay {
  const supposed = changes.filter((change) => change.kind === "fill");
  if (!day.fills && supposed.length === 0) return day;
  const fills = day.fills ?? fillsOn(desk, inputs, day);
  for (const { agency } of supposed)
    if (!fills.agencies.some((each) => each.agency === (agency ?? each.agency)))
      notes.push(
        `${agency ? `${agency} cannot` : "No agency can"} be booked for the languages of that day, so this changes nothing.`,
      );
  if (supposed.length > 0 && fills.certain.length > 0)
    notes.push("Bookings that are confirmed stay certain.");
  return withFills(day, {
    ...fills,
    agencies: fills.agencies.map((each) => ({
      ...each,
      chance: supposed.findLast(({ agency = each.agency }) => agency === each.agency)?.chance ?? each.chance,
    })),
    certain: [...fills.certain, ...certain],
  });
}

/** Refuses a change to a language that has nothing to change, and says when a change can make no difference. */
function checkScaling(day: OfficeDay, { parameter, language }: Change & { kind: "scale" }): string[] {
  const has = (item: { language: string }): boolean => language === undefined || item.language === language;
  if (parameter === "no-shows")
    return day.noShowShare > 0
      ? []
      : ["No no-shows are expected, so this changes nothing. Import history that has an outcome column."];
  if (parameter === "phone-price") {
    const isPriced = [...day.visits, ...day.streams].some((each) => has(each) && each.remote?.perMinute);
    return isPriced
      ? []
      : [
          "The phone and video service has no price, so this changes nothing. Set one in the rates or the settings.",
        ];
  }
  if (!language) return [];
  const name = languageName(language);
  if (parameter === "arrival-rate" && !day.streams.some(has))
    throw new InputError(
      `No unlisted ${name} requests are expected, so there is no rate to change. Set one in emergenciesPerHour.`,
    );
  if (
    parameter !== "arrival-rate" &&
    !day.contracts.some(has) &&
    ![...day.staff, ...day.partTimers].some(({ languages }) => languages.includes(language))
  )
    throw new InputError(
      `Nobody available speaks ${name}, so there is no pay to change. Try add-full-timer ${name}.`,
    );
  return [];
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
    name: "The new staff interpreter",
    type: "full-time",
    languages: [language],
    ...WHENEVER_OPEN,
    firstDay: null,
    lastDay: null,
    fixedCost: null,
    includedMinutes: null,
    hourlyRate: rates[Math.floor(rates.length / 2)] ?? 0,
    email: null,
    agency: null,
    paidBy: fullTimers[0]?.paidBy ?? "load",
    incrementMinutes: null,
    site: null,
    tags: [],
    tagsUntil: [],
    onCall: null,
    callOutMinutes: null,
    callBack: null,
  };
}
