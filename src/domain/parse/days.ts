import type { Weekday } from "../time.ts";
import { tidy, Unreadable } from "./text.ts";

export const WEEKDAY_NAMES = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** The registrar's letters, in which R is Thursday and U is Sunday. */
const LETTERS: Record<string, Weekday> = { m: 1, t: 2, w: 3, r: 4, f: 5, u: 7 };
const RUN_TOGETHER = /mon|tue|wed|thu|fri|sat|sun|mo|tu|we|th|fr|sa|su|[mtwrfsu]/g;

/** Sorted, from `Mon-Fri`, `Fri-Mon`, `M W F`, `MTWThF`, `Tuesdays and Thursdays`, `weekends` or `daily`. */
export function parseDays(text: string): Weekday[] {
  const parts = tidy(text)
    .toLowerCase()
    .replace(/\bweek ?days?\b/g, "mon-fri")
    .replace(/\bweek ?ends?\b/g, "sat-sun")
    .replace(/\b(daily|every ?day|all( days| week)?|any( day)?|7 days( a week)?)\b/g, "mon-sun")
    // A lone T is Tuesday, but one that follows Wednesday or another T is Thursday.
    .replace(/(?<=(?:\b|^[mt]+)[wt][ ,;/-]{0,2})t(?=f?\b)/g, "th")
    .replace(/\.? ?(-+|\bto\b|\bthrough\b|\bthru\b) ?/g, "-")
    .split(/[ ,;/&+|.]+/)
    .filter((part) => part !== "" && part !== "and" && part !== "only");
  const days = parts.map(daysIn);
  if (parts.length === 0 || days.includes(null)) {
    throw new Unreadable(
      text,
      "is not a list of days. Write it like Mon-Fri or Mon, Wed, Sat; S alone could be either day of the weekend.",
    );
  }
  return [...new Set(days.flatMap((part) => part ?? []))].sort((a, b) => a - b);
}

/** `Mon-Fri` or `Mon, Wed, Fri-Sun`, which `parseDays` reads back. */
export function formatDays(days: readonly Weekday[]): string {
  const short = (day: Weekday): string => WEEKDAY_NAMES[day - 1]?.slice(0, 3) ?? "";
  const firsts = [...new Set(days)].sort((a, b) => a - b).filter((day) => !days.includes(day - 1));
  return firsts
    .map((first) => {
      let last = first;
      while (days.includes(last + 1)) last++;
      return last === first
        ? short(first)
        : `${short(first)}${last === first + 1 ? ", " : "-"}${short(last)}`;
    })
    .join(", ");
}

/** The day that a lower-case word of two letters or more begins to spell. */
export function weekdayNamed(word: string): Weekday | null {
  const stem = word.replace(/(?<=day|wed)s$/, "");
  const index = WEEKDAY_NAMES.findIndex((name) => name.toLowerCase().startsWith(stem));
  return stem.length >= 2 && index >= 0 ? index + 1 : null;
}

function dayNamed(word: string): Weekday | null {
  return word.length === 1 ? (LETTERS[word] ?? null) : weekdayNamed(word);
}

function daysIn(part: string): Weekday[] | null {
  const words = dayNamed(part) || part.includes("-") ? part.split("-") : (part.match(RUN_TOGETHER) ?? []);
  const days = words.map(dayNamed).filter((day) => day !== null);
  if (days.length < words.length || words.join("") !== part.replaceAll("-", "")) return null;

  const [first, last] = days;
  // Two days with a dash are a range; "M-W-F" is a list.
  if (!part.includes("-") || days.length !== 2 || !first || !last) return days;
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => ((first - 1 + step) % 7) + 1);
}
