import { sum } from "../../domain/lists.ts";
import type { IsoDate } from "../../domain/time.ts";
import { timeName } from "../../domain/wording.ts";
import { backtest } from "../../forecast/backtest.ts";
import { dayInterval } from "../../forecast/interval.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { type Demand, demandOn, periodStarts } from "./demand.ts";
import { pastBefore } from "./past.ts";

/** Nine days in ten fall from `low` to `high`. */
export interface Expectation {
  expected: number;
  low: number;
  high: number;
}

export interface DemandSummary
  extends Pick<Demand, "source" | "basis" | "warnings" | "spread" | "typicalMinutes"> {
  date: IsoDate;
  total: Expectation;
  /** The busiest first. */
  languages: (Expectation & { language: string; fromSettings: boolean })[];
  /** Emergencies expected in each hour of the desk's day. */
  hours: { hour: string; expected: number }[];
  backtest: ReturnType<typeof backtest>;
}

/** Eight of each weekday. */
export const BACKTEST_DAYS = 56;

export const NO_DEMAND =
  "Nothing is known about emergencies, so none are planned for. Import some history, or set emergenciesPerHour.";

export function demandSummary(desk: Desk, actor: Actor, date: IsoDate, backtestDays: number): DemandSummary {
  requireManager(actor);
  const { settings } = desk;
  const { rates, expected, fromSettings, source, basis, warnings, spread, typicalMinutes } = demandOn(
    desk,
    date,
  );
  const within = (mean: number): Expectation => ({ expected: mean, ...dayInterval(mean, spread) });

  const hours = new Map<string, number>();
  for (const [period, start] of periodStarts(settings, date).entries()) {
    const hour = `${timeName(start, settings.timezone).slice(0, 2)}:00`;
    const arrivals = sum(
      Object.values(rates).map((rate) => (Array.isArray(rate) ? (rate[period] ?? 0) : rate)),
    );
    hours.set(hour, (hours.get(hour) ?? 0) + arrivals);
  }
  const past = backtestDays > 0 ? pastBefore(desk, date) : null;

  return {
    date,
    source,
    basis,
    spread,
    typicalMinutes,
    warnings: Object.keys(rates).length === 0 ? [NO_DEMAND, ...warnings] : warnings,
    total: within(sum(Object.values(expected))),
    languages: Object.entries(expected)
      .map(([language, mean]) => ({
        language,
        fromSettings: fromSettings.includes(language),
        ...within(mean),
      }))
      .sort((a, b) => b.expected - a.expected),
    hours: [...hours].map(([hour, mean]) => ({ hour, expected: mean })),
    backtest: past && backtest(past.encounters, { ...past, days: backtestDays, urgency: "emergency" }),
  };
}
