import { createHash } from "node:crypto";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { hasFixedHours, isUnfilled, passedOnTo, wentUnanswered } from "../../domain/booking-life.ts";
import { unique, without } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import { DEMAND_SETTINGS } from "../../domain/settings/demand.ts";
import type { Settings } from "../../domain/settings.ts";
import { DAY, instantOf } from "../../domain/time.ts";
import { withIds } from "../../store/records/names.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import type { Desk } from "../desk.ts";
import { statedFills } from "./fills.ts";
import type { DayInputs } from "./inputs.ts";
import { allVisits } from "./inputs.ts";
import { officeDayOf } from "./office.ts";

/** ISO's code for a language that has no code. It stands for any that only a `spoken` rate covers. */
const ANY_OTHER: Language = "mis";

/**
 * The case that a plan would be made from, before anything is booked and without what the forecast has learned, which
 * drifts with every session. Whatever the planner is given is in it, and names and places are not.
 */
export function factsOf(desk: Desk, inputs: DayInputs, languages: readonly Language[] = []) {
  const { settings, date, shifts, rates, bookings } = inputs;
  const named = unique([
    ...languages,
    ...rates.flatMap((rate) => (rate.languages === "spoken" ? [] : rate.languages)),
    ...(settings.phoneLanguages ?? []),
    ...settings.inPersonLanguages,
    ANY_OTHER,
  ]);
  const { terms, sites, bookable, staff, partTimers, contracts, visits, streams } = officeDayOf(
    desk,
    { ...inputs, appointments: allVisits(inputs) },
    {
      now: instantOf(date, 0, settings.timezone) - DAY,
      shifts,
      yesterdays: [],
      streams: named.map((language) => ({ urgency: "routine", language, site: null, perHour: [] })),
    },
  );
  return {
    whole: [inputs.open, terms, sites, bookable, inputs.hasList, assumptionsOf(settings)],
    staff,
    partTimers: partTimers.map(({ agency, ...person }) => person),
    byLanguage: [
      ...withIds(desk.db, contracts),
      ...visits.map(({ usual, spread, ...visit }) => visit),
      ...streams,
      ...inputs.inpatients.map(({ ticket, language, interpreter }) => ({ ticket, language, interpreter })),
      ...bookings.flatMap(setbacksOf),
    ],
  };
}

/** What the forecast is told, apart from the volume of requests. */
function assumptionsOf(settings: Settings): unknown[] {
  const stated = without(Object.keys(DEMAND_SETTINGS), ["emergenciesPerHour"]) as (keyof Settings)[];
  return [
    ...stated.map((name) => settings[name]),
    settings.emergencyPlaces,
    Object.values(settings.sites).slice(1),
  ];
}

/** What has gone wrong with a booking, for each of its languages. */
function setbacksOf(record: BookingRecord): { language: Language }[] {
  // The next agency has the same hours, so there is nothing to plan again.
  if (passedOnTo(record)) return [];
  const dropOuts = record.steps.filter(({ kind }) => kind === "drop-out").length;
  const setbacks = [isUnfilled(record), wentUnanswered(record), hasFixedHours(record), dropOuts];
  return setbacks.some(Boolean)
    ? record.terms.languages.map((language) => ({ language, id: record.id, setbacks }))
    : [];
}

export function hashOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

/** Changes when a plan made on these inputs would be out of date. */
export function digestOf(desk: Desk, inputs: DayInputs): string {
  return hashOf([
    factsOf(desk, inputs),
    readMark(desk.db, "history-revision"),
    inputs.settings.emergenciesPerHour,
    ...statedFills(desk, inputs),
  ]);
}
