import { attempt } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import { dailyHours, parseDailyHours } from "../../domain/parse/daily-hours.ts";
import { parseDays } from "../../domain/parse/days.ts";
import { LONGEST_ROTATION, splitWeeks, weekNumbered } from "../../domain/parse/schedule.ts";
import { Unreadable, wordsOf } from "../../domain/parse/text.ts";
import type { DailyHours, Rotation } from "../../domain/records.ts";
import { addDays, daysBetween, type IsoDate, type TimeRange } from "../../domain/time.ts";
import { asCount } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { headingText } from "../header.ts";
import type { Row } from "../row.ts";
import { readBreaks, withoutBreaks } from "./breaks.ts";
import type { Tools } from "./layout.ts";
import type { Column } from "./roster-columns.ts";
import { type DayHours, hoursOnDays, joinHours, type Week } from "./roster-hours.ts";
import { readShift } from "./shift.ts";
import { saysOff } from "./week-grid.ts";

// Weeks that take turns: a row for each week, a column for each, or all of them under "hours".

type Turn = [week: number, days: DayHours[]];

const EVERY_WEEK = /^(both|all|any|every|each|weekly|fixed|none|no)( weeks?)?$/;
const FIRST_OF_TWO = /^(odd|every (other|second)|alternate|alternating|bi ?weekly|fortnightly)( weeks?)?$/;
const SECOND_OF_TWO = /^even( weeks?)?$/;
const ALL_WEEKS_IN_A_CELL = 2000;

export interface RotationReader {
  /** For a row that gives all of its weeks. Undefined for any other, and null if it is faulty. */
  whole(row: Row<Column>): Rotation | null | undefined;
  /** For a row whose days and hours hold only in some weeks. Undefined if they hold in all. */
  part(row: Row<Column>, week: Week): Rotation | null | undefined;
}

export function rotationReader({ moments, rows }: Tools<Column>, whenOpen: TimeRange[]): RotationReader {
  const weeksNamed = rows.flatMap(
    (row) => (row.has("week") && attempt(() => asWeeks(row.cell("week")))) || [],
  );
  const weeksInFile = unique(weeksNamed).reduce((most, week) => Math.max(most, week + 1), 2);
  const starts = unique(
    rows.filter((row) => row.has("week 1 begins")).map((row) => row.cell("week 1 begins")),
  );
  // Offices write the date once, if it is the same for everyone.
  const sharedStart = starts.length === 1 ? attempt(() => moments.date(starts[0] ?? "")) : null;

  const readBegins = (row: Row<Column>, week: number): IsoDate | null => {
    if (row.has("week 1 begins")) return row.optional("week 1 begins", moments.date);
    if (row.has("this week begins"))
      return row.optional("this week begins", (cell) => addDays(moments.date(cell), -7 * week));
    return (
      sharedStart ??
      row.fail(
        "week 1 begins",
        'The weeks take turns, but nothing says which is which. Give the date on which a first week begins, under "week 1 begins".',
      )
    );
  };

  const rotationOf = (row: Row<Column>, turns: Turn[], usualLength: number): Rotation | null => {
    const stated = row.optional("weeks in rotation", (cell) =>
      asCount(2, LONGEST_ROTATION)(String(cell).replace(/[ -]?(weeks?|wks?)$/i, "")),
    );
    const length = stated ?? usualLength;
    if (turns.some(([week]) => week >= length))
      return row.fail("weeks in rotation", "The row names a later week than this. Correct one of them.");
    const begins = readBegins(row, turns[0]?.[0] ?? 0);
    if (!begins) return null;
    row.note(`the weeks take turns, and repeat every ${length} weeks from ${begins}.`);
    const weeks = Array.from({ length }, (_, index) =>
      weekOf(
        row,
        [],
        turns.flatMap(([week, days]) => (week === index ? days : [])),
      ),
    );
    return { begins, weeks };
  };

  return {
    whole(row) {
      const isInHours = splitWeeks(String(row.cell("hours"))) !== null;
      if (!isInHours && row.cells("days in that week").every((cell) => String(cell).trim() === ""))
        return undefined;
      const usual = (isInHours ? null : readShift(row)) ?? whenOpen;
      const breaks = readBreaks(row);
      const turnOf = (week: number, text: string): Turn => [
        week,
        daysIn(text, usual).map(([day, hours]) => [day, withoutBreaks(hours, breaks)]),
      ];
      const turns = isInHours
        ? (row.optional(
            "hours",
            (cell) => splitWeeks(String(cell))?.map((each) => turnOf(...each)),
            ALL_WEEKS_IN_A_CELL,
          ) ?? [])
        : row.each("days in that week", (cell, heading) => turnOf(weekIn(heading), String(cell)));
      if (row.has("days") || row.has("week"))
        return row.fail("days", "The weeks name their own days. Leave the days and the week empty.");
      const named = [
        ...turns.map(([week]) => week),
        ...(isInHours ? [] : row.headings("days in that week").map(weekIn)),
      ];
      return rotationOf(row, turns, Math.max(1, ...named) + 1);
    },

    part(row, week) {
      const weeks = row.optional("week", asWeeks);
      if (!weeks?.length) return undefined;
      const days = hoursOnDays(week, whenOpen);
      return rotationOf(
        row,
        weeks.map((each) => [each, days]),
        weeksInFile,
      );
    },
  };
}

