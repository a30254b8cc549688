import { idsOf } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { isUnconfirmed, isUnfilled } from "../../domain/booking-life.ts";
import { dayInHand, isWorkingDay, serviceDay } from "../../domain/calendar.ts";
import { attempt } from "../../domain/errors.ts";
import { HELD } from "../../domain/request.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { addDays, joinSpans } from "../../domain/time.ts";
import { bookingsFilledBy, bookingsOn } from "../../store/day/bookings.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { isApproved } from "../../store/day/proposals.ts";
import { hasPostings, postingOf } from "../../store/day/timetables.ts";
import { interpreterOf } from "../../store/records/links.ts";
import type { Actor } from "../actor.ts";
import { requireInterpreter } from "../actor.ts";
import { isCalledIn } from "../day/at-work.ts";
import type { Desk } from "../desk.ts";
import type { Assignment } from "./assignments.ts";
import { assignmentsOn } from "./assignments.ts";

/** One interpreter's day. It holds no pay. */
export interface MyDay {
  date: IsoDate;
  standing: "closed" | "unplanned" | "off" | "working";
  spans: Span[];
  site: string | null;
  /** They work from a run sheet, and get no jobs. */
  hasSheet: boolean;
  /** They have been asked to work, and have not said yes. One who is `called-in` is not counted on until they do. */
  unanswered: "booked" | "called-in" | null;
  assignments: Assignment[];

  zone: string;
}

export function dayOf(desk: Desk, interpreter: string, date: IsoDate): MyDay {
  const { db, settings } = desk;
  const booking = bookingsOn(db, date).find(({ id }) => id === interpreter);
  const assignments = assignmentsOn(desk, date, interpreter);
  const worked = assignments.filter(({ status }) => status === "now" || status === "done");
  const posting =
    booking && isUnfilled(booking) && worked.length === 0 ? undefined : postingOf(db, date, interpreter);
  const settled = isApproved(db, date) || hasPostings(db, date);
  return {
    date,
    standing: posting ? "working" : !isWorkingDay(settings, date) ? "closed" : settled ? "off" : "unplanned",
    spans: posting?.shift.spans ?? [],
    site: posting?.shift.site ?? null,
    hasSheet: Boolean(posting?.shift.sheet),
    unanswered:
      booking && isUnconfirmed(booking) ? (isCalledIn(settings, booking) ? "called-in" : "booked") : null,
    assignments: posting ? assignments : worked,

    zone: settings.timezone,
  };
}

/** Someone's roster id, and the agency's bookings that they fill on a day. The one that matters now comes first. */
export function idsAtWork(desk: Desk, actor: Actor, date: IsoDate): string[] {
  const filled = bookingsFilledBy(desk.db, actor.id, addDays(serviceDay(desk.settings, desk.now()), -1));
  if (filled.length === 0) return [requireInterpreter(desk, actor)];
  const own = filled.filter((booking) => booking.date === date);
  const isPast = ({ terms }: BookingRecord): number => Number(terms.window.end <= desk.now());
  const ids = idsOf(own.sort((a, b) => isPast(a) - isPast(b)));
  return ids.length > 0 ? ids : [interpreterOf(desk.db, actor.id) ?? ""];
}

export function isInterpreter(desk: Desk, actor: Actor): boolean {
  return attempt(() => idsAtWork(desk, actor, serviceDay(desk.settings, desk.now()))) !== null;
}

/** Today, until the desk has closed and the caller's last session has ended; then the next working day. */
export function dayAtHand(desk: Desk, actor: Actor): IsoDate {
  const today = serviceDay(desk.settings, desk.now());
  const ids = idsAtWork(desk, actor, today);
  const isStillWorking = jobsOn(desk.db, today).some(
    ({ interpreter, state }) => ids.includes(interpreter) && HELD.includes(state),
  );
  return isStillWorking ? today : dayInHand(desk.settings, desk.now());
}

export function myDay(desk: Desk, actor: Actor, date: IsoDate): MyDay {
  const [first, ...others] = idsAtWork(desk, actor, date).map((id) => dayOf(desk, id, date)) as [
    MyDay,
    ...MyDay[],
  ];
  return {
    ...first,
    spans: joinSpans([first, ...others].flatMap(({ spans }) => spans)),
    assignments: [first, ...others]
      .flatMap(({ assignments }) => assignments)
      .sort((a, b) => a.start - b.start),
  };
}
