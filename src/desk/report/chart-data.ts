import { groupBy, sum, unique } from "../../domain/lists.ts";
import { monthAround, monthOf, periodName } from "../../domain/period.ts";
import type { Cents } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays, weekdayOf } from "../../domain/time.ts";
import { shortDayName } from "../../domain/wording.ts";
import { departmentName } from "./departments.ts";
import type { Report } from "./report.ts";

// What the charts show, in Slack and on the page alike.

export interface CashBar {
  label: string;
  planned: Cents | null;
  actual: Cents;
}

/** By day, week or month: the finest that needs at most `most` bars. Where there were plans, only their days count. */
export function cashBars({ days }: Report, most: number): CashBar[] {
  const planned = days.filter((day) => day.planned !== null);
  const shown = planned.length > 0 ? planned : days;
  const keys: ((date: IsoDate) => string)[] = [
    (date) => date,
    (date) => addDays(date, 1 - weekdayOf(date)),
    monthOf,
  ];
  const keyOf = keys.find((key) => unique(shown.map(({ date }) => key(date))).length <= most) ?? monthOf;
  return [...groupBy(shown, ({ date }) => keyOf(date)).values()].slice(-most).map((own) => {
    const [first = "", last = ""] = [own[0]?.date, own.at(-1)?.date];
    const end = monthOf(first) === monthOf(last) ? String(Number(last.slice(8))) : shortDayName(last);
    return {
      label:
        keyOf === monthOf
          ? periodName(monthAround(first))
          : `${shortDayName(first)}${first === last ? "" : `–${end}`}`,
      planned: planned.length > 0 ? sum(own.map((day) => day.planned ?? 0)) : null,
      actual: sum(own.map((day) => day.actual)),
    };
  });
}

/** The dearest departments, with the rest in one bar. */
export function departmentBars({ departments }: Report, most: number): { label: string; cost: Cents }[] {
  const bars = departments
    .filter(({ cost }) => cost > 0)
    .map((each) => ({
      label: each.places.length === 1 ? (each.places[0] as string) : departmentName(each),
      cost: each.cost,
    }))
    .sort((a, b) => b.cost - a.cost);
  if (bars.length <= most) return bars;
  const rest = bars.slice(most - 1);
  return [
    ...bars.slice(0, most - 1),
    { label: `${rest.length} others`, cost: sum(rest.map(({ cost }) => cost)) },
  ];
}
