import { isDeepStrictEqual } from "node:util";
import { groupBy, unique } from "../../domain/lists.ts";
import { dailyHours, namesDays, WEEK } from "../../domain/parse/daily-hours.ts";
import { parseDays } from "../../domain/parse/days.ts";
import type { Interpreter } from "../../domain/records.ts";
import type { TimeRange, Weekday } from "../../domain/time.ts";
import { asDailyHours } from "../cells.ts";
import type { Row } from "../row.ts";
import { readBreaks, withoutBreaks } from "./breaks.ts";
import type { Tools } from "./layout.ts";
import type { Column } from "./roster-columns.ts";
import { readShift } from "./shift.ts";
import { dayColumns, readSchedule, saysOff, union, type WeekGrid } from "./week-grid.ts";

export type Week = Pick<Interpreter, "days" | "hours" | "hoursByDay">;
export type DayHours = [Weekday, TimeRange[]];
type WeekReader = (
  row: Row<Column>,
  type: Interpreter["type"] | null,
) => { week: Week | null; gaps: WeekGrid["gaps"] };

/** Reads someone's week, from the columns for days, hours and breaks, and from any grid. Null is never. */
export function weekReader({ headings, office }: Tools<Column>, whenOpen: TimeRange[]): WeekReader {
  const columns = dayColumns(headings, office);
  const readWhole: WeekReader = (row, type) => {
    if (isDayOff(row)) return { week: null, gaps: [] };
    const stated = readStated(row);
    const usual = stated.hours ?? whenOpen;
    const schedule = readSchedule(row, columns, usual);
    if (!schedule) {
      if (columns.length === 0 || stated.days || stated.hours || stated.hoursByDay)
        return { week: stated, gaps: [] };
      row.note("the schedule is empty, so this agency interpreter can be booked on any day.");
      return { week: type === "full-time" ? null : stated, gaps: [] };
    }
    if (columns.some(({ date }) => date))
      row.note(
        "the schedule's weekdays repeat every week, even after its last date. If a date has fewer hours than usual for that weekday, the difference becomes time off.",
      );

    const others = (stated.days ?? []).map((day): DayHours => [day, usual]);
    const week = weekFrom([...new Map([...others, ...schedule.week])]);
    return { week, gaps: week ? schedule.gaps : [] };
  };
  return (row, type) => {
    const { week, gaps } = readWhole(row, type);
    return { week: week && lessBreaks(row, week, whenOpen), gaps };
  };
}

function lessBreaks(row: Row<Column>, week: Week, whenOpen: TimeRange[]): Week | null {
  const breaks = readBreaks(row);
  if (breaks.length === 0) return week;
  const shorter = week.hoursByDay
    ? weekFrom(hoursOnDays(week).map(([day, hours]) => [day, withoutBreaks(hours, breaks)]))
    : { ...week, hours: withoutBreaks(week.hours ?? whenOpen, breaks) };
  if (shorter?.hours?.length === 0)
    return row.fail("break", "The break leaves no hours to work. Check both.");
  if (!week.hours && !week.hoursByDay)
    row.note("there is a break but no hours, so the hours are the desk's present ones, less the break.");
  else if (isDeepStrictEqual(shorter, week))
    row.note("the break is outside the hours, so it changes nothing.");
  return shorter;
}

/** One person's week, with the days of a further row. Null if either does not say which days it is about. */
export function joinWeeks(row: Row<Column>, week: Week, more: Week): Week | null {
  const namesItsDays = row.has("days") || namesDays(String(row.cell("hours")));
  if (!namesItsDays || [week, more].some(({ days, hoursByDay }) => !days && !hoursByDay)) return null;
  const [known, added] = [hoursOnDays(week), hoursOnDays(more)];
  if (known.length === 0 && added.length === 0)
    return { ...week, days: unique([...(week.days ?? []), ...(more.days ?? [])]).sort((a, b) => a - b) };
  if (known.length === 0 || added.length === 0) {
    row.fail(
      "hours",
      "Only some of this person's days have hours, so the others could be days off. Give each its hours, or write OFF.",
    );
    return week;
  }
  return weekFrom(joinHours(row, "days", known, added));
}

/** Hours by weekday or by date. Two for one day make a split shift, and must not overlap. */
export function joinHours<Day>(
  row: Row<Column>,
  column: Column,
  known: [Day, TimeRange[]][],
  added: [Day, TimeRange[]][],
): [Day, TimeRange[]][] {
  const overlaps = ([day, hours]: [Day, TimeRange[]]): boolean =>
    known.some(
      ([other, ranges]) =>
        other === day && ranges.some((a) => hours.some((b) => a.from < b.to && b.from < a.to)),
    );
  if (added.some(overlaps))
    row.fail(
      column,
      "An earlier row gives this person other hours at the same time on this day. Keep one of them.",
    );
  return [...groupBy([...known, ...added], ([day]) => day)].map(([day, alike]) => [
    day,
    union(alike.map(([, hours]) => hours)),
  ]);
}

/** With `usual`, a week that names no hours has those, and one that names no days has them all. */
export function hoursOnDays({ days, hours, hoursByDay }: Week, usual?: TimeRange[]): DayHours[] {
  const stated = days && hours ? [{ days, hours }] : [];
  const week = hoursByDay ?? (usual ? [{ days: days ?? WEEK, hours: hours ?? usual }] : stated);
  return week.flatMap((each) => each.days.map((day): DayHours => [day, each.hours]));
}

function weekFrom(days: DayHours[]): Week | null {
  const byDay = dailyHours(days.filter(([, hours]) => hours.length > 0));
  const [first] = byDay;
  if (!first) return null;
  return byDay.length > 1
    ? { days: null, hours: null, hoursByDay: byDay }
    : { days: first.days, hours: first.hours, hoursByDay: null };
}

/** In a row for one weekday, OFF stands where its hours would. A start of 0 is midnight. */
function isDayOff(row: Row<Column>): boolean {
  const cell = row.cell(row.has("start time") ? "start time" : "hours");
  return row.has("days") && saysOff(cell) && (String(cell) !== "0" || !row.has("end time"));
}

function readStated(row: Row<Column>): Week {
  const days = row.optional("days", (cell) => parseDays(String(cell)));
  const text = String(row.cell("hours"));
  if (!/\d/.test(text) || !namesDays(text)) return { days, hours: readShift(row), hoursByDay: null };

  const hoursByDay = row.optional("hours", asDailyHours);
  if (days && hoursByDay?.some((each) => each.days.some((day) => !days.includes(day))))
    row.fail("days", "The hours name a day that is not among these. Add it, or leave the days empty.");
  return { days, hours: null, hoursByDay };
}
