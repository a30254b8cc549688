import { namedDay, parseCalendarDay } from "../../domain/calendar.ts";
import { attempt, InputError } from "../../domain/errors.ts";
import { parseHours, parseTypedHours } from "../../domain/parse/clock.ts";
import { tidy } from "../../domain/parse/text.ts";
import type { Absence } from "../../domain/records.ts";
import type { Settings } from "../../domain/settings.ts";
import { didYouMean } from "../../domain/suggest.ts";
import { addDays, type Instant } from "../../domain/time.ts";

const MOST_WORDS = 20;

/** `[NAME] DAY [to DAY] [HOURS]`. Each part may be several words long, so every way to cut them is tried. */
export function readTimeOff(
  text: string,
  settings: Settings,
  now: Instant,
): Omit<Absence, "id"> & { who?: string } {
  const words = tidy(text)
    .replaceAll('"', "")
    .split(" ")
    .filter((word) => !/^(on|from|sick|)$/i.test(word));
  if (words.length === 0) words.push("today");
  const daysOf = (typed: string): Pick<Absence, "date" | "until"> | null => {
    const [first = "", last, ...more] = typed.split(/ (?:to|until|through|-) |(?<=[a-z])-(?=[a-z])/i);
    const [date, until] = [first, last ?? first].map((day) =>
      attempt(() => parseCalendarDay(day, settings, now)),
    );
    if (!date || !until || more.length > 0) return null;
    // Typed on a Monday, "friday to tuesday" means the Tuesday after.
    const isNextWeek = until < date && namedDay(last ?? "", settings, now) !== null;
    return { date, until: isNextWeek ? addDays(until, 7) : until === date ? null : until };
  };

  for (let start = 0; start < words.length && words.length <= MOST_WORDS; start++) {
    for (let end = words.length; end > start; end--) {
      const days = daysOf(words.slice(start, end).join(" "));
      const rest = words.slice(end).join(" ");
      const hours = days && rest ? attempt(() => parseHours(rest)) : null;
      const who = words.slice(0, start).join(" ");
      if (hours) parseTypedHours(rest);
      if (days && (hours || !rest) && !/ (to|until|through|-)$/i.test(who))
        return { ...days, hours, ...(who && { who }) };
    }
  }
  const hint = didYouMean(words.at(-1) ?? "", ["today", "tomorrow"]);
  throw new InputError(
    `I cannot tell which day that is.${hint} Write, for example: off today, off mon to wed, or off 2027-01-12 12:00-16:00.`,
  );
}
