import { groupBy, sum } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import type { Urgency } from "../../domain/request.ts";
import type { Site } from "../../domain/sites.ts";
import { formatClockTime, type IsoDate } from "../../domain/time.ts";
import { mean } from "../../forecast/arithmetic.ts";
import type { ArrivalStream } from "../../forecast/arrivals.ts";
import { type Backtest, backtest } from "../../forecast/backtest.ts";
import { HOURS } from "../../forecast/desk-day.ts";
import { dayInterval } from "../../forecast/interval.ts";
import type { EncounterType } from "../../forecast/past-days.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { type Demand, demandOn, periodHours } from "./demand.ts";
import { pastBefore } from "./past.ts";

/** Nine times in ten, it falls from `low` to `high`. */
export interface Expectation {
  expected: number;
  low: number;
  high: number;
}

/** The requests of one urgency in the desk's day. */
export interface DemandOutlook {
  total: Expectation;
  /** The busiest first. */
  languages: (Expectation & { language: Language; fromSettings: boolean })[];
  hours: { hour: string; expected: number }[];
  backtest: Backtest | null;
}

/** Its own outlook is that of emergencies. */
export interface DemandSummary
  extends DemandOutlook,
    Pick<
      Demand,
      "source" | "basis" | "warnings" | "spread" | "holiday" | "typicalMinutes" | "noShowShare" | "origins"
    > {
  date: IsoDate;
  routine: DemandOutlook;
  sites: { site: Site; emergencies: number; routine: number }[];
  /** In minutes. */
  lengths: Record<EncounterType, Expectation>;
  /** A listed visit's real length over its booked one. */
  overBooked: Expectation;
}

/** Eight of each weekday. */
export const BACKTEST_DAYS = 56;

export const NO_DEMAND =
  "Nothing is known about emergencies, so none are planned for. Import some history, or set emergenciesPerHour.";

export function demandSummary(desk: Desk, actor: Actor, date: IsoDate, backtestDays: number): DemandSummary {
  requireManager(actor);
  const { settings } = desk;
  const demand = demandOn(desk, date);
  const { streams, source, basis, warnings, spread, holiday, typicalMinutes, noShowShare, origins, lengths } =
    demand;
  const past = backtestDays > 0 ? pastBefore(desk, date) : null;
  const tried = past && backtest(past.encounters, { ...past, days: backtestDays });

  const periods = periodHours(settings, date);
  const expectedOf = (own: ArrivalStream[], hours = periods): number =>
    (sum(own.flatMap(({ perHour }) => hours.map((hour) => perHour[hour] ?? 0))) * settings.periodMinutes) /
    60;
  const within = (own: ArrivalStream[]): Expectation => ({
    expected: expectedOf(own),
    ...dayInterval(expectedOf(own), spread),
  });
  const only = (urgency: Urgency, own: ArrivalStream[]): ArrivalStream[] =>
    own.filter((each) => each.urgency === urgency);

  const outlookOf = (urgency: Urgency): DemandOutlook => {
    const own = only(urgency, streams);
    return {
      total: within(own),
      languages: [...groupBy(own, ({ language }) => language)]
        .map(([language, spoken]) => ({
          language,
          fromSettings: urgency === "emergency" && demand.fromSettings.includes(language),
          ...within(spoken),
        }))
        .sort((a, b) => b.expected - a.expected),
      hours: [...groupBy(periods, (hour) => hour % HOURS)].map(([hour, parts]) => ({
        hour: formatClockTime(hour * 60),
        expected: expectedOf(own, parts),
      })),
      backtest: tried?.[urgency] ?? null,
    };
  };

  return {
    date,
    source,
    basis,
    spread,
    holiday,
    typicalMinutes,
    warnings: streams.length === 0 ? [NO_DEMAND, ...warnings] : warnings,
    ...outlookOf("emergency"),
    routine: outlookOf("routine"),
    sites: [...groupBy(streams, ({ site }) => site)].map(([site, own]) => ({
      site,
      emergencies: expectedOf(only("emergency", own)),
      routine: expectedOf(only("routine", own)),
    })),
    lengths: {
      emergency: rangeOf(lengths.emergency),
      routine: rangeOf(lengths.routine),
      outpatient: rangeOf(lengths.outpatient),
    },
    overBooked: rangeOf(demand.overBooked),
    noShowShare,
    origins,
  };
}

function rangeOf(ascending: number[]): Expectation {
  const tail = Math.floor(ascending.length / 20);
  return { expected: mean(ascending), low: ascending[tail] ?? 0, high: ascending.at(-1 - tail) ?? 0 };
}
