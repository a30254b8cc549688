// The day and the time among the words of a request. To miss one is to send an interpreter on the wrong day, so
// whatever looks like one and is not understood leaves the whole in doubt.

import { namedDay, parseCalendarDay, serviceDay } from "../calendar.ts";
import { attempt } from "../errors.ts";
import type { Settings } from "../settings.ts";
import { fold } from "../suggest.ts";
import {
  addDays,
  type ClockTime,
  daysBetween,
  type Instant,
  type IsoDate,
  MINUTE,
  wallClock,
  weekdayOf,
} from "../time.ts";
import { readingsOf } from "./clock.ts";
import { weekdayNamed } from "./days.ts";
import { parseDuration } from "./duration.ts";
import { ASIDE, distantDate, type Sign, signAmong, TOMORROW } from "./time-signs.ts";
import { isDeskHour, visitTime } from "./visit-time.ts";
import type { Words } from "./words.ts";

export interface When {
  date?: IsoDate;
  time?: ClockTime;
}

export interface WhenReading extends When {
  /** Whether this is all that was said of when. Ask once the other words that mean something have been taken. */
  isSure(isEmergency: boolean): boolean;
}

/** A later date is more likely a birth date with a short year. */
const MOST_DAYS_AHEAD = 366;
const CLOCK =
  /^(?:at |@ ?)?(\d{1,2}(?::\d\d|h\d\d)|\d{1,2}(?:[:.]?\d\d)? ?[ap]\.?m|\d{1,2}:\d\d ?[ap]|\d{4} ?h(?:rs?|ours)?|(?:12 )?noon|midday)$/;
const CLOCK_AFTER_AT = /^(?:at |@ ?)(\d{4}|\d{1,2}\.\d\d)$/;
const HOUR = /^(?:at |@ ?)(\d{1,2})(?: o'?clock)?$|^(\d{1,2}) o'?clock$/;
const FROM_NOW = /^in (?:about )?(half an|an?|one|[\d.]+) ?(m|mins?|minutes?|h|hrs?|hours?)$/;
const PART_OF_DAY = /^(?:(?:this|in the|at) )?(morning|afternoon|evening|night|tonight)$/;
const HOURS_OF: Record<string, [from: number, to: number]> = {
  morning: [0, 12],
  afternoon: [12, 18],
  evening: [16, 24],
  night: [17, 24],
  tonight: [17, 24],
};

export function readWhen(words: Words, settings: Settings, now: Instant): WhenReading {
  const take = <T>(read: (phrase: string) => T | null | undefined | false): T | undefined =>
    words.take((phrase) => read(fold(phrase)));
  const today = wallClock(now, settings.timezone).date;

  while (take((phrase) => ASIDE.test(phrase)));
  const distant = distantDate(Number(today.slice(0, 4)));
  // By itself it is a birth date, but beside a time it may be the day, mistyped.
  const hasDistantDate = take((phrase) => distant.test(phrase)) ?? false;

  const delay = take(minutesFromNow);
  const clock = take((phrase) => (CLOCK.exec(phrase) ?? CLOCK_AFTER_AT.exec(phrase))?.[1]);
  const hour = clock ? undefined : take((phrase) => HOUR.exec(phrase)?.slice(1).find(Boolean));
  const written = clock ?? hour;
  const part = written ? take((phrase) => PART_OF_DAY.exec(phrase)?.[1]) : undefined;
  const day = take((phrase) => {
    const date = comingDay(phrase, written !== undefined, settings, now);
    return date !== null && { date, isToday: phrase === "today" };
  });
  // The same day may be given twice, as in "wed 1/13".
  if (day)
    take(
      (phrase) =>
        comingDay(phrase, true, settings, now) === day.date ||
        (phrase.length >= 3 && weekdayNamed(phrase) === weekdayOf(day.date)),
    );

  const time = written
    ? (attempt(() => timeOf(written, part, settings)) ?? undefined)
    : day && take((phrase) => bareTime(phrase, settings));
  const when: When =
    delay === undefined ? { date: day?.date, time } : wallClock(now + delay * MINUTE, settings.timezone);

  // "At 5" may as well be a ward, so an hour alone needs a day, and the desk must be open then.
  const isClear =
    time !== undefined &&
    (hour === undefined || part !== undefined || (day !== undefined && isDeskHour(settings, time)));
  const saysNothingElse = written === undefined && time === undefined && (day?.isToday ?? true);
  const isWhole =
    saysNothingElse || (isClear && delay === undefined && (day !== undefined || !hasDistantDate));
  return {
    ...when,
    isSure(isEmergency) {
      const sign = signAmong(words.left().map(({ word }) => fold(word)));
      const tolerated: (Sign | null)[] =
        when.time !== undefined ? [null] : isEmergency ? [null, "faint", "possible"] : [null, "faint"];
      return isWhole && tolerated.includes(sign);
    },
  };
}

function minutesFromNow(phrase: string): number | undefined {
  const [, amount, unit] = FROM_NOW.exec(phrase) ?? [];
  if (!amount) return undefined;
  const number = amount === "half an" ? "0.5" : /^\d/.test(amount) ? amount : "1";
  return Math.round(parseDuration(`${number} ${unit}`));
}

function timeOf(written: string, part: string | undefined, settings: Settings): ClockTime | undefined {
  const hours = HOURS_OF[part ?? ""];
  if (!hours) return visitTime(settings, written);
  return readingsOf(written).find((time) => hours[0] * 60 <= time && time < hours[1] * 60);
}

/** Beside a day, 1430 is a time if a visit could begin then. */
function bareTime(phrase: string, settings: Settings): ClockTime | false {
  if (!/^\d{3}[05]$/.test(phrase)) return false;
  const time = visitTime(settings, phrase);
  return isDeskHour(settings, time) && time;
}

/** A date that is not soon to come could be a birth date, and is never kept. */
export function comingDay(
  phrase: string,
  hasTime: boolean,
  settings: Settings,
  now: Instant,
): IsoDate | null {
  const today = wallClock(now, settings.timezone).date;
  const text = phrase.replace(/^on /, "").replace(TOMORROW, "tomorrow");
  if (/^(the )?day after tomorrow$/.test(text)) return addDays(today, 2);
  const dayOfMonth = /^the (\d{1,2})(?:st|nd|rd|th)$/.exec(text)?.[1];
  if (dayOfMonth) {
    const coming = Array.from({ length: 31 }, (_, ahead) => addDays(today, ahead));
    return coming.find((date) => Number(date.slice(8)) === Number(dayOfMonth)) ?? null;
  }
  // With no time beside them, "sat 88" and "pain 8/10" are about the patient.
  if (/^\d+$/.test(text) || (!hasTime && /^(mon|thu|sat|sun|\d+\/\d+)$/.test(phrase))) return null;
  if (!/\d/.test(text) && !namedDay(text, settings, now)) return null;
  const date = parseCalendarDay(text.replace(/\bthe /, ""), settings, now);
  return date >= serviceDay(settings, now) && daysBetween(today, date) <= MOST_DAYS_AHEAD ? date : null;
}
