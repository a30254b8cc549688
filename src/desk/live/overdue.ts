import { idsOf } from "../../domain/booking.ts";
import { lastOf } from "../../domain/booking-life.ts";
import { isOver, runsIntoNextDay, serviceDay } from "../../domain/calendar.ts";
import { groupBy } from "../../domain/lists.ts";
import { isRemote } from "../../domain/outcome.ts";
import type { Request } from "../../domain/request.ts";
import { outcomeOfWork, wentWithout } from "../../domain/request.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Shift } from "../../domain/shift.ts";
import { isStaff } from "../../domain/shift.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { HOUR, MINUTE } from "../../domain/time.ts";
import { askerOf } from "../../store/day/askers.ts";
import { recordedFrom } from "../../store/day/bills.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { addJob, jobsOn } from "../../store/day/jobs.ts";
import { addRequest, requestsBetween } from "../../store/day/requests.ts";
import { slotsOn } from "../../store/day/timetables.ts";
import { deliveryOf } from "../../store/notices/outbox.ts";
import { readyOn } from "../day/at-work.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { allVisits, dayInputs, dayVisits } from "../day/inputs.ts";
import { asRequest, assumedMinutes, originOf, stillListed } from "../day/patients.ts";
import { strandedVisits, visitsWhenShut } from "../day/stranded.ts";
import { toldRemote } from "../day/told.ts";
import type { Desk } from "../desk.ts";
import { managersKnow, uncoveredSubject } from "../timetable/uncovered.ts";
import { assumedEnd, endRequest, endWithoutPerson, needsManager } from "./moves.ts";
import { patience } from "./timing.ts";

/** A listed visit becomes a request when something is first done about it. */
export function requestForVisit(desk: Desk, date: IsoDate, visit: TimedVisit): Request {
  const { requester = null, room = null } = askerOf(desk.db, visit.ticket) ?? {};
  return addRequest(desk.db, originOf(visit), { ...asRequest(date, visit), requester, room });
}

/** The bot was stopped, or the list came late. Sending someone now would help nobody. */
export function isMissed(settings: Settings, { at }: Pick<TimedVisit, "at">, now: Instant): boolean {
  return now >= at + Math.max(HOUR, patience(settings, "routine"));
}

/**
 * Gives an outcome to each of a day's visits that has had its time and that the desk will send nobody to. It needs no
 * running bot, and gives those of which nothing can be assumed.
 */
export function recordOverdue(desk: Desk, date: IsoDate): Request[] {
  const { db, settings } = desk;
  const now = desk.now();
  if (date < recordedFrom(db)) return [];
  const due = stillListed(
    desk,
    date,
    allVisits(dayVisits(desk, date)).filter(({ at }) => at <= now),
  );
  if (due.length === 0) return [];
  const inputs = dayInputs(desk, date);
  const [shut, stranded] = [visitsWhenShut(inputs), strandedVisits(inputs)].map((some) =>
    some.map(originOf),
  ) as [string[], string[]];
  const hasClosed = isOver(settings, date, now) && !runsIntoNextDay(settings, date);
  const isOverdue = (visit: TimedVisit): boolean =>
    isMissed(settings, visit, now) ||
    (shut.includes(originOf(visit)) ? stranded.includes(originOf(visit)) : hasClosed);
  const told = toldRemote(desk, inputs);
  const expectedAt = expectations(desk, inputs);
  const onVideo = slotsOn(db, date).flatMap(({ ticket, byVideo }) => (byVideo ? ticket : []));
  return due.filter(isOverdue).flatMap((visit) => {
    const request = requestForVisit(desk, date, visit);
    const expected = expectedAt(visit.ticket);
    if (expected.length > 0) assumeWorked(desk, request, expected, onVideo.includes(visit.ticket));
    else if (
      told.has(visit.ticket) ||
      (stranded.includes(originOf(visit)) && managersKnow(desk, date, visit))
    ) {
      const outcome = endWithoutPerson(
        desk,
        request,
        stranded.includes(originOf(visit)) ? "closed" : "promised",
        visit.at,
      );
      if (!isRemote(outcome) && isNewsToManagers(desk, date, visit)) needsManager(desk, request);
    } else {
      endRequest(desk, request, { outcome: "unknown", source: "assumed", reason: "missed", at: visit.at });
      return request;
    }
    return [];
  });
}

/** A warning that waited for the bot to start, or for a new plan, names only the visits that are still to come. */
function isNewsToManagers(desk: Desk, date: IsoDate, visit: TimedVisit): boolean {
  const { db, settings } = desk;
  return managersKnow(desk, date, visit)
    ? deliveryOf(db, uncoveredSubject(date)) === "waiting"
    : settings.liveDispatch && date === serviceDay(settings, desk.now());
}

/** Who goes to a visit without being sent: from a run sheet or, in an office that sends no jobs, from their schedule. */
function expectations(desk: Desk, { date, settings, bookings }: DayInputs): (ticket: string) => Shift[] {
  const sheets = bookings.flatMap(({ state, terms }) => (state === "confirmed" && terms.sheet ? terms : []));
  const ready = settings.liveDispatch ? [] : readyOn(desk, date);
  const slots = groupBy(settings.liveDispatch ? [] : slotsOn(desk.db, date), ({ ticket }) => ticket);
  return (ticket) => [
    ...sheets.filter(({ sheet }) => sheet?.includes(ticket)),
    ...ready.filter(
      ({ id, sheet }) => !sheet && slots.get(ticket)?.some(({ interpreter }) => interpreter === id),
    ),
  ];
}

/** Records a visit that nobody tapped for, at its own time or once its interpreters were free. */
function assumeWorked(desk: Desk, request: Request, shifts: readonly Shift[], isDueOnVideo = false): void {
  const { id, date, arrivedAt } = request;
  const earlier = jobsOn(desk.db, date).filter(
    ({ interpreter, startedAt }) =>
      idsOf(shifts).includes(interpreter) && startedAt !== null && startedAt <= arrivedAt + HOUR,
  );
  const start = Math.max(arrivedAt, ...earlier.map(({ endedAt }) => endedAt ?? 0));
  const end = assumedEnd(desk, request, start, shifts[0]);
  const byVideo = isDueOnVideo && shifts.every(isStaff);
  for (const shift of shifts)
    addJob(desk.db, {
      request: id,
      interpreter: shift.id,
      state: "done",
      date,
      callOut: null,
      assumed: true,
      byVideo,
      givenAt: start,
      dueAt: start,
      startedAt: start,
      endedAt: end,
    });
  endRequest(desk, request, { outcome: outcomeOfWork([{ byVideo }]), source: "assumed", at: end });
}

/** A run sheet that is confirmed only afterward was worked too. */
export function assumeConfirmedLate(desk: Desk, date: IsoDate): void {
  const sheets = bookingsOn(desk.db, date).filter(
    ({ state, terms }) => state === "confirmed" && terms.sheet?.length,
  );
  if (sheets.length === 0) return;
  for (const request of requestsBetween(desk.db, date).filter(wentWithout)) {
    const own = sheets.filter(
      (record) =>
        record.terms.sheet?.includes(request.ticket) &&
        (lastOf(record, "confirm")?.at ?? 0) >= request.arrivedAt + assumedMinutes(desk, request) * MINUTE,
    );
    if (own.length > 0)
      assumeWorked(
        desk,
        request,
        own.map(({ terms }) => terms),
      );
  }
}
