import type { Encounter } from "../domain/records.ts";
import { addDays, type IsoDate } from "../domain/time.ts";
import { deviance, mean, sum } from "./arithmetic.ts";
import { arrivalsOn, emergenciesIn } from "./arrivals.ts";
import { expectedInDeskDay } from "./desk-day.ts";
import { dayInterval } from "./interval.ts";
import { diaryOf, type ForecastOptions, pastDays } from "./past-days.ts";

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
  const { deskHours } = options;
  const diary = diaryOf(history, deskHours);
  const latest = [...diary.keys(), ...options.recordedDays].sort().at(-1);
  if (!latest || options.days < 1) return null;

  const days: Backtest["days"] = [];
  const flat: number[] = [];
  for (const { date, inHours } of pastDays(diary, addDays(latest, 2), options).days.slice(-options.days)) {
    const earlier = pastDays(diary, date, options).days;
    const arrivals = arrivalsOn(date, earlier, deskHours);
    if (!arrivals) continue;
    const expected = sum(
      Object.values(arrivals.hourlyRates).map((rates) => expectedInDeskDay(rates, deskHours)),
    );
    days.push({ date, expected, ...dayInterval(expected, arrivals.spread), actual: inHours.length });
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
