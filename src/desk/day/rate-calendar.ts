import { type HolidayCalendar, holidayCalendar } from "../../domain/holidays.ts";
import { sum, unique } from "../../domain/lists.ts";
import type { NoticePeriod, Premium, Rate } from "../../domain/rate.ts";
import type { DailyHours } from "../../domain/records.ts";
import { weekdayHours } from "../../domain/schedule.ts";
import type { Instant, IsoDate, Span } from "../../domain/time.ts";
import {
  addDays,
  instantOf,
  joinSpans,
  MINUTE,
  MINUTES_PER_DAY,
  spansOutside,
  wallClock,
} from "../../domain/time.ts";
import type * as rules from "../../engine/office/rules/tariff.ts";
import type { Window } from "../../engine/office/rules/terms.ts";

const WEEKDAYS = [1, 2, 3, 4, 5];
const ALL_DAY = [{ from: 0, to: MINUTES_PER_DAY }];
/** Work that begins on one day is over within two more, and last night's hours reach into it. */
const NEAR_DAYS = [-1, 0, 1, 2];
/** How far back business time is counted, in days. */
const LONGEST_NOTICE = 400;

const calendars = new Map<string, HolidayCalendar>();

/** When a rate's premiums hold and its notice runs, around the day that opens at `opening`. */
export class RateCalendar {
  private readonly date: IsoDate;

  constructor(
    private readonly rate: Rate,
    private readonly opening: Instant,
    private readonly zone: string,
  ) {
    this.date = wallClock(opening, zone).date;
  }

  hoursOf(premium: Premium): Window[] {
    return this.windows(this.spansOf(premium));
  }

  noticeOf({ minutes, counted }: NoticePeriod): rules.NoticePeriod {
    if (counted === "clock") return { minutes, counted: null };
    const week = counted === "business hours" ? (this.rate.regularHours ?? []) : this.businessDays();
    const spans = NEAR_DAYS.flatMap((days) => this.openOn(days, week));
    for (let days = -2, found = 0; found < minutes * MINUTE && days > -LONGEST_NOTICE; days--) {
      const open = this.openOn(days, week);
      spans.push(...open);
      found += sum(open.map(({ start, end }) => end - start));
    }
    return { minutes, counted: this.windows(spans) };
  }

  private spansOf({ kind, hours, rise }: Premium): Span[] {
    if (kind === "holiday")
      return NEAR_DAYS.filter((days) => this.isHoliday(days)).map((days) => this.wholeDay(days));
    if (kind !== "off-hours") return NEAR_DAYS.flatMap((days) => this.spansOn(days, hours ?? []));
    // A weekend has its own price even if that is the lower one. A fee and a rate do not replace each other.
    const named = this.rate.premiums.filter(
      (other) => other.kind !== kind && (other.rise.form === "fee") === (rise.form === "fee"),
    );
    return spansOutside(
      NEAR_DAYS.map((days) => this.wholeDay(days)),
      [
        ...NEAR_DAYS.flatMap((days) => this.openOn(days, this.rate.regularHours ?? [])),
        ...named.flatMap((other) => this.spansOf(other)),
      ],
    );
  }

  /** The days of the regular hours. Hours that hold on every day say nothing about which are business days. */
  private businessDays(): DailyHours[] {
    const days = unique((this.rate.regularHours ?? []).flatMap((each) => each.days));
    return [{ days: days.length % 7 === 0 ? WEEKDAYS : days, hours: ALL_DAY }];
  }

  private openOn(days: number, week: readonly DailyHours[]): Span[] {
    const holidays = [days, days + 1].filter((each) => this.isHoliday(each));
    return spansOutside(
      this.spansOn(days, week),
      holidays.map((each) => this.wholeDay(each)),
    );
  }

  private spansOn(days: number, week: readonly DailyHours[]): Span[] {
    return weekdayHours(week, addDays(this.date, days)).map(({ from, to }) => ({
      start: this.at(days, from),
      end: this.at(days, to),
    }));
  }

  private wholeDay(days: number): Span {
    return { start: this.at(days, 0), end: this.at(days + 1, 0) };
  }

  private at(days: number, time: number): Instant {
    return instantOf(addDays(this.date, days), time, this.zone);
  }

  private isHoliday(days: number): boolean {
    const { holidays } = this.rate;
    const key = holidays.join("\n");
    const calendar = calendars.get(key) ?? holidayCalendar(holidays);
    calendars.set(key, calendar);
    return calendar(addDays(this.date, days)) !== null;
  }

  private windows(spans: readonly Span[]): Window[] {
    const minute = (instant: Instant): number => (instant - this.opening) / MINUTE;
    return joinSpans(spans).map(({ start, end }) => ({ from: minute(start), to: minute(end) }));
  }
}
