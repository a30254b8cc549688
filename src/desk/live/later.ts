import { isDeepStrictEqual } from "node:util";
import { serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import type { Language, Visit } from "../../domain/records.ts";
import { BLANK_VISIT } from "../../domain/records.ts";
import { phoneAdvice } from "../../domain/remote.ts";
import type { ClockTime, Instant, IsoDate } from "../../domain/time.ts";
import { DAY, instantOf, MINUTE, wallClock } from "../../domain/time.ts";
import { addAsker, askerFrom, askerOf, visitRowOf } from "../../store/day/askers.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { latestRequestFor } from "../../store/day/requests.ts";
import { hasPostings } from "../../store/day/timetables.ts";
import { enteredAtDesk } from "../../store/records/entry.ts";
import type { VisitEntry } from "../../store/records/visits.ts";
import { visitEntry, visitsOn } from "../../store/records/visits.ts";
import type { Actor } from "../actor.ts";
import { audit } from "../actor.ts";
import { coverOn, isAboutToChange } from "../day/cover.ts";
import type { TimedVisit } from "../day/inputs.ts";
import { allVisits, dayInputs } from "../day/inputs.ts";
import { originOf } from "../day/patients.ts";
import { TOO_LATE } from "../day/slots.ts";
import { strandedVisits, visitsWhenShut } from "../day/stranded.ts";
import type { Desk } from "../desk.ts";
import { addVisit, cancelVisit, changeVisit } from "../records/visit-changes.ts";
import type { Ask } from "./ask-words.ts";
import { adviceOn } from "./moves.ts";
import { checkedAsk, REQUESTER, requireRequestsOn } from "./requests.ts";

/** A time as near as this, or as recently past, means now. */
const AS_GOOD_AS_NOW = 10 * MINUTE;
const MOST_DAYS_AHEAD = 366;

/** When a later visit is, or null if the ask is for now. A day without a time is not enough to tell. */
export function laterTime(
  { settings, now }: Desk,
  { date, time }: Pick<Ask, "date" | "time">,
): Instant | null {
  const today = wallClock(now(), settings.timezone).date;
  if (time === undefined) {
    if (date === undefined || date <= today) return null;
    throw new InputError("That cannot be used.", [
      { column: "time", message: "Give the time of the visit too, such as 14:00." },
    ]);
  }
  const at = instantOf(date ?? today, time, settings.timezone);
  if (Math.abs(at - now()) <= AS_GOOD_AS_NOW) return null;
  if (at > now() && at < now() + MOST_DAYS_AHEAD * DAY) return at;
  throw new InputError("That cannot be used.", [
    {
      column: "time",
      message:
        "That time has passed, or is over a year away. Give a coming one, or leave the day and time empty to ask for now.",
    },
  ]);
}

/** A request for later becomes a listed visit, which whoever asked can follow. Returns its ticket. */
export function requestLater(desk: Desk, actor: Actor, ask: Ask, at: Instant, origin: string): string {
  requireRequestsOn(desk);
  const { language, place, room, needs, inPerson } = checkedAsk(desk, ask);
  if (language === NO_LANGUAGE || place === null)
    throw new InputError(
      `For a later visit I need the language and the place. If yours is not here, call the interpreter office. ${phoneAdvice(desk.settings)}`,
    );
  return desk.transact(() => {
    const known = askerFrom(desk.db, origin);
    if (known) return known.ticket;
    const visit: Visit = {
      ...BLANK_VISIT,
      ...wallClock(at, desk.settings.timezone),
      type: "outpatient",
      language,
      location: place,
      needs,
      inPerson,
    };
    requireNotRepeated(desk, actor, visit, room);
    const ticket = addVisit(desk, enteredAtDesk(visit));
    addAsker(desk.db, origin, { ticket, requester: actor.id, room });
    audit(desk, REQUESTER, "add visit", ticket);
    desk.changed("Staff have asked for a visit.");
    return ticket;
  });
}

function requireNotRepeated({ db }: Desk, actor: Actor, wanted: Visit, room: string | null): void {
  const looks = ({ time, language, location, needs, inPerson }: Omit<Visit, "reference">): unknown => [
    time,
    language,
    location,
    needs,
    inPerson,
  ];
  const same = visitsOn(db, wanted.date).find((visit) => {
    const asker = askerOf(db, visit.ticket);
    return (
      asker?.requester === actor.id && asker.room === room && isDeepStrictEqual(looks(visit), looks(wanted))
    );
  });
  if (same)
    throw new InputError(
      `You have already asked for this, as ${same.ticket}. If this is another patient, ask again with their room or bed, such as room 2.`,
    );
}

function ownVisit(desk: Desk, actor: Actor, ticket: string): VisitEntry {
  if (!actor.manager && askerOf(desk.db, ticket)?.requester !== actor.id)
    throw new InputError("Only whoever asked, or a manager, can change that visit.");
  const entry = visitEntry(desk.db, visitRowOf(desk.db, ticket) ?? 0);
  if (!entry)
    throw new InputError(`${ticket} is no longer on the list. Ask again if you still need an interpreter.`);
  const request = latestRequestFor(desk.db, ticket);
  if (
    request &&
    jobsFor(desk.db, request.id).some(({ startedAt, assumed }) => startedAt !== null && !assumed)
  )
    throw new InputError(`The session for ${ticket} has already begun.`);
  return entry;
}

export function visitToMove(desk: Desk, actor: Actor, ticket: string): Pick<Visit, "date" | "time"> {
  return ownVisit(desk, actor, ticket).record;
}

export function moveVisit(
  desk: Desk,
  actor: Actor,
  ticket: string,
  when: { date: IsoDate; time: ClockTime },
): void {
  desk.transact(() => {
    const entry = ownVisit(desk, actor, ticket);
    laterTime(desk, when);
    changeVisit(desk, entry, { ...entry.record, ...when });
    audit(desk, actor.manager ? actor : REQUESTER, "change visit", ticket);
    desk.changed("Staff have moved a visit.");
  });
}

export function cancelOwnVisit(desk: Desk, actor: Actor, ticket: string): void {
  desk.transact(() => {
    cancelVisit(desk, ownVisit(desk, actor, ticket));
    audit(desk, actor.manager ? actor : REQUESTER, "remove visit", ticket);
    desk.changed("Staff have canceled a visit.");
  });
}

/** A later visit as whoever asked for it sees it. */
export interface VisitCard {
  ticket: string;
  /** Null once it is off the list. */
  visit: { at: Instant; language: Language; place: string | null; room: string | null } | null;
  standing: "cancelled" | "unplanned" | "closed" | "on-call" | "in-person" | "unconfirmed" | "remote" | "due";
  advice: string;
  zone: string;
}

export function visitCard(desk: Desk, ticket: string): VisitCard {
  const { db, settings } = desk;
  const common = { ticket, zone: settings.timezone, advice: phoneAdvice(settings) };
  const record = visitEntry(db, visitRowOf(db, ticket) ?? 0)?.record;
  if (!record) return { ...common, visit: null, standing: "cancelled" };
  const { language, location: place } = record;
  const at = instantOf(record.date, record.time ?? settings.opens, settings.timezone);
  return {
    ...common,
    visit: { at, language, place, room: askerOf(db, ticket)?.room ?? null },
    standing: standingOf(desk, ticket, at),
    advice: adviceOn(desk, record),
  };
}

function standingOf(desk: Desk, ticket: string, at: Instant): VisitCard["standing"] {
  const { db, settings } = desk;
  const date = serviceDay(settings, at);
  const inputs = dayInputs(desk, date);
  const isAmong = (visits: TimedVisit[]): boolean => visits.some((visit) => visit.ticket === ticket);
  const request = latestRequestFor(db, ticket);
  // By its origin, which goes by the clock on the wall, and so outlasts a change of time zone.
  if (request && request.state !== "moved" && allVisits(inputs).map(originOf).includes(request.origin))
    return "due";
  if (isAmong(visitsWhenShut(inputs))) return isAmong(strandedVisits(inputs)) ? "closed" : "on-call";
  const slots = coverOn(desk, date).filter((slot) => slot.ticket === ticket && slot.start <= at + TOO_LATE);
  if (slots.length === 0)
    return !hasPostings(db, date) || isAboutToChange(desk, date) ? "unplanned" : "remote";
  return slots.every(({ isConfirmed }) => isConfirmed) ? "in-person" : "unconfirmed";
}
