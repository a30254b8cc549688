import { attempt } from "../../domain/errors.ts";
import { sum } from "../../domain/lists.ts";
import { parseDuration } from "../../domain/parse/duration.ts";
import { minutesOn } from "../../domain/schedule.ts";
import { addDays, daysBetween, type IsoDate, MINUTES_PER_DAY } from "../../domain/time.ts";
import type { Cell } from "../grid.ts";
import type { Office } from "../office.ts";
import { partings, unitIn } from "../remarks.ts";
import type { Row } from "../row.ts";

// Leave systems count an amount in days or in hours, and often do not say which. Either must fit the dates.

type Column = "amount" | "time unit" | "hours";
/** The minutes that someone is due to work on a date. */
export type Workday = (date: IsoDate) => number;

export const AN_AMOUNT = /^\s*-?[\d.,:]+ ?(h|hrs?|hours?)?\s*$/i;
const IN_DAYS = / ?(d|days?|day\(s\))\s*$/i;
/** Payroll counts eight hours for a day that also holds an unpaid meal. */
const PAID_DAY = 480;
const LONGEST_MEAL = 60;

export function workdayOf({ schedules, deskHours }: Office, id: string): Workday | undefined {
  const schedule = schedules?.get(id);
  return schedule && ((date) => minutesOn(schedule, date, deskHours ?? { from: 0, to: MINUTES_PER_DAY }));
}

export function asAmount(heading: string): (cell: Cell) => number {
  const unit = partings(heading)
    .map(({ remark }) => unitIn(remark))
    .find(Boolean);
  return (cell) => Math.round(parseDuration(String(cell), unit?.minutes ?? 60));
}

/** The row's amount as days and as minutes, as far as its heading leaves each open. */
function amountIn<C extends string>(
  row: Row<C | Column>,
): { days: number | null; minutes: number | null } | null {
  const cell = String(row.cell("amount"));
  const unit = IN_DAYS.test(cell) ? "days" : row.has("time unit") ? row.cell("time unit") : null;
  const heading = unit ? `amount (${unit})` : row.heading("amount");
  const minutes = row.has("amount") ? attempt(() => asAmount(heading)(cell.replace(IN_DAYS, ""))) : null;
  if (minutes === null) return null;
  return {
    days: /hour|hr|min|\(h\)/i.test(heading) ? null : minutes / 60,
    minutes: /day/i.test(heading) ? null : minutes,
  };
}

export function checkAmount<C extends string>(
  row: Row<C | Column>,
  date: IsoDate,
  until: IsoDate,
  workday: Workday | undefined,
): void {
  const amount = amountIn(row);
  if (!amount || !workday) return;
  const { days, minutes } = amount;
  const dates = datesFrom(date, until);
  const fewest = until > date ? dates.filter(workday).length : 0;
  if (days !== null && Number.isInteger(days) && fewest <= days && days <= dates.length) return;
  if (minutes !== null && fillsDays(minutes, date, until, workday)) return;
  // Over several days, a holiday among them may explain the difference.
  if (until > date)
    row.note(
      "the amount does not match the dates, and every one of those days was taken off in full. Put a partial day on a row of its own.",
    );
  else
    row.fail(
      "amount",
      'The amount is not one whole workday. For part of a day, add a start time and an end time. For several days, add an "until" date.',
    );
}

export function fillsDays(minutes: number, date: IsoDate, until: IsoDate, workday: Workday): boolean {
  return minutes > 0 && minutes >= sum(datesFrom(date, until).map(workday).map(paidPart));
}

/** Whether the amount is just what the whole days from `date` to `until` come to, by the calendar or by the roster. */
export function amountsTo<C extends string>(
  row: Row<C | Column>,
  date: IsoDate,
  until: IsoDate,
  workday: Workday | undefined,
): boolean {
  const inHours = AN_AMOUNT.test(String(row.cell("hours")))
    ? attempt(() => asAmount(row.heading("hours"))(row.cell("hours")))
    : null;
  const { days, minutes } = amountIn(row) ?? { days: null, minutes: inHours };
  const dates = datesFrom(date, until);
  const worked = workday ? dates.map(workday).filter(Boolean) : [];
  return (
    (!!days && [dates.length, worked.length].includes(days)) ||
    (!!minutes && [dates.length * MINUTES_PER_DAY, sum(worked), sum(worked.map(paidPart))].includes(minutes))
  );
}

function paidPart(length: number): number {
  return length <= PAID_DAY + LONGEST_MEAL ? Math.min(length, PAID_DAY) : length - LONGEST_MEAL;
}

function datesFrom(date: IsoDate, until: IsoDate): IsoDate[] {
  return Array.from({ length: daysBetween(date, until) + 1 }, (_, day) => addDays(date, day));
}
