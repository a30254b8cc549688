import { attempt } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import { addDays, type IsoDate, MINUTES_PER_DAY } from "../../domain/time.ts";
import type { WallTime } from "../moments.ts";
import type { Row } from "../row.ts";
import { asClockTime, isMidnight, splitStamp } from "../stamp.ts";
import { amountsTo, type Workday } from "./leave-amounts.ts";

// A calendar ends a day off at the next midnight. A database writes midnight after a last day that is off in full.
// Only the rest of the row, or of the file, can tell the two apart.

type Column = "until" | "start time" | "end time" | "amount" | "time unit" | "hours" | "all day event";

export interface Leave {
  start: WallTime & { date: IsoDate };
  end: WallTime;
  workday: Workday | undefined;
}

/** What midnight at the end of leave stands for: the moment of return, or the whole of a last day. */
type Meaning = "moment" | "day";

/** Gives a row's end, with a midnight that is the moment of return moved to the day that it closes. */
export function midnightReader<C extends string>(
  rows: Row<C | Column>[],
  leaveOn: (row: Row<C | Column>) => Leave | null,
): (row: Row<C | Column>, leave: Leave) => WallTime {
  let inFile: Meaning[] | undefined;
  const usual = (): Meaning | undefined => {
    inFile ??= unique(
      rows.flatMap((row) => {
        const leave = leaveOn(row);
        return (leave && endsAtMidnight(row, leave) && shownBy(row, leave)) || [];
      }),
    );
    return inFile.length === 1 ? inFile[0] : undefined;
  };
  return (row, leave) => {
    const { start, end } = leave;
    if (!end.date || end.date <= start.date || !endsAtMidnight(row, leave)) return end;
    const meaning = shownBy(row, leave) ?? usual() ?? (isFromACalendar(row) ? "moment" : undefined);
    if (meaning === "moment") return { date: addDays(end.date, -1), time: MINUTES_PER_DAY };
    if (!meaning)
      row.note(
        'the leave ends at 00:00, and all of that last date was taken off. If they are back on that date, head the column "return date".',
      );
    return end;
  };
}

/** Only a calendar has events that last all day, and only a moment has a time zone. */
function isFromACalendar<C extends string>(row: Row<C | Column>): boolean {
  const { offset, time } = splitStamp(row.cell("until"), false);
  const isConverted = time !== null && !isMidnight(time) && !row.has("end time");
  return row.has("all day event") || isConverted || Boolean(offset);
}

function endsAtMidnight<C extends string>(row: Row<C | Column>, { end }: Leave): boolean {
  if (row.has("end time")) return attempt(() => asClockTime(row.cell("end time"))) === 0;
  if (end.time !== null) return end.time === 0;
  const written = String(row.cell("until"));
  // A spreadsheet's bare serial number has no time of day.
  return /:|am/i.test(written) && isMidnight(splitStamp(written, false).time ?? "");
}

function shownBy<C extends string>(
  row: Row<C | Column>,
  { start, end, workday }: Leave,
): Meaning | undefined {
  if (!end.date) return undefined;
  const from = row.has("end time") ? attempt(() => asClockTime(row.cell("start time"))) : start.time;
  if (end.date === start.date) return from ? undefined : "day";
  const [isMoment, isDay] = [addDays(end.date, -1), end.date].map((last) =>
    amountsTo(row, start.date, last, workday),
  );
  if (isMoment !== isDay) return isMoment ? "moment" : "day";
  return from ? "moment" : undefined;
}
