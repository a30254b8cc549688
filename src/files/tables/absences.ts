import { wordsOf } from "../../domain/parse/text.ts";
import type { Absence } from "../../domain/records.ts";
import {
  addDays,
  type ClockTime,
  daysBetween,
  type IsoDate,
  MINUTES_PER_DAY,
  type TimeRange,
} from "../../domain/time.ts";
import { asId } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { type Hazard, RECURRENCE } from "../hazards.ts";
import type { Moments, WallTime } from "../moments.ts";
import type { Row } from "../row.ts";
import { asClockTime, splitSpan, splitStamp } from "../stamp.ts";
import { LEAVE_STATUSES } from "../status-words.ts";
import { CANCELLED_HEADINGS, checkUntil, type Layout, TIME_UNIT_HEADINGS } from "./layout.ts";
import { AN_AMOUNT, asAmount, checkAmount, fillsDays, type Workday, workdayOf } from "./leave-amounts.ts";
import { midnightReader } from "./leave-midnight.ts";
import { isNotTimeOff } from "./pay-codes.ts";
import { INTERPRETER_ID_HEADINGS } from "./roster-columns.ts";
import { readShift } from "./shift.ts";
import { USUAL_DAYS_OFF } from "./usual.ts";

const HEADINGS = {
  id: `${INTERPRETER_ID_HEADINGS}, interpreter, employee`,
  date: "absence date, start date, from date, date from, first day, leave start, absence start, from, start, day, start date time, begin date, leave date, time off date, leave start date, absence start date, time off start date, first day of leave, first day off, first day absent, apply date, dates, date range",
  until:
    "end date, to date, date to, last day, leave end, absence end, through, to, end, end date time, through date, leave end date, absence end date, time off end date, last day of leave, estimated last day of leave, last day off, last day absent, expected end date, estimated end date",
  hours:
    "hours absent, absent hours, hours off, time, times, leave hours, pto hours, total hours, hours requested, hours taken",
  amount: "quantity, units, duration, days, total days, number of days",
  "return date":
    "return to work, return to work date, date of return, actual return date, expected return date, estimated return date, expected return, rtw date",
  "time unit": TIME_UNIT_HEADINGS,
  "half day": "partial day, part day, is half day, day part, am/pm",
  "all day event": "",
  "start time": "from time, time from, begin time",
  "end time": "to time, time to",
  "pay code": "earnings code, earning code, time code, earn code, time reporting code, trc",
  status:
    "request status, leave status, absence status, approval status, time off status, booking status, approval, approved, state, request state, approval state, leave request status, time off request status, pto status, current status, workflow status, decision, manager decision, manager approval, case status",
  cancelled: CANCELLED_HEADINGS,
};
type Column = keyof typeof HEADINGS;
type TimeOff = Omit<Absence, "id">;

const WHOLE_DAY = /^(n|no|false|f|0|(all|full|whole)( day)?)$/;

const HAZARDS: Hazard[] = [
  {
    matches: (heading, cells) =>
      /\b(ends?|ending|until|through|to|return\w*|back|last|resum\w*|extended|finish\w*)\b/.test(heading) &&
      !/\b(pay|payroll|period|week|balance|year|modified|updated|changed|edited|action|submitted|sent)\b/.test(
        heading,
      ) &&
      cells.some((cell) => splitStamp(cell, false).date !== null),
    looksLike: "the end of the leave",
    risk: "a visit could count on someone who is still away",
  },
  RECURRENCE,
];

export const absences: Layout<Column, "absences"> = {
  kind: "absences",
  title: "a list of absences",
  headings: HEADINGS,
  required: [["id"], ["date"]],
  repeatable: ["status", "cancelled", "pay code"],
  measures: {
    date: "moment",
    until: "moment",
    "return date": "moment",
    hours: "clock",
    "start time": "clock",
    "end time": "clock",
  },
  hazards: HAZARDS,
  statuses: LEAVE_STATUSES,
  confidential: false,
  freeText: [],
  reader({ moments, statuses, rows, office }) {
    const seen = new Set<string>();
    const settleEnd = midnightReader<Column>(rows, (row) => {
      const { date, time } = moments.alone(row, "date", "", 0);
      const workday = workdayOf(office, String(row.cell("id")).trim());
      return date ? { start: { date, time }, end: readEnd(row, moments, date), workday } : null;
    });
    return (row) => {
      const id = row.required("id", asId, "the interpreter's id from the roster");
      const start = moments.alone(row, "date", "the first day of the absence", 0);
      const { date } = start;
      if (row.each("pay code", isNotTimeOff).includes(true)) return { skip: "the pay code is not time off" };
      const skip = statuses.flag(row, "cancelled") ? "canceled" : statuses.of(row, "status").skip;
      if (skip) return { skip, date, withdraws: id && date ? { id, date, time: null } : undefined };

      const written = readEnd(row, moments, date);
      if (!id || !date) return {};
      const workday = workdayOf(office, id);
      const end = settleEnd(row, { start: { ...start, date }, end: written, workday });
      const until = checkUntil(row, date, end.date);
      const reversed = (["hours", "amount"] as const).find((column) =>
        /^\s*-\d/.test(String(row.cell(column))),
      );
      if (reversed) {
        row.fail(
          reversed,
          "A negative amount takes leave back. Remove this row, and mark the leave's own row as canceled.",
        );
        return {};
      }
      const timeOff = readTimeOff(row, moments, { ...start, date }, { ...end, date: until }, workday);
      if (timeOff.every(({ hours }) => hours === null)) {
        checkAmount(row, date, until ?? date, workday);
        if (row.has("half day") && !WHOLE_DAY.test(wordsOf(String(row.cell("half day"))).join(" ")))
          row.fail("half day", "It does not say which hours are off. Add a start time and an end time.");
      }
      if (row.problems.length > 0) return {};
      row.doubt(
        "until",
        daysBetween(date, until ?? date),
        USUAL_DAYS_OFF,
        () => "a year after the first day",
      );

      const records = timeOff.map((each) => ({ id, ...each }));
      const key = JSON.stringify(records);
      if (seen.has(key)) return { skip: "the same absence again", date };
      seen.add(key);
      return { records, date };
    };
  },
};

