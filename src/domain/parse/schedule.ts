import { groupBy } from "../lists.ts";
import type { DailyHours, DatedHours, Interpreter, Rotation } from "../records.ts";
import type { IsoDate, TimeRange } from "../time.ts";
import { formatHours, parseHours } from "./clock.ts";
import { formatDailyHours } from "./daily-hours.ts";
import { tidy, Unreadable } from "./text.ts";

// The parts of a roster row that change with the date, each as it is written in one cell.

export const LONGEST_ROTATION = 8;

const WEEK_LABEL = /\b(?:week|wk)\.? ?([1-8a-h])\b[ :=-]*/i;
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
const DATE = String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|\d\d?[- ]${MONTH}[- ](?:\d{4}|\d\d)|${MONTH} \d\d?(?:st|nd|rd|th)?,? \d{4}`;
const A_DATE = new RegExp(String.raw`(?<![\w:.-])(${DATE})(?![\d/.-]|:\d)`, "i");
const SEPARATORS = /^[ ,;:]+|[ ,;]+$/g;

/** From 0, for a week that is called 1 or A. */
export function weekNumbered(label: string): number {
  return /\d/.test(label) ? Number(label) - 1 : label.toLowerCase().charCodeAt(0) - "a".charCodeAt(0);
}

/** Takes `Week 1: Mon 08:00-16:00; Week 2: off` apart. Null for a text that does not begin with a week. */
export function splitWeeks(text: string): [week: number, text: string][] | null {
  const [before, ...parts] = oneList(text).split(WEEK_LABEL);
  if (before !== "" || parts.length === 0) return null;
  return parts.flatMap((label, index) =>
    index % 2 === 0 ? [[weekNumbered(label), (parts[index + 1] ?? "").replace(SEPARATORS, "")]] : [],
  );
}

export function formatRotation({ weeks }: Rotation): string {
  const say = (week: DailyHours[]): string => (week.length > 0 ? formatDailyHours(week) : "off");
  return weeks.map((week, index) => `Week ${index + 1}: ${say(week)}`).join("; ");
}

/**
 * From `2027-01-11, 2027-01-13 08:00-16:00; 2027-01-14 10:00-18:00`. Hours hold for the dates before them, and
 * dates with none after them get null.
 */
export function parseDatedHours(
  text: string,
  readDate: (text: string) => IsoDate,
): { date: IsoDate; hours: TimeRange[] | null }[] {
  const [before, ...parts] = oneList(text).split(A_DATE);
  if (before !== "" || parts.length === 0)
    throw new Unreadable(text, "is not a date. Write it with its year, like 2027-01-12.");
  const found: ReturnType<typeof parseDatedHours> = [];
  let hours: TimeRange[] | null = null;
  for (let at = parts.length - 2; at >= 0; at -= 2) {
    const after = parts[at + 1] ?? "";
    if (/^ ?(-|to|through|thru) ?$/i.test(after))
      throw new Unreadable(text, "is a range of dates. List each date, or give a first day and a last day.");
    const written = after.replace(SEPARATORS, "");
    if (written !== "") hours = parseHours(written);
    else if (after.includes(";")) hours = null;
    found.unshift({ date: readDate(parts[at] ?? ""), hours });
  }
  return found;
}

export function formatDatedHours(dates: readonly DatedHours[]): string {
  return [...groupBy(dates, ({ hours }) => formatHours(hours))]
    .map(([hours, alike]) => `${alike.map(({ date }) => date).join(", ")} ${hours}`)
    .join("; ");
}

/** `certified until 2026-12-31; female` */
export function formatTags({ tags, tagsUntil }: Pick<Interpreter, "tags" | "tagsUntil">): string {
  return tags
    .map((tag) => {
      const until = tagsUntil.find((each) => each.tag === tag)?.until;
      return until ? `${tag} until ${until}` : tag;
    })
    .join("; ");
}

function oneList(text: string): string {
  return tidy(text.trim().replace(/[\r\n]+/g, ";"));
}
