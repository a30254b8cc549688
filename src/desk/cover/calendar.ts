import { InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { writeCalendar } from "../../files/calendar.ts";
import { nameOf } from "../../store/roster.ts";
import { postingsOn } from "../../store/timetables.ts";
import { type Actor, requireInterpreter } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../tell.ts";
import { assignmentsOn } from "./assignments.ts";
import { dayOf } from "./my-day.ts";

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
