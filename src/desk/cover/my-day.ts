import { isOpen, isWorkingDay, nextWorkingDay, serviceDay } from "../../domain/calendar.ts";
import type { Hire } from "../../domain/hire.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { hiresOn } from "../../store/hires.ts";
import { isApproved } from "../../store/proposals.ts";
import { postingOf, postingsOn } from "../../store/timetables.ts";
import { type Actor, requireInterpreter } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { type Assignment, assignmentsOn } from "./assignments.ts";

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
