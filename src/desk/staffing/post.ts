// The job that is being thought of: its pay, its days, and the shifts that it could have.

import { sum } from "../../domain/lists.ts";
import type { Interpreter, Language } from "../../domain/records.ts";
import { WHENEVER_OPEN } from "../../domain/schedule.ts";
import type { Settings } from "../../domain/settings.ts";
import { openMinutes } from "../../domain/settings.ts";
import type { Site } from "../../domain/sites.ts";
import type { TimeRange, Weekday } from "../../domain/time.ts";
import { MINUTES_PER_DAY, weekdayOf } from "../../domain/time.ts";
import { toCents } from "../day/terms.ts";
import type { RecordedDay } from "../replay/recorded.ts";

const DAYS_A_WEEK = 5;
const HALF_SHIFT = 240;
const BREAK = 30;
/** Five weeks go to holidays, vacation and sick days. */
export const WEEKS_WORKED = 47;
const PAID_HOURS_A_YEAR = 2080;
/** Monday to Friday is the easiest job to fill, so other days must be clearly busier. */
const NEARLY_AS_BUSY = 0.9;

export const NEWCOMER = "~new";

export interface Post {
  days: Weekday[];
  pay: Pick<Interpreter, "paidBy" | "hourlyRate" | "includedMinutes" | "incrementMinutes">;
  /** False where the office has no staff to copy the pay from. */
  isPaidLikeStaff: boolean;
}

/** Where and when someone works. */
export interface Placement {
  site: Site;
  hours: TimeRange[];
}

export function postFor(
  settings: Settings,
  roster: readonly Interpreter[],
  recorded: readonly RecordedDay[],
): Post {
  const staff = roster.filter(({ type }) => type === "full-time").sort((a, b) => a.hourlyRate - b.hourlyRate);
  const middle = staff[Math.floor(staff.length / 2)];
  const { paidBy, hourlyRate, includedMinutes, incrementMinutes } = middle ?? {
    paidBy: "clock",
    hourlyRate: toCents(settings.staffCostPerYear / PAID_HOURS_A_YEAR),
    includedMinutes: null,
    incrementMinutes: null,
  };
  return {
    days: workWeek(settings.days, recorded),
    pay: { paidBy, hourlyRate, includedMinutes, incrementMinutes },
    isPaidLikeStaff: middle !== undefined,
  };
}

/** The desk's days, or five of them in a row where it has more. */
function workWeek(open: readonly Weekday[], recorded: readonly RecordedDay[]): Weekday[] {
  if (open.length <= DAYS_A_WEEK) return [...open];
  const weeks = open.map((_, first) => [...open, ...open].slice(first, first + DAYS_A_WEEK));
  const patients = weeks.map((week) =>
    sum(recorded.map(({ inputs, rows }) => (week.includes(weekdayOf(inputs.date)) ? rows.length : 0))),
  );
  return weeks[patients.findIndex((each) => each >= NEARLY_AS_BUSY * Math.max(...patients))] as Weekday[];
}

/** Eight hours around a break, from every half hour that fits the desk's day. A long day goes by whole hours. */
export function shiftsFor(settings: Settings): TimeRange[][] {
  const { opens } = settings;
  const length = 2 * HALF_SHIFT + BREAK;
  const isNonstop = openMinutes(settings) === MINUTES_PER_DAY;
  const slack = isNonstop ? MINUTES_PER_DAY - 60 : Math.max(0, openMinutes(settings) - length);
  const step = slack > 360 ? 60 : 30;
  return (
    Array.from({ length: Math.ceil(slack / step) + 1 }, (_, index) => opens + Math.min(slack, index * step))
      // On the roster, a start after midnight is the next day's, so a shift a week would fall on a closed day.
      .filter((start) => start < MINUTES_PER_DAY || (isNonstop && settings.days.length === 7))
      .map((start) => start % MINUTES_PER_DAY)
      .map((start) => [
        { from: start, to: start + HALF_SHIFT },
        { from: start + HALF_SHIFT + BREAK, to: start + length },
      ])
  );
}

/** The row that the roster would have. */
export function newcomer({ days, pay }: Post, language: Language, { site, hours }: Placement): Interpreter {
  return {
    ...WHENEVER_OPEN,
    ...pay,
    id: NEWCOMER,
    name: "A new interpreter",
    type: "full-time",
    languages: [language],
    days,
    hours,
    site,
    firstDay: null,
    lastDay: null,
    fixedCost: null,
    email: null,
    agency: null,
    tags: [],
    tagsUntil: [],
    onCall: null,
    callOutMinutes: null,
    callBack: null,
  };
}
