import { DateTime } from "luxon";
import { namedDay, parseDay, serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { type Period, wholePeriod } from "../../domain/period.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays } from "../../domain/time.ts";
import type { Desk } from "../desk.ts";

/**
 * A day, a month such as 2027-01 or January, `month` for this one, `last month`, a quarter such as Q1 2027, a year, or
 * one of those `to` another. Today by default.
 */
export function parsePeriod(desk: Desk, text: string): Period {
  const [first = "", last] = fold(text)
    .replace(/^from /, "")
    .split(/ (?:to|through) |\.\./);
  const { from, to } = parseOne(desk, first.trim() || "today");
  const end = last === undefined ? to : parseOne(desk, last.trim() || "today").to;
  if (end < from)
    throw new InputError(
      `That period would end on ${end}, before it begins on ${from}. Write it like 2027-01-04 to 2027-03-31.`,
    );
  return { from, to: end };
}

function parseOne(desk: Desk, word: string): Period {
  const today = DateTime.fromISO(serviceDay(desk.settings, desk.now()), { zone: "utc" });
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
  if (month) return wholePeriod(month, "month");
  const [, when, unit] = /^(this|last) (quarter|year)$/.exec(word) ?? [];
  if (unit) return wholePeriod(today.minus({ [unit]: when === "last" ? 1 : 0 }), unit as "quarter" | "year");
  const quarter = [read("'q'q yyyy"), read("yyyy-'q'q")].find(({ isValid }) => isValid);
  if (quarter) return wholePeriod(quarter, "quarter");
  if (/^20\d\d$/.test(word)) return wholePeriod(read("yyyy"), "year");
  if (/^\d{4}-\d\d$/.test(word)) throw new InputError(`"${word}" is not a month. Write one such as 2027-01.`);
  const day = parseDay(word, desk.settings, desk.now());
  // In a report, a weekday is the last one and not the next.
  const isWeekday = word !== "tomorrow" && namedDay(word, desk.settings, desk.now()) !== null;
  const date = isWeekday && day > (today.toISODate() as IsoDate) ? addDays(day, -7) : day;
  return { from: date, to: date };
}
