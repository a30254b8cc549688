import { languageName } from "../../domain/language.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import { capitalized, count, listed, minutes, percent, shortDayName } from "../../domain/wording.ts";
import type { ArrivalStream, HolidayEffect } from "../../forecast/arrivals.ts";
import type { Forecast } from "../../forecast/forecast.ts";
import type { EncounterType } from "../../forecast/past-days.ts";
import { ASSUMED, type LengthOrigin, type Lengths } from "./lengths.ts";

export const TYPE_NAMES: Record<EncounterType, string> = {
  emergency: "emergencies",
  routine: "routine requests",
  outpatient: "listed visits",
};

const ORIGIN_NAMES: Record<LengthOrigin, string> = {
  history: "history",
  settings: "the settings",
  defaults: "the defaults",
};

/** What a day's demand rests on, for a manager. `learned` are the streams that the settings leave standing. */
export function describeSource(
  learned: Pick<Forecast, "streams" | "basis" | "holiday">,
  fromSettings: Language[],
  lengths: Lengths,
): string {
  const types = typesIn(learned.streams);
  const arrivals = describeArrivals(learned, fromSettings);
  const assumed = assumptions(lengths, types);
  return [
    `${capitalized(arrivals)}; ${describeLengths(lengths, types)}.`,
    ...(learned.holiday ? [describeHoliday(learned.holiday, learned.streams)] : []),
    ...(assumed.length > 0 ? [`Until there is more history, the plan assumes that ${listed(assumed)}.`] : []),
  ].join(" ");
}

function typesIn(streams: readonly ArrivalStream[]): EncounterType[] {
  return unique(["emergency", ...streams.map(({ urgency }) => urgency), "outpatient"]);
}

function describeArrivals(
  { streams, basis }: Pick<Forecast, "streams" | "basis">,
  fromSettings: Language[],
): string {
  if (!basis || streams.length === 0) {
    return `emergencies ${fromSettings.length > 0 ? "from the rates in the settings" : "unknown"}`;
  }
  const what = listed(unique(streams.map(({ urgency }) => TYPE_NAMES[urgency])));
  const overrides =
    fromSettings.length > 0
      ? `, with the settings' rates for ${listed(fromSettings.map(languageName), 5)}`
      : "";
  return `${what} from ${count(basis.days, "day")} of history up to ${shortDayName(basis.to)}, ${basis.to.slice(0, 4)}${overrides}`;
}

function describeHoliday(
  { name, inLieu, seen, factors }: HolidayEffect,
  streams: readonly ArrivalStream[],
): string {
  const opening = `It is ${name}${inLieu ? " (observed)" : ""}`;
  if (seen === 0) return `${opening}, which is not in the history yet, so it is forecast as an ordinary day.`;
  const changes = unique(streams.map(({ urgency }) => urgency))
    .filter((urgency) => factors[urgency] !== 1)
    .map((urgency) => {
      const change = factors[urgency] - 1;
      return `${percent(Math.abs(change))} ${change > 0 ? "more" : "fewer"} ${TYPE_NAMES[urgency]}`;
    });
  return changes.length > 0
    ? `${opening}, so expect ${listed(changes)} than usual, based on ${count(seen, "earlier one")}.`
    : `${opening}, which has made no clear difference here, so it is forecast as an ordinary day.`;
}

function describeLengths({ origins }: Lengths, types: EncounterType[]): string {
  const groups = groupBy(types, (type) =>
    type === "outpatient" && origins.overBooked === "defaults"
      ? "the patient list"
      : ORIGIN_NAMES[origins[type]],
  );
  if (groups.size === 1) return `visit lengths from ${ORIGIN_NAMES[origins.emergency]}`;
  const parts = [...groups].map(
    ([origin, own]) => `from ${origin} for ${listed(own.map((type) => TYPE_NAMES[type]))}`,
  );
  return `lengths ${parts.join(", and ")}`;
}

function assumptions({ origins, typicalMinutes, noShowShare }: Lengths, types: EncounterType[]): string[] {
  const unknown = types.filter(
    (type) => origins[type] === "defaults" && (type !== "outpatient" || origins.overBooked === null),
  );
  return [
    ...[...groupBy(unknown, (type) => minutes(typicalMinutes[type]))].map(
      ([length, own]) => `${listed(own.map((type) => TYPE_NAMES[type]))} last about ${length}`,
    ),
    ...(origins.overBooked === "defaults"
      ? [`visits run as booked (give or take ${ASSUMED.percentOffBooked}%)`]
      : []),
    ...(origins.noShowShare === "defaults"
      ? [`${percent(noShowShare)} of scheduled patients are no-shows`]
      : []),
  ];
}
