import { DateTime } from "luxon";
import type { IsoDate } from "./time.ts";
import { dayName } from "./wording.ts";

/** From one day to another, both included. */
export interface Period {
  from: IsoDate;
  to: IsoDate;
}

/** Such as 2027-01. */
export type Month = string;

export function monthOf(date: IsoDate): Month {
  return date.slice(0, 7);
}

export function monthAround(date: IsoDate): Period {
  return wholePeriod(DateTime.fromISO(date, { zone: "utc" }), "month");
}

export function isMonth({ from, to }: Period): boolean {
  const month = monthAround(from);
  return month.from === from && month.to === to;
}

export function periodName(period: Period): string {
  const { from, to } = period;
  const written = (date: IsoDate, format: string): string =>
    DateTime.fromISO(date, { zone: "utc", locale: "en-US" }).toFormat(format);
  if (from === to) return dayName(from);
  return isMonth(period)
    ? written(from, "LLLL yyyy")
    : `${written(from, "LLL d, yyyy")} to ${written(to, "LLL d, yyyy")}`;
}

export function wholePeriod(within: DateTime, unit: "month" | "quarter" | "year"): Period {
  return { from: within.startOf(unit).toISODate() as IsoDate, to: within.endOf(unit).toISODate() as IsoDate };
}
