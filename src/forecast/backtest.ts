import type { Urgency } from "../domain/request.ts";
import { addDays, type IsoDate } from "../domain/time.ts";
import { deviance, mean } from "./arithmetic.ts";
import { dayInterval } from "./interval.ts";
import { diaryOf, type ForecastOptions, type PastEncounter, pastDays } from "./past-days.ts";
import { requestsIn, volumesOf } from "./volume.ts";

export interface Backtest {
  /** Requests of one urgency in the desk's hours, all languages together, with the 90% interval. */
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
  history: readonly PastEncounter[],
  options: ForecastOptions & { days: number; urgency: Urgency },
): Backtest | null {
  const diary = diaryOf(history, options.deskHours);
  const latest = [...diary.unlisted.keys(), ...options.recordedDays].sort().at(-1);
  if (!latest || options.days < 1 || diary[options.urgency].size === 0) return null;

  // Two days on, even a night that opened on the latest date is over.
  const recorded = pastDays(diary, addDays(latest, 2), options)[options.urgency];
  const days: Backtest["days"] = [];
  const flat: number[] = [];
  for (const day of recorded.slice(-options.days)) {
    const past = pastDays(diary, day.date, options);
    const volumes = volumesOf(past);
    const expected = volumes?.of[options.urgency]?.on(day);
    if (!volumes || expected === undefined) continue;
    const [earlier, actual] = [past[options.urgency], day.inHours.length];
    days.push({ date: day.date, expected, ...dayInterval(expected, volumes.spread), actual });
    flat.push(deviance(actual, requestsIn(earlier) / earlier.length));
  }
  if (days.length === 0) return null;
  return {
    days,
    deviance: mean(days.map(({ actual, expected }) => deviance(actual, expected))),
    flatDeviance: mean(flat),
    coverage: days.filter(({ low, high, actual }) => low <= actual && actual <= high).length / days.length,
  };
}
