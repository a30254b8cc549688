import { attempt } from "../../domain/errors.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import { parseDate } from "../../domain/parse/date.ts";
import { daysBetween } from "../../domain/time.ts";
import type { Cell } from "../grid.ts";
import type { Hazard } from "../hazards.ts";
import type { Office } from "../office.ts";
import { isBlank, type Row } from "../row.ts";
import { splitStamp } from "../stamp.ts";
import { breakColumn } from "./breaks.ts";
import { CALL_BACK_HAZARD, callBackColumn } from "./roster-call-back.ts";
import { isExpiryHeading } from "./roster-tags.ts";
import { saysLeave } from "./week-grid.ts";

export const INTERPRETER_ID_HEADINGS =
  "interpreter id, employee id, staff id, badge id, personnel id, worker id, payroll id, badge, code, associate id, person id";

export const HEADINGS = {
  id: INTERPRETER_ID_HEADINGS,
  name: "interpreter name, employee name, staff name, full name, display name, interpreter, employee, worker name, legal name, worker",
  "first name": "given name, forename, first, legal first name",
  "last name": "surname, family name, last, legal last name",
  type: "employment type, employee type, staff type, interpreter type, contract type, ft/pt, employment, contract, category, time type, worker category, full/part time, full-time/part-time",
  languages: "languages spoken, spoken languages, working languages, interpreter languages, speaks",
  "more languages":
    "language 1, language 2, language 3, language 4, language 5, primary language, secondary language, first language, second language, third language, other languages, additional languages",
  days: "working days, work days, days available, available days, days of week, days worked, weekdays, day, day of week, day of the week, weekday, work day, shift day",
  hours: "working hours, work hours, shift hours, available hours, hours available, shift, shift times",
  "start time":
    "shift start, start, from, shift start time, start date time, shift start date time, time in, in time, in, clock in",
  "end time":
    "shift end, end, to, finish, shift end time, end date time, shift end date time, time out, out time, out, clock out",
  break: "meal break",
  "break start": "meal start",
  "break end": "meal end",
  dates:
    "shift date, shift dates, work date, work dates, working dates, schedule date, sched date, scheduled date, date worked, date of shift, duty date, roster date, shift start date, dates available, available dates",
  "shift end date": "",
  "shift type": "",
  week: "rotation week, week of rotation, cycle week, week of cycle, week in cycle, rota week, pattern week, schedule week, week a/b, a/b week, week 1/2, week id, wk, pay week, pay period week",
  "week 1 begins":
    "rotation start, rotation start date, rotation begins, rotation starts, cycle start, cycle start date, cycle begins, cycle starts, pattern start, pattern start date, anchor date, rotation anchor, rotation anchor date",
  "this week begins": "",
  "weeks in rotation": "rotation weeks, rotation length, cycle weeks, cycle length, weeks in cycle",
  "days in that week": "",
  "fixed cost":
    "fixed fee, flat fee, flat rate, call-out fee, booking fee, minimum charge, minimum fee, base fee, day rate, daily rate, fee",
  "included minutes":
    "minutes included, minimum minutes, included hours, hours included, minimum hours, min hours, included time",
  "hourly rate":
    "rate per hour, cost per hour, hourly cost, hourly pay, overtime rate, ot rate, pay rate, hourly, rate, regular pay rate, base hourly rate, base rate",
  email: "email address, work email, mail",
  agency: "agency name, vendor, vendor name, company, supplier, employer",
  "paid by": "pay basis, paid on",
  "increment minutes": "increment, billing increment, step minutes",
  site: "home site, base site, work site, campus, home campus, home base",
  tags: "skills, qualifications, attributes",
  "tags expire": "",
  "on call": "on-call hours, on-call times, on-call schedule, on-call days",
  "call-out minutes": "call-out time, call-in minutes, response minutes",
  "call-back minimum": "call-back minimum minutes, call-back minimum hours",
  "repeat call-out": "",
  "employment status": "employee status, worker status, work status",
  status:
    "active, is active, hr status, position status, assignment status, payroll status, staff status, interpreter status, account status, job status, current status, active status, active/inactive, roster status, person status",
  inactive: "is inactive, terminated, on leave",
  "hire date":
    "first day, date hired, date of hire, hired, hired on, employment start date, employment start, contract start date, contract start, first day of work, first working day, first day worked, date joined, join date, joining date, date of joining, commencement date, available from, date available, active from, employed from, starts on, original hire date, assignment start date, job start date, position start date",
  "termination date":
    "last day, term date, separation date, date terminated, last day worked, last day of work, employment end date, contract end date, resignation date, last working day, contract end, contract ends, contract expires, contract expiry, contract expiry date, contract expiration, contract expiration date, employment end, assignment end date, available until, available through, active until, employed until, leaving date, exit date",
  "rehire date": "date rehired, last hire date, most recent hire date",
};
export type Column = keyof typeof HEADINGS;

const WEEK = "(week|wk) ?([1-8a-h])";
const FIRST_WEEK_BEGINS =
  /^((first|odd) week|(week|wk) ?(1|a|one)|a week) (begins|beginning|start|starts|starting|commencing|commences|of)( on| date)?$|^(start|first day) of (week ?[1a]|rotation|cycle)$/;
