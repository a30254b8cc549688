import { dayInHand, isWorkingDay, serviceDay } from "../../domain/calendar.ts";
import { attempt } from "../../domain/errors.ts";
import type { Hire } from "../../domain/hire.ts";
import { HELD } from "../../domain/request.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { addDays, joinSpans } from "../../domain/time.ts";
import { hiresFilledBy, hiresOn } from "../../store/day/hires.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { isApproved } from "../../store/day/proposals.ts";
import { hasPostings, postingOf } from "../../store/day/timetables.ts";
import { interpreterOf } from "../../store/records/links.ts";
import type { Actor } from "../actor.ts";
import { requireInterpreter } from "../actor.ts";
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
  hire: Pick<Hire, "onOrder" | "state" | "calledAt"> | undefined;
  assignments: Assignment[];
  /** The number of the latest message that told them this day. */
  toldNumber: number | undefined;
  zone: string;
}

export function dayOf(desk: Desk, interpreter: string, date: IsoDate): MyDay {
  const { db, settings } = desk;
  const hire = hiresOn(db, date).find((candidate) => candidate.interpreter === interpreter);
  const assignments = assignmentsOn(desk, date, interpreter);
  const worked = assignments.filter(({ status }) => status === "now" || status === "done");
  const stored = postingOf(db, date, interpreter);
  const posting = hire?.state === "declined" && worked.length === 0 ? undefined : stored;
  const settled = isApproved(db, date) || hasPostings(db, date);
  return {
    date,
    standing: posting ? "working" : !isWorkingDay(settings, date) ? "closed" : settled ? "off" : "unplanned",
    spans: posting?.shift.spans ?? [],
    site: posting?.shift.site ?? null,
    hasSheet: Boolean(posting?.shift.sheet),
    hire,
    assignments: posting ? assignments : worked,
    toldNumber: stored?.told?.number === undefined ? undefined : Number(stored.told.number),
    zone: settings.timezone,
  };
}

/** Someone's roster id, and the agency's bookings that they fill on a day. The one that matters now comes first. */
export function idsAtWork(desk: Desk, actor: Actor, date: IsoDate): string[] {
  const filled = hiresFilledBy(desk.db, actor.id, addDays(serviceDay(desk.settings, desk.now()), -1));
  if (filled.length === 0) return [requireInterpreter(desk, actor)];
  const own = filled.filter((hire) => hire.date === date);
  const isPast = ({ booking }: Hire): number => Number(booking.window.end <= desk.now());
  const ids = own.sort((a, b) => isPast(a) - isPast(b)).map(({ interpreter }) => interpreter);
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
