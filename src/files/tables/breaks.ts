import { attempt } from "../../domain/errors.ts";
import { parseSlot, sidesOf } from "../../domain/parse/clock.ts";
import { parseDuration } from "../../domain/parse/duration.ts";
import { tidy, Unreadable } from "../../domain/parse/text.ts";
import { MINUTES_PER_DAY, NOON, rangesOutside, type TimeRange } from "../../domain/time.ts";
import { asFlag } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Row } from "../row.ts";
import { asClockTime } from "../stamp.ts";
import { timeAsWritten } from "./shift.ts";

type Column = "break" | "break start" | "break end";

/** A break, as each range that it could be: a bare 1:00 may be 13:00, and 02:00 may be in the night after. */
export type Break = TimeRange[];

/** Anything longer is a typo, or a time of day where a length was expected. */
const LONGEST_BREAK = 240;
/** No break lasts a minute or two, so a bare 0.5 or 1 is in hours. */
const MOST_HOURS = 2;
const BREAK = "(un)?(paid )?(meal|lunch|dinner|rest|break)( break| period)?( ?\\d)?";
const HEADINGS: [Column, RegExp][] = [
  ["break start", new RegExp(`^(${BREAK} (start|starts|from|out|at)( time)?|(start of|out for) ${BREAK})$`)],
  ["break end", new RegExp(`^(${BREAK} (end|ends|to|until|in|return)( time)?|(end of|back from) ${BREAK})$`)],
  [
    "break",
    new RegExp(
      `^((scheduled|am|pm|morning|afternoon) )?${BREAK}s?( (times?|hours|minutes|length|duration|window|paid|unpaid))*$`,
    ),
  ],
];

export function breakColumn(heading: string, cells: Cell[]): Column | undefined {
  const column = HEADINGS.find(([, pattern]) => pattern.test(heading))?.[0];
  const isTimeOfDay = (cell: Cell): boolean =>
    /:|[ap]m/i.test(String(cell)) && (attempt(() => asClockTime(cell)) ?? 0) > LONGEST_BREAK;
  return column === "break" && cells.some(isTimeOfDay) ? "break start" : column;
}

/** The breaks that have a time. One that has only a length is taken between patients, and moves no hours. */
export function readBreaks<C extends string>(row: Row<C | Column>): Break[] {
  const stated = row.each("break", asBreaksOrLength);
  const timed = stated.filter((each) => typeof each !== "number").flat();
  const length = stated.find((each): each is number => typeof each === "number" && each > 0);
  if (!row.has("break start") && !row.has("break end")) {
    if (length && timed.length === 0)
      row.note(
        "the break has no time, so no hours are kept free for it. To keep them, write it like 12:00-12:30.",
      );
    return timed;
  }
  const start = row.required("break start", timeAsWritten, "the break's start as well as its end");
  if (start === null) return timed;
  const own =
    length && !row.has("break end")
      ? row.optional("break start", (cell) => readings(isBare(start), asClockTime(cell), length))
      : row.required(
          "break end",
          (cell) => between(start, timeAsWritten(cell)),
          "the break's end or its length",
        );
  return own ? [...timed, own] : timed;
}

export function withoutBreaks(hours: TimeRange[], breaks: Break[]): TimeRange[] {
  const isInside = (gap: TimeRange): boolean => hours.some(({ from, to }) => from < gap.to && gap.from < to);
  return rangesOutside(
    hours,
    breaks.flatMap((each) => each.find(isInside) ?? []),
  );
}

function asBreaksOrLength(cell: Cell): Break[] | number {
  const text = tidy(
    String(cell)
      .trim()
      .replace(/[\r\n]+/g, ";"),
  ).replace(/ ?\(?\b(un)?paid\)?$/i, "");
  const slots = text.split(/ ?(?:[,;&]|\band\b) ?/).map(sidesOf);
  if (slots.every((sides) => sides !== null)) return slots.map((sides) => between(...sides));
  const [, long = "", start] = /^(.+) (?:at|@|from) (.+)$/i.exec(text) ?? [];
  if (start) return [readings(isBare(start), asClockTime(start), parseDuration(long))];
  if (/^(none|no (break|lunch|meal))$/i.test(text)) return 0;
  const isTaken = /^(|varies|flexible|floating)$/i.test(text) || attempt(() => asFlag(text));
  const length =
    attempt(() => parseDuration(text, Number(text) <= MOST_HOURS ? 60 : 1)) ??
    (isTaken === null ? null : Number(isTaken));
  if (length !== null && length <= LONGEST_BREAK) return length;
  throw new Unreadable(String(cell), "is not a break. Write its start and its end, like 12:00-12:30.");
}

function between(start: string, end: string): Break {
  const { time, minutes } = parseSlot(start, end);
  if (minutes > 0 && minutes <= LONGEST_BREAK)
    return readings(isBare(start) && !/[a-z]/i.test(end), time, minutes);
  throw new Unreadable(`${start}-${end}`, "is not a break. Check both times, and write it like 12:00-12:30.");
}

function isBare(time: string): boolean {
  return /^\s*([1-9]|1[0-2])([:.]\d\d)*\s*$/.test(time);
}

function readings(isEitherHalf: boolean, time: number, minutes: number): Break {
  const step = isEitherHalf ? NOON : MINUTES_PER_DAY;
  return Array.from({ length: (2 * MINUTES_PER_DAY) / step }, (_, turn) => {
    const from = (time % step) + turn * step;
    return { from, to: from + minutes };
  });
}