const THIS_WEEK_BEGINS = /^week (begins|beginning|start|starts|starting|commencing|of)( on| date)?$/;
const DAYS_IN_A_WEEK = new RegExp(
  `^((work )?(days|schedule|hours|shifts?) )?${WEEK}( (work )?(days|schedule|hours|shifts?))?$`,
);
const STARTS =
  /^((anticipated|expected|projected|planned|actual|latest|current|position|job|role|work|department) )*(start|starting|hire|effective( start)?)( date)?$|^effective from$/;
const NAMES_A_WEEK =
  /^\s*((week|wk) ?[1-8a-h]|[ab]|odd|even|every other week|alternate weeks|alternating)\s*$/i;

/** Headings that follow a pattern, and those whose meaning depends on the rest of the table. */
export function columnFor(heading: string, cells: Cell[], rows: Row<Column>[]): Column | undefined {
  const has = (column: Column): boolean => rows[0]?.hasColumn(column) ?? false;
  if (FIRST_WEEK_BEGINS.test(heading)) return "week 1 begins";
  if (THIS_WEEK_BEGINS.test(heading) && has("week")) return "this week begins";
  if (DAYS_IN_A_WEEK.test(heading) && cells.some((cell) => /[a-z]/i.test(String(cell))))
    return "days in that week";
  if (
    /^(rotation|rota|cycle|pattern|frequency|weeks)$/.test(heading) &&
    cells.some((cell) => NAMES_A_WEEK.test(String(cell)))
  )
    return "week";
  if (isExpiryHeading(heading)) return "tags expire";
  if (/^(start )?date$/.test(heading) && !has("dates") && hasRowForEach(cells, rows)) return "dates";
  if (STARTS.test(heading)) return "hire date";
  if (heading === "end date" && has("dates")) return "shift end date";
  if (/^(effective )?end date$|^effective (to|until|through)$/.test(heading)) return "termination date";
  if (has("dates") && cells.some(saysLeave)) return "shift type";
  return callBackColumn(heading) ?? breakColumn(heading, cells);
}

/** Whether someone has rows with different values in a column. One value for each person is no schedule. */
function hasRowForEach(cells: Cell[], rows: Row<Column>[]): boolean {
  let id: Cell = "";
  const owned = rows.flatMap((row, index) => {
    if (row.has("id")) id = row.cell("id");
    return isBlank(cells[index]) ? [] : { id, cell: cells[index] };
  });
  return [...groupBy(owned, (each) => each.id).values()].some(
    (own) => unique(own.map(({ cell }) => cell)).length > 1,
  );
}

const LIMIT =
  /\b(exp|expir\w*|valid|renew\w*|recert\w*|laps\w*|effective|eff|until|through|from|starts?|starting|begins?|beginning|commenc\w*|ends?|ending|hired?|leav\w*|return\w*|(un)?available|onboard\w*|orientation|cleared|clearance|off|pto|vacation|week of)\b|^(date|day)$/;
/** Dates that HR keeps, and that say nothing about who can work. */
const BOOKKEEPING =
  /\b(pay (period|frequency|cycle)|payroll|benefits?|seniority|review|eval\w*|anniversary|probation\w*|report|rate|salary|birth\w*|dob)\b/;
const TURNS = /\b(every other|every second|alternate|alternating|(odd|even) weeks?|(week|wk) ?[ab12])\b/i;

const OF_A_SCHEDULE =
  /\b(rotation|rotating|rotates)\b|^(meal|lunch|break)\b(?!.*\b(pay|rate|room|allowance|waiver)\b)|^(days? off|off days?|rdos?|unavailable|not available)\b/;
const HOURS =
  /^\D{0,20}\d\d?(:\d\d|:?\d* ?[ap]m?) ?(-|to) ?\d\d?(:\d\d| ?[ap])|^\s*(1[0-2]|[1-9])(:\d\d)? ?- ?(1[0-2]|[1-9])\s*$/i;
const LAPSED = /^\s*(expired|lapsed|revoked)\b/i;

const DAYS_IN_VIEW = 3 * 366;

/** Whatever its heading, a date that is still to come may be one on which something starts or stops. */
function isComing(cell: Cell, { today, dateOrder }: Office): boolean {
  const date = attempt(() => parseDate(splitStamp(cell, false).date ?? "", dateOrder));
  return !!date && !!today && date > today && daysBetween(today, date) < DAYS_IN_VIEW;
}

export const HAZARDS: Hazard[] = [
  CALL_BACK_HAZARD,
  {
    matches: (heading, cells, office) =>
      cells.some((cell) => LAPSED.test(String(cell))) ||
      (!BOOKKEEPING.test(heading) &&
        cells.some((cell) =>
          LIMIT.test(heading) ? splitStamp(cell, false).date !== null : isComing(cell, office),
        )),
    looksLike: "a limit on the dates of someone's work or credential",
    risk: "a visit could count on someone who cannot take it",
  },
  {
    matches: (heading, cells) =>
      TURNS.test(heading) ||
      OF_A_SCHEDULE.test(heading) ||
      (!BOOKKEEPING.test(heading) &&
        cells.some((cell) => TURNS.test(String(cell)) || HOURS.test(String(cell)) || saysLeave(cell))),
    looksLike: "part of a schedule",
    risk: "a visit could count on someone who is not at work",
  },
];
