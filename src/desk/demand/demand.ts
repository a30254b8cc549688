import { deskSpan } from "../../domain/calendar.ts";
import { groupBy, sum } from "../../domain/lists.ts";
import type { Language, PatientKind } from "../../domain/records.ts";
import type { Settings } from "../../domain/settings.ts";
import { type Instant, type IsoDate, MINUTE, wallClock } from "../../domain/time.ts";
import type { ArrivalStream } from "../../forecast/arrivals.ts";
import { HOURS } from "../../forecast/desk-day.ts";
import type { Forecast } from "../../forecast/forecast.ts";
import { lastBookedMinutes } from "../../store/day/arrivals.ts";
import type { Desk } from "../desk.ts";
import { learnedFor } from "./learned.ts";
import { type LengthSources, type Lengths, lengthsOf } from "./lengths.ts";
import { likelySite } from "./past.ts";
import { describeSource } from "./source.ts";

/** The demand that a plan for one day uses: the forecast, overridden by the settings' rates. */
export interface Demand extends Lengths, Pick<Forecast, "spread" | "holiday" | "basis" | "warnings"> {
  /** By urgency, then language, then site. */
  streams: ArrivalStream[];
  /** For the paper's model, to which every unlisted request is an emergency: one rate per period, or one for each. */
  rates: Record<Language, number | number[]>;
  /** For the same model, recorded lengths. A kind with too few is absent. */
  minutes: Partial<Record<PatientKind, number[]>>;
  /** Unlisted requests of both urgencies in the desk's whole day. */
  expected: Record<Language, number>;
  fromSettings: Language[];
  /** For a manager: what all this rests on, and what is only assumed. */
  source: string;
}

export function periodStarts(settings: Settings, date: IsoDate): Instant[] {
  const { start, end } = deskSpan(settings, date);
  const length = settings.periodMinutes * MINUTE;
  return Array.from({ length: Math.ceil((end - start) / length) }, (_, index) => start + index * length);
}

/** For each of the day's periods, the place of its hour in a stream's `perHour`. */
export function periodHours(settings: Settings, date: IsoDate): number[] {
  return periodStarts(settings, date).map((start) => {
    const wall = wallClock(start, settings.timezone);
    return Math.floor(wall.time / 60) + (wall.date === date ? 0 : HOURS);
  });
}

const combined = new WeakMap<Forecast, { settings: Settings; booksLengths: boolean; demand: Demand }>();

/** From the days before `date` alone. */
export function demandOn(desk: Desk, date: IsoDate): Demand {
  const learned = learnedFor(desk, date);
  const office = { settings: desk.settings, booksLengths: lastBookedMinutes(desk.db, date) > 0 };
  const known = combined.get(learned);
  if (known?.settings === office.settings && known.booksLengths === office.booksLengths) return known.demand;
  const demand = combine(office, date, learned);
  combined.set(learned, { ...office, demand });
  return demand;
}

function combine(office: LengthSources, date: IsoDate, learned: Forecast): Demand {
  const { settings } = office;
  const fromSettings = Object.keys(settings.emergenciesPerHour);
  const standing = learned.streams.filter(
    ({ urgency, language }) => urgency !== "emergency" || !fromSettings.includes(language),
  );
  const streams = [...statedStreams(settings), ...standing];
  const lengths = lengthsOf(learned.sessions, office);
  // The settings' rates are taken as they are, holiday or not.
  const holiday = standing.length > 0 ? learned.holiday : null;
  const { unlisted, outpatient } = learned.sessions.minutes;

  return {
    ...lengths,
    ...inPeriods(settings, date, streams),
    streams: streams.toSorted((a, b) => compare(a.urgency, b.urgency) || compare(a.language, b.language)),
    minutes: { ...(unlisted && { emergency: unlisted }), ...(outpatient && { outpatient }) },
    fromSettings,
    spread: standing.length > 0 ? learned.spread : 0,
    holiday,
    basis: learned.basis,
    warnings: standing.length > 0 || fromSettings.length === 0 ? learned.warnings : [],
    source: describeSource({ streams: standing, basis: learned.basis, holiday }, fromSettings, lengths),
  };
}

function statedStreams(settings: Settings): ArrivalStream[] {
  return Object.entries(settings.emergenciesPerHour).map(([language, rate]) => ({
    urgency: "emergency",
    language,
    site: likelySite(settings, null, "emergency"),
    perHour: new Array<number>(2 * HOURS).fill(rate),
  }));
}

function inPeriods(
  settings: Settings,
  date: IsoDate,
  streams: ArrivalStream[],
): Pick<Demand, "rates" | "expected"> {
  const hours = periodHours(settings, date);
  const rates: Demand["rates"] = {};
  const expected: Demand["expected"] = {};
  for (const [language, own] of groupBy(streams, (stream) => stream.language)) {
    const perPeriod = hours.map((hour) => {
      const hourly = sum(own.map(({ perHour }) => perHour[hour] ?? 0));
      return Number(((hourly * settings.periodMinutes) / 60).toPrecision(8));
    });
    const isStated = own.length === 1 && language in settings.emergenciesPerHour;
    rates[language] = isStated ? (perPeriod[0] ?? 0) : perPeriod;
    expected[language] = sum(perPeriod);
  }
  return { rates, expected };
}

/** By code point, so that the order does not depend on the server's locale. */
function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
