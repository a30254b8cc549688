import { isOpen, isWorkingDay, nextWorkingDay, serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { Hire } from "../../domain/hire.ts";
import { languageName } from "../../domain/language.ts";
import type { Language } from "../../domain/records.ts";
import { HELD, type Job, kindOf } from "../../domain/request.ts";
import { addDays, formatClockTime, type IsoDate, MINUTE, type Span } from "../../domain/time.ts";
import { dayName, timeName } from "../../domain/wording.ts";
import { writeCalendar } from "../../files/calendar.ts";
import type { Sheet } from "../../files/write-table.ts";
import { hiresOn } from "../../store/hires.ts";
import { jobsBetween } from "../../store/jobs.ts";
import { isApproved } from "../../store/proposals.ts";
import { requestsBetween } from "../../store/requests.ts";
import { nameOf } from "../../store/roster.ts";
import { postingOf, postingsOn, slotsOn } from "../../store/timetables.ts";
import { referencesByTicket, visitsOn } from "../../store/visits.ts";
import { type Actor, requireInterpreter } from "../actor.ts";
import { demandOn } from "../demand.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../tell.ts";

export interface Assignment extends Span {
  interpreter: string;
  ticket: string;
  language: Language;
  place: string | null;
  status: "inpatient" | "tentative" | "now" | "done" | "no-show";
  /** The job, while it is held. */
  job?: Job;
}

/** Everyone's day: what has happened, what is happening, and what the timetable expects next. */
export function assignmentsOn(desk: Desk, date: IsoDate): Assignment[] {
  const { db } = desk;
  const requests = new Map(requestsBetween(db, date).map((request) => [request.id, request]));
  const arrived = new Set(
    [...requests.values()].flatMap(({ ticket, state }) => (state === "cancelled" ? [] : ticket)),
  );
  const listed = [...visitsOn(db, addDays(date, 1)), ...visitsOn(db, date)];
  const visits = new Map(
    listed.map(({ ticket, language, location }) => [ticket, { ticket, language, place: location }]),
  );

  const stays = postingsOn(db, date).flatMap(({ shift, inpatient }) => {
    const visit = visits.get(inpatient ?? "");
    return visit
      ? shift.spans.map(
          (span): Assignment => ({ ...span, ...visit, interpreter: shift.id, status: "inpatient" }),
        )
      : [];
  });
  const coming = slotsOn(db, date).flatMap((slot): Assignment | [] => {
    const visit = visits.get(slot.ticket);
    return visit && !arrived.has(slot.ticket) ? { ...slot, ...visit, status: "tentative" } : [];
  });
  const worked = jobsBetween(db, date).flatMap((job): Assignment | [] => {
    const request = requests.get(job.request);
    const held = HELD.includes(job.state);
    if (!request || !(held || job.startedAt !== null || job.state === "no-show")) return [];
    const { ticket, language, place } = request;
    const start = job.startedAt ?? job.givenAt;
    const end = job.endedAt ?? start + demandOn(desk, date).typicalMinutes[kindOf(request)] * MINUTE;
    const status = held ? "now" : job.state === "no-show" ? "no-show" : "done";
    return {
      interpreter: job.interpreter,
      ticket,
      language,
      place,
      start,
      end,
      status,
      ...(held && { job }),
    };
  });
  return [...stays, ...coming, ...worked].sort((a, b) => a.start - b.start);
}

/** One interpreter's day. It holds no pay. */
export interface MyDay {
  date: IsoDate;
  standing: "closed" | "unplanned" | "off" | "working";
  spans: Span[];
  hire: Hire | undefined;
  assignments: Assignment[];
  zone: string;
}

export function dayOf(desk: Desk, interpreter: string, date: IsoDate): MyDay {
  const { db, settings } = desk;
  const hire = hiresOn(db, date).find((candidate) => candidate.interpreter === interpreter);
  const assignments = assignmentsOn(desk, date).filter(
    (assignment) => assignment.interpreter === interpreter,
  );
  const withdrew =
    hire?.state === "declined" && !assignments.some(({ status }) => status === "now" || status === "done");
  const posting = withdrew ? undefined : postingOf(db, date, interpreter);
  const settled = isApproved(db, date) || postingsOn(db, date).length > 0;
  return {
    date,
    standing: posting ? "working" : !isWorkingDay(settings, date) ? "closed" : settled ? "off" : "unplanned",
    spans: posting?.shift.spans ?? [],
    hire,
    assignments: posting ? assignments : [],
    zone: settings.timezone,
  };
}

/** Today, until the desk has closed and the caller's last session has ended; then the next working day. */
export function dayAtHand(desk: Desk, actor: Actor): IsoDate {
  const { settings, now } = desk;
  const today = serviceDay(settings, now());
  const isStillWorking = myDay(desk, actor, today).assignments.some(({ status }) => status === "now");
  return isStillWorking || isOpen(settings, today, now()) ? today : nextWorkingDay(settings, now());
}

export function myDay(desk: Desk, actor: Actor, date: IsoDate): MyDay {
  return dayOf(desk, requireInterpreter(desk, actor), date);
}

export function sendMyCalendar(desk: Desk, actor: Actor, date: IsoDate): void {
  const interpreter = requireInterpreter(desk, actor);
  if (dayOf(desk, interpreter, date).standing !== "working")
    throw new InputError(`You have nothing on ${dayName(date)} to put in a calendar.`);
  desk.transact(() => tell(desk, actor.id, { kind: "calendar-file", date, interpreter }));
}

/** One interpreter's day, or with no interpreter everyone's. Importing it again updates the same events. */
export function calendarOf(desk: Desk, date: IsoDate, interpreter?: string): string {
  const mine = (id: string): boolean => interpreter === undefined || id === interpreter;
  const who = (id: string): string => (interpreter ? "" : `${nameOf(desk.db, id)}: `);
  const shifts = postingsOn(desk.db, date)
    .filter(({ shift }) => interpreter === shift.id)
    .flatMap(({ shift }) => shift.spans)
    .map((span, index) => ({
      ...span,
      uid: `${date}-${interpreter}-shift-${index}`,
      summary: "Interpreter desk: on shift",
      location: null,
      tentative: false,
    }));
  const visits = assignmentsOn(desk, date)
    .filter((assignment) => mine(assignment.interpreter))
    .map(({ interpreter: id, ticket, language, place, start, end, status }) => ({
      uid: `${date}-${id}-${ticket}${status === "inpatient" ? `-${start}` : ""}`,
      start,
      end,
      summary: `${who(id)}${languageName(language)} ${status === "inpatient" ? "inpatient" : "visit"} ${ticket}`,
      location: place,
      tentative: status === "tentative",
    }));
  return writeCalendar(`Interpreter desk, ${dayName(date)}`, [...shifts, ...visits], desk.now());
}

/** The one place where tickets stand beside the hospital's references. It never goes to Slack. */
export function assignmentsSheet(desk: Desk, date: IsoDate): Sheet {
  const references = referencesByTicket(desk.db);
  const zone = desk.settings.timezone;
  const assignments = assignmentsOn(desk, date);
  const assigned = new Set(assignments.map(({ ticket }) => ticket));
  const unassigned = visitsOn(desk.db, date).filter(({ ticket }) => !assigned.has(ticket));
  const visit = (ticket: string) => ({ date, ticket, reference: references.get(ticket) ?? null });
  return {
    name: "Assignments",
    columns: [
      "date",
      "ticket",
      "reference",
      "language",
      "location",
      "interpreter",
      "name",
      "start",
      "end",
      "status",
    ],
    rows: [
      ...assignments.map(({ ticket, language, place, interpreter, start, end, status }) => ({
        ...visit(ticket),
        language,
        location: place,
        interpreter,
        name: nameOf(desk.db, interpreter),
        start: timeName(start, zone),
        end: timeName(end, zone),
        status,
      })),
      ...unassigned.map(({ ticket, language, location, time }) => ({
        ...visit(ticket),
        language,
        location,
        interpreter: null,
        name: null,
        start: time === null ? null : formatClockTime(time),
        end: null,
        status: "unassigned",
      })),
    ],
  };
}