function readEnd(row: Row<Column>, moments: Moments<Column>, date: IsoDate | null): WallTime {
  if (row.has("until")) return moments.alone(row, "until", "the last day", 1);
  if (date && splitSpan(row.cell("date"))) return moments.alone(row, "date", "the last day", 1);
  const back = row.optional("return date", moments.date);
  return { date: back && back !== date ? addDays(back, -1) : null, time: null };
}

function readTimeOff(
  row: Row<Column>,
  moments: Moments<Column>,
  start: WallTime & { date: IsoDate },
  end: WallTime,
  workday: Workday | undefined,
): TimeOff[] {
  const { date } = start;
  const until = end.date;
  const isSeveralDays = until !== null && until > date;
  if (start.minutes && start.time !== null && until === null)
    return [{ date, until, hours: [{ from: start.time, to: start.time + start.minutes }] }];
  if (start.minutes !== undefined || end.minutes !== undefined)
    row.fail("date", 'A range of hours beside one of two dates is unclear. Move it to an "hours" column.');
  const hasAmount = AN_AMOUNT.test(String(row.cell("hours")));
  if (row.has("hours") && !hasAmount && !row.has("start time") && !row.has("end time"))
    return [{ date, until, hours: readShift(row) }];
  if (
    !isSeveralDays &&
    end.time !== MINUTES_PER_DAY &&
    (row.has("end time") || (row.has("start time") && !hasAmount))
  )
    return [{ date, until, hours: readShift(row) }];

  const from = moments.timeOfLeave(row, "start time", asClockTime) ?? (start.time || null);
  const to = moments.timeOfLeave(row, "end time", asEndTime) ?? (end.time || null);
  if (until !== null && to !== null) return span(row, date, from ?? 0, until, to);
  if (until !== null && isSeveralDays && from !== null) return span(row, date, from, until, MINUTES_PER_DAY);

  const minutes = hasAmount ? row.optional("hours", asAmount(row.heading("hours"))) : null;
  if (minutes && from !== null)
    return [{ date, until, hours: [{ from, to: from + Math.min(minutes, MINUTES_PER_DAY) }] }];
  if (minutes !== null && workday && !fillsDays(minutes, date, until ?? date, workday))
    row.fail(
      "hours",
      "That is less than their scheduled hours, and it does not say which hours are off. Add a start time, or write it like 13:00-17:00.",
    );
  if (from !== null)
    row.note(
      'the time beside the date is ignored, so the whole day is taken off. For a partial day, fill in "hours".',
    );
  return [{ date, until, hours: null }];
}

function asEndTime(cell: Cell): ClockTime {
  return (/^\s*24:00/.test(String(cell)) ? 0 : asClockTime(cell)) || MINUTES_PER_DAY;
}

/** From one moment to another: the rest of the first day, the whole days between, and the start of the last. */
function span(row: Row<Column>, date: IsoDate, from: ClockTime, until: IsoDate, end: ClockTime): TimeOff[] {
  // Leave systems end a whole day at 23:59.
  const to = end === MINUTES_PER_DAY - 1 ? MINUTES_PER_DAY : end;
  const part = (day: IsoDate, range: TimeRange): TimeOff => ({ date: day, until: null, hours: [range] });
  if (date === until && to <= from) row.fail("until", "The end is before the start. Check both times.");
  if (date === until && to - from < MINUTES_PER_DAY) return [part(date, { from, to })];

  const first = from === 0 ? date : addDays(date, 1);
  const last = to === MINUTES_PER_DAY ? until : addDays(until, -1);
  return [
    ...(from > 0 ? [part(date, { from, to: MINUTES_PER_DAY })] : []),
    ...(first <= last ? [{ date: first, until: last, hours: null }] : []),
    ...(to < MINUTES_PER_DAY ? [part(until, { from: 0, to })] : []),
  ];
}
