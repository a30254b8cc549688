import type { Absence, Interpreter } from "../../domain/records.ts";
import { type Schedule, WHENEVER_OPEN } from "../../domain/schedule.ts";
import { type IsoDate, MINUTES_PER_DAY } from "../../domain/time.ts";
import type { Row } from "../row.ts";
import type { Tools } from "./layout.ts";
import type { Column } from "./roster-columns.ts";
import { datesReader, isDated, joinDates } from "./roster-dates.ts";
import { hoursOnDays, joinWeeks, weekReader } from "./roster-hours.ts";
import { joinRotation, rotationReader } from "./roster-rotation.ts";

export interface RowSchedule {
  /** Null is never. */
  schedule: Schedule | null;
  gaps?: Omit<Absence, "id">[];
  /** The date of a row that is about one date. */
  date?: IsoDate;
}

export interface Schedules {
  read(row: Row<Column>, type: Interpreter["type"] | null): RowSchedule;
  /** One person's schedule with that of a further row. Null if the two do not add up to one. */
  join(row: Row<Column>, known: Schedule, more: Schedule): Schedule | null;
}

/** Reads when someone works, whichever of its shapes a row has. */
export function schedulesIn(tools: Tools<Column>): Schedules {
  const whenOpen = [tools.office.deskHours ?? { from: 0, to: MINUTES_PER_DAY }];
  const readWeek = weekReader(tools, whenOpen);
  const readDates = datesReader(tools, whenOpen);
  const rotations = rotationReader(tools, whenOpen);
  return {
    read(row, type) {
      if (isDated(row)) {
        const { date, worked } = readDates(row);
        row.note(
          "someone with dates works on those dates only. Import the next schedule before they run out.",
        );
        return {
          schedule: worked.length > 0 ? { ...WHENEVER_OPEN, dates: worked } : null,
          date,
        };
      }
      const whole = rotations.whole(row);
      if (whole !== undefined)
        return {
          schedule: whole?.weeks.some((week) => week.length > 0)
            ? { ...WHENEVER_OPEN, rotation: whole }
            : null,
        };
      const { week, gaps } = readWeek(row, type);
      if (!week) return { schedule: null };
      const rotation = rotations.part(row, week);
      if (rotation === undefined) return { schedule: { ...WHENEVER_OPEN, ...week }, gaps };
      return { schedule: rotation && { ...WHENEVER_OPEN, rotation } };
    },

    join(row, known, more) {
      if (known.dates && more.dates) return { ...known, dates: joinDates(row, known.dates, more.dates) };
      if (known.dates || more.dates) {
        row.fail("dates", "Only some of this person's rows have a date. Give each of them one, or none.");
        return known;
      }
      const [first, second] = known.rotation ? [known, more] : [more, known];
      if (first.rotation)
        return {
          ...WHENEVER_OPEN,
          rotation: joinRotation(row, first.rotation, second.rotation ?? hoursOnDays(second, whenOpen)),
        };
      const week = joinWeeks(row, known, more);
      return week && { ...WHENEVER_OPEN, ...week };
    },
  };
}
