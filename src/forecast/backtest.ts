import { URGENCIES, type Urgency } from "../domain/request.ts";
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

type Trial = Backtest["days"][number] & { flat: number };

/** Forecasts each of the last recorded days from the days before it. Null where none has enough before it. */
export function backtest(
  history: readonly PastEncounter[],
  options: ForecastOptions & { days: number },
): Record<Urgency, Backtest | null> {
  const diary = diaryOf(history, options);
  const latest = diary.unlisted.at(-1);
  if (!latest || options.days < 1) return { emergency: null, routine: null };

  // Two days on, even a night that opened on the latest date is over.
  const recorded = pastDays(diary, addDays(latest.date, 2), options);
  const trials: Record<Urgency, Trial[]> = { emergency: [], routine: [] };
  for (const { date } of recorded.unlisted.slice(-options.days)) {
    const past = pastDays(diary, date, options);
    const volumes = volumesOf(past);
    for (const urgency of URGENCIES) {
      const day = recorded[urgency].findLast((each) => each.date === date);
      const expected = day && volumes?.of[urgency]?.on(day);
      if (!day || !volumes || expected === undefined) continue;
      trials[urgency].push({
        date,
        expected,
        ...dayInterval(expected, volumes.spreadOn(day)),
        actual: day.inHours.length,
        flat: requestsIn(past[urgency]) / past[urgency].length,
      });
    }
  }
  return { emergency: scored(trials.emergency), routine: scored(trials.routine) };
}

function scored(trials: readonly Trial[]): Backtest | null {
  if (trials.length === 0) return null;
  return {
    days: trials.map(({ flat: _, ...day }) => day),
    deviance: mean(trials.map(({ actual, expected }) => deviance(actual, expected))),
    flatDeviance: mean(trials.map(({ actual, flat }) => deviance(actual, flat))),
    coverage:
      trials.filter(({ low, high, actual }) => low <= actual && actual <= high).length / trials.length,
  };
}
