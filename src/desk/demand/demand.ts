import { deskSpan } from "../../domain/calendar.ts";
import { languageName } from "../../domain/language.ts";
import { sum } from "../../domain/lists.ts";
import type { Language, PatientKind } from "../../domain/records.ts";
import { kindOf, type Request } from "../../domain/request.ts";
import type { Settings } from "../../domain/settings.ts";
import { type Instant, type IsoDate, MINUTE, wallClock } from "../../domain/time.ts";
import { count, listed } from "../../domain/wording.ts";
import { type Forecast, forecast } from "../../forecast/forecast.ts";
import type { Desk } from "../desk.ts";
import { pastBefore, pastVersion } from "./past.ts";

/** The demand that a plan for one day uses: the forecast, overridden by the settings' rates. */
export interface Demand extends Pick<Forecast, "spread" | "minutes" | "basis" | "warnings"> {
  /** Emergencies per period: one rate, or one for each period. */
  rates: Record<Language, number | number[]>;
  /** Emergencies in the desk's whole day. */
  expected: Record<Language, number>;
  fromSettings: Language[];
  typicalMinutes: Record<PatientKind, number>;
  /** One sentence for a manager. */
  source: string;
}

export function periodStarts(settings: Settings, date: IsoDate): Instant[] {
  const { start, end } = deskSpan(settings, date);
  const length = settings.periodMinutes * MINUTE;
  return Array.from({ length: Math.ceil((end - start) / length) }, (_, index) => start + index * length);
}

const remembered = new WeakMap<Desk, Map<IsoDate, { version: string; demand: Demand }>>();
const DAYS_REMEMBERED = 16;

/** Remembered until its sources change, because every live decision needs it. */
export function demandOn(desk: Desk, date: IsoDate): Demand {
  const days = remembered.get(desk) ?? new Map();
  remembered.set(desk, days);
  const version = JSON.stringify([desk.settings, pastVersion(desk, date)]);
  if (days.get(date)?.version !== version) {
    if (days.size >= DAYS_REMEMBERED) days.clear();
    const { encounters, ...options } = pastBefore(desk, date);
    days.set(date, {
      version,
      demand: combine(desk.settings, date, forecast(encounters, date, options), encounters.length > 0),
    });
  }
  return days.get(date).demand;
}

/** How long a session for this request usually takes, in milliseconds. */
export function usualLength(desk: Desk, request: Request): number {
  return demandOn(desk, request.date).typicalMinutes[kindOf(request)] * MINUTE;
}

function combine(settings: Settings, date: IsoDate, learnt: Forecast, hasHistory: boolean): Demand {
  const perPeriod = (hourly: number): number =>
    Number(((hourly * settings.periodMinutes) / 60).toPrecision(8));
  const hours = periodStarts(settings, date).map((start) => {
    const wall = wallClock(start, settings.timezone);
    return Math.floor(wall.time / 60) + (wall.date === date ? 0 : 24);
  });
  const fromSettings = Object.keys(settings.emergenciesPerHour);
  const forecasted = Object.entries(learnt.hourlyRates).filter(
    ([language]) => !fromSettings.includes(language),
  );
  const rates = Object.fromEntries<number | number[]>([
    ...Object.entries(settings.emergenciesPerHour).map(
      ([language, rate]) => [language, perPeriod(rate)] as const,
    ),
    ...forecasted.map(
      ([language, hourly]) => [language, hours.map((hour) => perPeriod(hourly[hour] ?? 0))] as const,
    ),
  ]);
  const inDay = (rate: number | number[]): number => (Array.isArray(rate) ? sum(rate) : rate * hours.length);
  const mean = (values?: number[]): number | undefined => values && sum(values) / values.length;
  const usesForecast = forecasted.length > 0;
  const matters = hasHistory && (usesForecast || fromSettings.length === 0);

  return {
    rates,
    expected: Object.fromEntries(Object.entries(rates).map(([language, rate]) => [language, inDay(rate)])),
    fromSettings,
    spread: usesForecast ? learnt.spread : 0,
    minutes: learnt.minutes,
    typicalMinutes: {
      emergency:
        mean(learnt.minutes.emergency) ?? (settings.emergencyMinutes.min + settings.emergencyMinutes.max) / 2,
      outpatient: mean(learnt.minutes.outpatient) ?? settings.outpatientMinutes.mean,
    },
    basis: learnt.basis,
    warnings: matters ? learnt.warnings : [],
    source: describeSource(learnt, usesForecast, fromSettings),
  };
}

function describeSource(
  { basis, minutes }: Forecast,
  usesForecast: boolean,
  fromSettings: Language[],
): string {
  const recorded = Object.keys(minutes);
  const lengths = [
    "from the settings",
    `from history for ${recorded[0]} visits, else the settings`,
    "from history",
  ];
  const overrides =
    fromSettings.length > 0
      ? `, with the settings' rates for ${listed(fromSettings.map(languageName), 5)}`
      : "";
  const rates =
    usesForecast && basis
      ? `from ${count(basis.days, "day")} of history up to ${basis.to}${overrides}`
      : fromSettings.length > 0
        ? "from the rates in the settings"
        : "unknown";
  return `Emergencies ${rates}; visit lengths ${lengths[recorded.length]}.`;
}
