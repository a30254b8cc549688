import { groupBy, unique } from "../../domain/lists.ts";
import { dailyHours, namesDays } from "../../domain/parse/daily-hours.ts";
import { parseDays } from "../../domain/parse/days.ts";
import type { Interpreter } from "../../domain/records.ts";
import { MINUTES_PER_DAY, type TimeRange, type Weekday } from "../../domain/time.ts";
import { asDailyHours } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Office } from "../office.ts";
import type { Row } from "../row.ts";
import { readShift } from "./shift.ts";
import { dayColumns, readSchedule, saysOff, union, type WeekGrid } from "./week-grid.ts";

type Column = "days" | "hours" | "start time" | "end time";
export type Week = Pick<Interpreter, "days" | "hours" | "hoursByDay">;
type DayHours = [Weekday, TimeRange[]];

/** Reads when someone works, from the columns for days and hours and from any schedule. Null is never. */
export function weekReader<C extends string>(
  headings: Cell[],
  office: Office,
): (row: Row<C | Column>, type: Interpreter["type"] | null) => { week: Week | null; gaps: WeekGrid["gaps"] } {
  const columns = dayColumns(headings, office);
  const whenOpen = [office.deskHours ?? { from: 0, to: MINUTES_PER_DAY }];
  return (row, type) => {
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
}

/** One person's week, with the days of a further row. Null if either does not say which days it is about. */
export function joinWeeks<C extends string>(
  row: Row<C | "days" | "hours">,
  week: Week,
  more: Week,
): Week | null {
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
  const overlaps = ([day, hours]: DayHours): boolean =>
    known.some(
      ([other, ranges]) =>
        other === day && ranges.some((a) => hours.some((b) => a.from < b.to && b.from < a.to)),
    );
  if (added.some(overlaps))
    row.fail(
      "days",
      "An earlier row gives this person other hours at the same time on this day. Keep one of them.",
    );
  return weekFrom(
    [...groupBy([...known, ...added], ([day]) => day)].map(([day, alike]) => [
      day,
      union(alike.map(([, hours]) => hours)),
    ]),
  );
}

function hoursOnDays({ days, hours, hoursByDay }: Week): DayHours[] {
  const week = hoursByDay ?? (days && hours ? [{ days, hours }] : []);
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
function isDayOff<C extends string>(row: Row<C | Column>): boolean {
  const cell = row.cell(row.has("start time") ? "start time" : "hours");
  return row.has("days") && saysOff(cell) && (String(cell) !== "0" || !row.has("end time"));
}

function readStated<C extends string>(row: Row<C | Column>): Week {
  const days = row.optional("days", (cell) => parseDays(String(cell)));
  const text = String(row.cell("hours"));
  if (!/\d/.test(text) || !namesDays(text)) return { days, hours: readShift(row), hoursByDay: null };

  const hoursByDay = row.optional("hours", asDailyHours);
  if (days && hoursByDay?.some((each) => each.days.some((day) => !days.includes(day))))
    row.fail("days", "The hours name a day that is not among these. Add it, or leave the days empty.");
  return { days, hours: null, hoursByDay };
}
