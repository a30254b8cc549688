// Staff can ask for the same interpreter again. That is a preference: it never costs any patient their interpreter.

import type { Booking } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { unique } from "../../domain/lists.ts";
import { siteOf } from "../../domain/sites.ts";
import { fold } from "../../domain/suggest.ts";
import { askerOf } from "../../store/day/askers.ts";
import { bookingsOn, whoIs } from "../../store/day/bookings.ts";
import { loadJob } from "../../store/day/jobs.ts";
import type { Desk } from "../desk.ts";
import type { DayInputs, TimedVisit } from "./inputs.ts";

export interface Wish {
  name: string;
  /** Their id on the roster, or else that of the booking which they filled. */
  id: string;
  /** Null for someone on the roster. */
  agency: string | null;
}

export function wishFor({ db }: Desk, ticket: string): Wish | undefined {
  const wishJob = askerOf(db, ticket)?.wishJob;
  const job = wishJob ? loadJob(db, wishJob) : undefined;
  if (!job) return undefined;
  const id = job.interpreter;
  const booking = bookingsOn(db, job.date).find((each) => each.id === id && !each.terms.named);
  return booking
    ? { id, agency: booking.terms.agency, name: booking.sent.name ?? `the interpreter who had ${id}` }
    : { id, agency: null, name: whoIs(db, id).name };
}

/** Whether someone at work on a day is the one who was asked for. Null for a booking that their agency has yet to name. */
export function isWished(wish: Wish, id: string, bookings: readonly BookingRecord[]): boolean | null {
  const booking = bookings.find((each) => each.id === id);
  if (id === wish.id) return true;
  if (wish.agency === null || !booking || booking.terms.named || booking.terms.agency !== wish.agency)
    return false;
  return booking.sent.name === null ? null : fold(booking.sent.name) === fold(wish.name);
}

/** Those at work who are wanted for a visit, by its ticket. */
export function wishedOn(
  desk: Desk,
  { appointments, bookings }: DayInputs,
  atWork: readonly Pick<Booking, "id" | "languages" | "tags">[],
): Map<string, string> {
  return new Map(
    appointments.flatMap(({ ticket, fromDesk, language, needs, interpreterCount, interpreter }) => {
      const wish = fromDesk && interpreterCount === 1 && interpreter === null && wishFor(desk, ticket);
      const wanted =
        wish &&
        atWork.find(
          ({ id, languages, tags }) =>
            isWished(wish, id, bookings) &&
            languages.includes(language) &&
            needs.every((need) => tags.includes(need)),
        );
      return wanted ? [[ticket, wanted.id]] : [];
    }),
  );
}

/** Whom an order should ask its agency to send for a booking, if it can. */
export function askedForIn(desk: Desk, { appointments, settings }: DayInputs, booking: Booking): string[] {
  const { named, agency, sheet, languages, window, site } = booking;
  const isTheirs = ({ ticket, language, at, location }: TimedVisit): boolean =>
    sheet?.includes(ticket) ??
    (languages.includes(language) &&
      window.start <= at &&
      at < window.end &&
      siteOf(settings, location) === (site ?? siteOf(settings, null)));
  const wishes = named
    ? []
    : appointments
        .filter((visit) => visit.fromDesk && isTheirs(visit))
        .map(({ ticket }) => wishFor(desk, ticket));
  return unique(wishes.flatMap((wish) => (wish && wish.agency === agency ? wish.name : [])));
}
