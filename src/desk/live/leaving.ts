import { idsOf } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { serviceDay } from "../../domain/calendar.ts";
import { attempt, InputError } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import type { Absence, Interpreter } from "../../domain/records.ts";
import { fold } from "../../domain/suggest.ts";
import { addDays, spansWithin } from "../../domain/time.ts";
import { dayName, listed, spansName } from "../../domain/wording.ts";
import { bookingsOn, datesWithBookings, whoIs } from "../../store/day/bookings.ts";
import { interpreterOf } from "../../store/records/links.ts";
import { activeRoster } from "../../store/records/roster.ts";
import type { Actor } from "../actor.ts";
import { requireInterpreter } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { dropOut } from "../orders/cancel.ts";
import { findInterpreter, rosterList } from "../records/roster.ts";
import { reportTimeOff, spansOff } from "../records/time-off.ts";
import { isInterpreter } from "../timetable/my-day.ts";

/** Records time off for anyone who interprets: someone on the roster, or someone whom an agency has named. */
export function takeTimeOff(desk: Desk, actor: Actor, when: Omit<Absence, "id">, who?: string): string {
  const off = spansOff(when, desk.settings.timezone);
  const bookings = who === undefined || actor.manager ? filledBy(desk, actor, who) : [];
  const isRostered =
    who === undefined
      ? interpreterOf(desk.db, actor.id)
      : attempt(() => findInterpreter(activeRoster(desk.db), who));
  if (bookings.length === 0 || (isRostered && who !== undefined))
    return reportTimeOff(desk, actor, when, who);
  const lost = bookings.filter(
    ({ terms }) =>
      spansWithin(off, { start: Math.max(desk.now(), terms.window.start), end: terms.window.end }).length > 0,
  );
  if (lost.length === 0 && !isRostered)
    throw new InputError(
      `No booking falls in that time. The next is ${describeFilled(desk, bookings[0] as BookingRecord)}.`,
    );
  return desk.transact(() =>
    [
      ...lost.map((record) => dropOut(desk, actor, record)),
      ...(isRostered ? [reportTimeOff(desk, actor, when)] : []),
    ].join(" "),
  );
}

export function requireOneWhoWorks(desk: Desk, actor: Actor): void {
  if (!actor.manager && !isInterpreter(desk, actor)) requireInterpreter(desk, actor);
}

/** Everyone for whom a manager can record time off. */
export function whoCanBeOff(desk: Desk, actor: Actor): Pick<Interpreter, "id" | "name" | "languages">[] {
  const named = namedBookings(desk).map(({ id, terms }) => ({
    ...terms,
    name: `${whoIs(desk.db, id).bare}, ${id}`,
  }));
  return [...rosterList(desk, actor), ...named];
}

function describeFilled({ settings }: Desk, { id, date, terms }: BookingRecord): string {
  return `${id} on ${dayName(date)}, ${spansName([terms.window], settings.timezone)}`;
}

/** The confirmed bookings, still to be worked, for which an agency has named someone. */
function namedBookings({ db, settings, now }: Desk): BookingRecord[] {
  return datesWithBookings(db, addDays(serviceDay(settings, now()), -1))
    .flatMap((date) => bookingsOn(db, date))
    .filter(
      ({ state, sent, terms }) =>
        state === "confirmed" && (sent.name ?? sent.slackUser) && terms.window.end > now(),
    );
}

/** `who` is a booking's id, a Slack user, or any part of a name that only one person has. */
function filledBy(desk: Desk, actor: Actor, who: string | undefined): BookingRecord[] {
  const wanted = fold(who ?? "");
  const own = namedBookings(desk).filter(
    ({ id, sent }) =>
      sent.slackUser === (who ?? actor.id) ||
      (who !== undefined && (fold(id) === wanted || ` ${fold(sent.name ?? "")} `.includes(` ${wanted} `))),
  );
  const names = unique(own.flatMap(({ sent }) => sent.name ?? []).map(fold));
  if (who !== undefined && names.length > 1)
    throw new InputError(
      `"${who}" could be the interpreter of ${listed(idsOf(own), 5)}. Use the booking's id.`,
    );
  return own;
}
