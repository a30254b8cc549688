// How long a visit takes and how often it comes back, among the words of a request.

import type { Settings } from "../settings.ts";
import { fold } from "../suggest.ts";
import type { Instant, IsoDate } from "../time.ts";
import { parseDuration } from "./duration.ts";
import { comingDay } from "./when.ts";
import type { Words } from "./words.ts";

/** Every week, until a day or for a number of weeks. With neither, the asker has yet to say. */
export interface Weekly {
  until?: IsoDate;
  weeks?: number;
}

const EVERY_WEEKDAY =
  /\b(?:(?:every|each) (mon|tues?|wed(?:nes|s)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|(mon|tues|wednes|thurs|fri|satur|sun)days)\b/gi;

/** "Every Tuesday" and "Tuesdays" each say two things, and a word is read only once. */
export function withWeeklySpelledOut(text: string): string {
  return text.replace(EVERY_WEEKDAY, (_, day, plural) =>
    `weekly ${day ?? plural}`.replace(/(nes|tur|mon|sun)$/i, "$1day"),
  );
}

const WEEKLY = /^(?:repeat(?:s|ing)? )?(?:weekly|(?:every|each|once a) week)$/;
const WEEKS = /^(?:for (?:the next )?)?(\d{1,3}) ?(?:weeks?|wks?|times|visits|x)$|^x ?(\d{1,3})$/;
const UNTIL = /^(?:until|till?|through|thru|ending) (.+)$/;

export function readWeekly(words: Words, settings: Settings, now: Instant): Weekly | undefined {
  if (!words.take((phrase) => WEEKLY.test(fold(phrase)))) return undefined;
  while (words.take((phrase) => WEEKLY.test(fold(phrase))));
  const until = words.take((phrase) => {
    const day = UNTIL.exec(fold(phrase))?.[1];
    return day !== undefined && comingDay(day, true, settings, now);
  });
  const weeks = words.take((phrase) => WEEKS.exec(fold(phrase))?.slice(1).find(Boolean));
  return { until, weeks: weeks === undefined ? undefined : Number(weeks) };
}

const AMOUNT = String.raw`(?:about )?(half an hour|(?:an|one) hour(?: and a half)?|[\d.]{1,3} ?(?:h|hrs?|hours?)(?: ?\d\d ?(?:m|mins?|minutes?))?|\d{1,3}[ -]?(?:m|mins?|minutes?))`;
const SAID_LENGTH = new RegExp(
  `^(?:for|takes|lasts|lasting|length) ${AMOUNT}$|^${AMOUNT} (?:long|visit|appointment|appt)$`,
);
const BARE_LENGTH = new RegExp(`^${AMOUNT}$`);

/** In minutes. A `bare` one, such as "90 min", could as well be how soon, so it is looked for only beside a time. */
export function readLength(words: Words, bare = false): number | undefined {
  return words.take((phrase) => {
    const amount = (bare ? BARE_LENGTH : SAID_LENGTH).exec(fold(phrase))?.slice(1).find(Boolean);
    if (!amount) return null;
    if (/^[\d.]/.test(amount)) return Math.round(parseDuration(amount.replace("-", " ")));
    return amount.startsWith("half") ? 30 : amount.endsWith("half") ? 90 : 60;
  });
}
