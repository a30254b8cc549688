import { dailyHours, namesDays } from "../../domain/parse/daily-hours.ts";
import { parseDays } from "../../domain/parse/days.ts";
import type { Interpreter } from "../../domain/records.ts";
import { MINUTES_PER_DAY, type TimeRange, type Weekday } from "../../domain/time.ts";
import { asDailyHours } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Office } from "../office.ts";
import type { Row } from "../row.ts";
import { readShift } from "./shift.ts";
import { dayColumns, readSchedule, type Schedule } from "./week-grid.ts";

type Column = "days" | "hours" | "start time" | "end time";
type Week = Pick<Interpreter, "days" | "hours" | "hoursByDay">;

/** Reads when someone works, from the columns for days and hours and from any schedule. Null is never. */
export function weekReader<C extends string>(
  headings: Cell[],
  office: Office,
): (row: Row<C | Column>, type: Interpreter["type"] | null) => { week: Week | null; gaps: Schedule["gaps"] } {
  const columns = dayColumns(headings, office);
  const whenOpen = [office.deskHours ?? { from: 0, to: MINUTES_PER_DAY }];
  return (row, type) => {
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

    const others = (stated.days ?? []).map((day): [Weekday, TimeRange[]] => [day, usual]);
    const byDay = dailyHours(
      [...new Map([...others, ...schedule.week])].filter(([, hours]) => hours.length > 0),
    );
    const [first] = byDay;
    if (!first) return { week: null, gaps: [] };
    const week =
      byDay.length > 1
        ? { days: null, hours: null, hoursByDay: byDay }
        : { days: first.days, hours: first.hours, hoursByDay: null };
    return { week, gaps: schedule.gaps };
  };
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
