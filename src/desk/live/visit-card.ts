import { serviceDay } from "../../domain/calendar.ts";
import type { Language } from "../../domain/records.ts";
import { phoneAdvice } from "../../domain/remote.ts";
import type { Instant } from "../../domain/time.ts";
import { instantOf } from "../../domain/time.ts";
import { askerOf, visitRowOf } from "../../store/day/askers.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { latestRequestFor } from "../../store/day/requests.ts";
import { hasPostings } from "../../store/day/timetables.ts";
import { visitEntry } from "../../store/records/visits.ts";
import { coverOn, isAboutToChange } from "../day/cover.ts";
import type { TimedVisit } from "../day/inputs.ts";
import { allVisits, dayInputs, dayVisits } from "../day/inputs.ts";
import { originOf } from "../day/patients.ts";
import { TOO_LATE } from "../day/slots.ts";
import { strandedVisits, visitsWhenShut } from "../day/stranded.ts";
import type { Wish } from "../day/wishes.ts";
import { isWished, wishFor } from "../day/wishes.ts";
import type { Desk } from "../desk.ts";
import { adviceOn } from "./moves.ts";

/** A later visit as whoever asked for it sees it. */
export interface VisitCard {
  ticket: string;
  /** Null once it is off the list. */
  visit: { at: Instant; language: Language; place: string | null; room: string | null } | null;
  standing:
    | "cancelled"
    | "unplanned"
    | "closed"
    | "on-call"
    | "in-person"
    | "staff-video"
    | "unconfirmed"
    | "remote"
    | "due";
  minutes: number | null;
  /** The first ticket of the weekly visits that it is one of. */
  series: string | null;
  /** Whom it asks for. `isKept` is null while their agency has not said who comes. */
  wish: (Wish & { isKept: boolean | null }) | null;
  advice: string;
  zone: string;
}

export function visitCard(desk: Desk, ticket: string): VisitCard {
  const { db, settings } = desk;
  const { room = null, series = null } = askerOf(db, ticket) ?? {};
  const common = { ticket, series, zone: settings.timezone, advice: phoneAdvice(settings) };
  const record = visitEntry(db, visitRowOf(db, ticket) ?? 0)?.record;
  if (!record) return { ...common, visit: null, standing: "cancelled", minutes: null, wish: null };
  const { language, location: place } = record;
  const at = instantOf(record.date, record.time ?? settings.opens, settings.timezone);
  return {
    ...common,
    visit: { at, language, place, room },
    standing: standingOf(desk, ticket, at),
    minutes: record.minutes,
    wish: wishOn(desk, ticket, at),
    advice: adviceOn(desk, record),
  };
}

function standingOf(desk: Desk, ticket: string, at: Instant): VisitCard["standing"] {
  const { db, settings } = desk;
  const date = serviceDay(settings, at);
  const visits = dayVisits(desk, date);
  const isAmong = (some: TimedVisit[]): boolean => some.some((visit) => visit.ticket === ticket);
  const request = latestRequestFor(db, ticket);
  // By its origin, which goes by the clock on the wall, and so outlasts a change of time zone.
  if (request && request.state !== "moved" && allVisits(visits).map(originOf).includes(request.origin))
    return "due";
  if (isAmong(visitsWhenShut({ ...visits, settings, date })))
    return isAmong(strandedVisits(dayInputs(desk, date))) ? "closed" : "on-call";
  const slots = coverOn(desk, date).filter((slot) => slot.ticket === ticket && slot.start <= at + TOO_LATE);
  if (slots.length === 0)
    return !hasPostings(db, date) || isAboutToChange(desk, date) ? "unplanned" : "remote";
  if (slots.some(({ byVideo }) => byVideo)) return "staff-video";
  return slots.every(({ isConfirmed }) => isConfirmed) ? "in-person" : "unconfirmed";
}

function wishOn(desk: Desk, ticket: string, at: Instant): VisitCard["wish"] {
  const wish = wishFor(desk, ticket);
  if (!wish) return null;
  const date = serviceDay(desk.settings, at);
  const answers = coverOn(desk, date)
    .filter((slot) => slot.ticket === ticket && slot.start <= at + TOO_LATE)
    .map(({ interpreter }) => isWished(wish, interpreter, bookingsOn(desk.db, date)));
  return { ...wish, isKept: answers.includes(true) || (answers.includes(null) ? null : false) };
}
