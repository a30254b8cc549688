import { DateTime } from "luxon";
import { namedDay, parseDay, serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays } from "../../domain/time.ts";
import type { Desk } from "../desk.ts";

/** From one day to another, both included. */
export interface Period {
  from: IsoDate;
  to: IsoDate;
}

/** A day, a month such as 2027-01 or January, `month` for this one, or `last month`. Today by default. */
export function parsePeriod(desk: Desk, text: string): Period {
  const today = DateTime.fromISO(serviceDay(desk.settings, desk.now()), { zone: "utc" });
  const word = fold(text) || "today";
  const read = (format: string): DateTime =>
    DateTime.fromFormat(word, format, { zone: "utc", locale: "en-US" });
  const named = [read("LLLL"), read("LLL")].find(({ isValid }) => isValid)?.month;
  const month =
    word === "month" || word === "this month"
      ? today
      : word === "last month"
        ? today.minus({ months: 1 })
        : named
          ? today.minus({ months: (today.month - named + 12) % 12 })
          : [read("yyyy-LL"), read("LLLL yyyy"), read("LLL yyyy")].find(({ isValid }) => isValid);
  if (month)
    return {
      from: month.startOf("month").toISODate() as IsoDate,
      to: month.endOf("month").toISODate() as IsoDate,
    };
  if (/^\d{4}-\d\d$/.test(word)) throw new InputError(`"${word}" is not a month. Write one such as 2027-01.`);
  const day = parseDay(word, desk.settings, desk.now());
  // In a report, a weekday is the last one and not the next.
  const isWeekday = word !== "tomorrow" && namedDay(word, desk.settings, desk.now()) !== null;
  const date = isWeekday && day > (today.toISODate() as IsoDate) ? addDays(day, -7) : day;
  return { from: date, to: date };
}
