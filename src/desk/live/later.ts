import { isDeepStrictEqual } from "node:util";
import { cannotUse, InputError } from "../../domain/errors.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import type { Visit } from "../../domain/records.ts";
import { BLANK_VISIT } from "../../domain/records.ts";
import { phoneAdvice } from "../../domain/remote.ts";
import type { ClockTime, Instant, IsoDate } from "../../domain/time.ts";
import { DAY, instantOf, MINUTE, wallClock } from "../../domain/time.ts";
import { addAsker, askerFrom, askerOf, askersIn, visitRowOf } from "../../store/day/askers.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { latestRequestFor } from "../../store/day/requests.ts";
import { enteredAtDesk } from "../../store/records/entry.ts";
import type { VisitEntry } from "../../store/records/visits.ts";
import { visitEntry, visitsOn } from "../../store/records/visits.ts";
import type { Actor } from "../actor.ts";
import { audit } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { addVisit, cancelVisit, changeVisit } from "../records/visit-changes.ts";
import type { Ask } from "./ask-words.ts";
import { checkedAsk, checkedLength, REQUESTER, requireRequestsOn } from "./requests.ts";
import { jobToRepeat } from "./same.ts";
import type { SeriesCard } from "./series.ts";
import { seriesCard, weeklyDates } from "./series.ts";

/** A time as near as this, or as recently past, means now. */
const AS_GOOD_AS_NOW = 10 * MINUTE;
const MOST_DAYS_AHEAD = 366;

/** When a later visit is, or null if the ask is for now. A day without a time is not enough to tell. */
export function laterTime(
  { settings, now }: Desk,
  { date, time, weekly }: Pick<Ask, "date" | "time" | "weekly">,
): Instant | null {
  const today = wallClock(now(), settings.timezone).date;
  if (time === undefined) {
    if (!weekly && (date === undefined || date <= today)) return null;
    throw cannotUse("time", "Give the time of the visit too, such as 14:00.");
  }
  const at = instantOf(date ?? today, time, settings.timezone);
  if (!weekly && Math.abs(at - now()) <= AS_GOOD_AS_NOW) return null;
  if (at > now() && at < now() + MOST_DAYS_AHEAD * DAY) return at;
  throw cannotUse(
    "time",
    "That time has passed, or is over a year away. Give a coming one, or leave the day and time empty to ask for now.",
  );
}

/** A request for later becomes a listed visit, or one for each week, which whoever asked can follow. Returns the first's ticket. */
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
      minutes: checkedLength(ask),
    };
    const { weekly, same } = ask;
    const dates = weekly ? weeklyDates(desk.settings, visit.date, weekly) : [visit.date];
    const wishJob =
      !same || (same === "each week" && weekly)
        ? null
        : jobToRepeat(desk, same === "each week" ? "last time" : same, { language, place });
    let first: string | undefined;
    for (const date of dates) {
      requireNotRepeated(desk, actor, { ...visit, date }, room);
      const ticket = addVisit(desk, enteredAtDesk({ ...visit, date }));
      const key = first ? `${origin}:${date}` : origin;
      first ??= ticket;
      const series = weekly ? first : null;
      addAsker(desk.db, key, {
        ticket,
        requester: actor.id,
        room,
        series,
        wantsSame: Boolean(same),
        wishJob,
      });
      audit(desk, REQUESTER, "add visit", ticket);
    }
    desk.changed("Staff have asked for a visit.");
    return first as string;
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

/** For a visit that is planned by staff video, and is not yet due. */
export function wantInPerson(desk: Desk, actor: Actor, ticket: string): void {
  desk.transact(() => {
    const entry = ownVisit(desk, actor, ticket);
    if (entry.record.inPerson) return;
    changeVisit(desk, entry, { ...entry.record, inPerson: true });
    audit(desk, actor.manager ? actor : REQUESTER, "change visit", ticket);
    desk.changed("Staff have said that a visit needs a person.");
  });
}

export function cancelOwnVisit(desk: Desk, actor: Actor, ticket: string): void {
  desk.transact(() => {
    cancelVisit(desk, ownVisit(desk, actor, ticket));
    audit(desk, actor.manager ? actor : REQUESTER, "remove visit", ticket);
    desk.changed("Staff have canceled a visit.");
  });
}

export function ownSeries(desk: Desk, actor: Actor, series: string): SeriesCard {
  if (!actor.manager && askersIn(desk.db, series)[0]?.requester !== actor.id)
    throw new InputError("Only whoever asked, or a manager, can see or change those visits.");
  return seriesCard(desk, series);
}

/** Cancels some of the weekly visits that are still to come, or all of them. */
export function cancelWeeks(desk: Desk, actor: Actor, series: string, tickets?: readonly string[]): void {
  desk.transact(() => {
    for (const { ticket } of ownSeries(desk, actor, series).visits)
      if (tickets?.includes(ticket) ?? true) cancelOwnVisit(desk, actor, ticket);
  });
}