/** One person's rotation, with that of a further row, or with days that they work every week. */
export function joinRotation(row: Row<Column>, known: Rotation, more: Rotation | DayHours[]): Rotation {
  const { begins, weeks } = known;
  if (
    !Array.isArray(more) &&
    (more.weeks.length !== weeks.length || daysBetween(begins, more.begins) % (7 * weeks.length) !== 0)
  ) {
    row.fail(
      "week 1 begins",
      "An earlier row counts this person's weeks differently. Give all their rows the same first week and length.",
    );
    return known;
  }
  const daysOf = (week: DailyHours[] = []): DayHours[] =>
    hoursOnDays({ days: null, hours: null, hoursByDay: week });
  return {
    begins,
    weeks: weeks.map((week, index) =>
      weekOf(row, daysOf(week), Array.isArray(more) ? more : daysOf(more.weeks[index])),
    ),
  };
}

function weekOf(row: Row<Column>, known: DayHours[], added: DayHours[]): DailyHours[] {
  return dailyHours(joinHours(row, "days", known, added).filter(([, hours]) => hours.length > 0));
}

function weekIn(heading: string): number {
  return weekNumbered(/(?:week|wk) ?([1-8a-h])\b/.exec(headingText(heading))?.[1] ?? "1");
}

function daysIn(text: string, usual: TimeRange[]): DayHours[] {
  if (saysOff(text)) return [];
  const week = /\d/.test(text) ? parseDailyHours(text) : [{ days: parseDays(text), hours: usual }];
  return hoursOnDays({ days: null, hours: null, hoursByDay: week });
}

/** From `A`, `Week 2`, `1 & 3` or `odd`, counted from 0. None is every week. */
function asWeeks(cell: Cell): number[] {
  const words = wordsOf(String(cell)).join(" ");
  if (EVERY_WEEK.test(words)) return [];
  if (FIRST_OF_TWO.test(words)) return [0];
  if (SECOND_OF_TWO.test(words)) return [1];
  const labels = wordsOf(words.replace(/\b(weeks?|wks?|and\b)/g, " "));
  if (
    labels.length > 0 &&
    !/\w ?- ?\w$/.test(String(cell).replace(/(week|wk)-/i, "")) &&
    labels.every((label) => /^[1-8a-h]$/.test(label))
  )
    return unique(labels.map(weekNumbered));
  throw new Unreadable(String(cell), "is not a week of a rotation. Write A or B, 1 to 8, or both.");
}
