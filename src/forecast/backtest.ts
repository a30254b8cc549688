import type { Encounter } from "../domain/records.ts";
import { addDays, type IsoDate } from "../domain/time.ts";
import { deviance, mean } from "./arithmetic.ts";
import { dayInterval } from "./interval.ts";
import { diaryOf, type ForecastOptions, pastDays } from "./past-days.ts";
import { emergenciesIn, volumeOf } from "./volume.ts";

export interface Backtest {
  /** Emergencies in the desk's hours, all languages together, with the 90% interval. */
  days: { date: IsoDate; expected: number; low: number; high: number; actual: number }[];
  /** Mean Poisson deviance of the days' totals; lower is better. */
  deviance: number;
  /** The same for one flat rate: the mean of the earlier days. */
  flatDeviance: number;
  /** The share of days that fell within their interval. */
  coverage: number;
}

/** Forecasts each of the last recorded days from the days before it. Null if none has enough before it. */
export function backtest(
  history: readonly Encounter[],
  options: ForecastOptions & { days: number },
): Backtest | null {
  const diary = diaryOf(history, options.deskHours);
  const latest = [...diary.keys(), ...options.recordedDays].sort().at(-1);
  if (!latest || options.days < 1) return null;

  // Two days on, even a night that opened on the latest date is over.
  const recorded = pastDays(diary, addDays(latest, 2), options).days;
  const days: Backtest["days"] = [];
  const flat: number[] = [];
  for (const { date, weekday, inHours } of recorded.slice(-options.days)) {
    const earlier = pastDays(diary, date, options).days;
    const volume = volumeOf(earlier);
    if (!volume) continue;
    const expected = volume.byWeekday[weekday]!;
    days.push({ date, expected, ...dayInterval(expected, volume.spread), actual: inHours.length });
    flat.push(deviance(inHours.length, emergenciesIn(earlier) / earlier.length));
  }
  if (days.length === 0) return null;
  return {
    days,
    deviance: mean(days.map(({ actual, expected }) => deviance(actual, expected))),
    flatDeviance: mean(flat),
    coverage: days.filter(({ low, high, actual }) => low <= actual && actual <= high).length / days.length,
  };
}
