import { groupBy, once } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import type { Job, Request } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import type { IsoDate } from "../../domain/time.ts";
import { extentOf, HOUR } from "../../domain/time.ts";
import type { ExpectedVisit as RuleVisit } from "../../engine/office/booking/day.ts";
import { expectedLength } from "../../engine/office/booking/draw.ts";
import type { Seat } from "../../engine/office/rules/floor.ts";
import { isToldRemote } from "../../engine/office/rules/promise.ts";
import type { NewRequest } from "../../store/day/requests.ts";
import { turnsAround } from "../../store/day/requests.ts";
import type { Slot } from "../../store/day/timetables.ts";
import type { Demand } from "../demand/demand.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { remoteOf } from "./calls.ts";
import { Frame } from "./frame.ts";
import type { DayInputs, TimedVisit } from "./inputs.ts";

/** A visit that has been served is not served again because its time is corrected by less than this. */
const SAME_VISIT = HOUR;

/** Names one turn of a listed visit, by the hospital's clock. A visit that is moved is due again at its new time. */
export function originOf({ ticket, wall, language }: TimedVisit): string {
  return `visit:${ticket}:${wall}:${language}`;
}

/** The listed visits that have not become requests yet. */
export function stillListed({ db }: Desk, date: IsoDate, visits: readonly TimedVisit[]): TimedVisit[] {
  if (visits.length === 0) return [];
  const turns = turnsAround(db, date);
  const origins = new Set(turns.map(({ origin }) => origin));
  const served = groupBy(
    turns.filter(({ seenAt }) => seenAt !== null),
    ({ ticket }) => ticket,
  );
  return visits.filter(
    (visit) =>
      !origins.has(originOf(visit)) &&
      !served.get(visit.ticket)?.some(({ seenAt }) => visit.at < (seenAt ?? 0) + SAME_VISIT),
  );
}

/** A listed visit as the request that it will be. */
export function asRequest(
  date: IsoDate,
  { ticket, language, location, at, needs, inPerson, telehealth, interpreterCount, minutes }: TimedVisit,
): NewRequest {
  return {
    ticket,
    date,
    urgency: "routine",
    language,
    place: location,
    room: null,
    needs,
    inPerson,
    telehealth,
    interpreterCount,
    minutes,
    requester: null,
    listed: true,
    arrivedAt: at,
  };
}

/** Describes patients to the rules. `staff` are those at work, whom a visit may name as its own. */
export function patientMaker(
  desk: Desk,
  inputs: DayInputs,
  staff: readonly Shift[],
  slots: readonly Slot[] = [],
  told: ReadonlySet<string> = new Set(),
): (request: NewRequest) => RuleVisit {
  const frame = new Frame(inputs);
  const demand = demandOn(desk, inputs.date);
  const remoteIn = once((language: Language) => remoteOf(inputs, language));
  const named = new Map(inputs.appointments.map(({ ticket, interpreter }) => [ticket, interpreter]));
  // Reversed, so that of a visit's two interpreters the same one always counts.
  const timetabled = new Map(
    slots
      .toSorted((a, b) => (a.interpreter < b.interpreter ? 1 : -1))
      .map(({ ticket, interpreter }) => [ticket, interpreter]),
  );
  return ({
    ticket,
    language,
    place,
    arrivedAt,
    urgency,
    listed,
    inPerson,
    telehealth,
    needs,
    interpreterCount,
    minutes,
  }) => {
    const own =
      interpreterCount === 1 &&
      listed &&
      staff.find(
        ({ id, languages, spans, leavesAt }) =>
          id === named.get(ticket) &&
          languages.includes(language) &&
          extentOf(spans).start <= arrivedAt &&
          arrivedAt < leavesAt,
      );
    const remote = remoteIn(language);
    return {
      id: ticket,
      language,
      site: frame.siteAt(place),
      time: frame.wholeMinute(arrivedAt),
      urgency,
      listed,
      inPerson,
      needs,
      ...(telehealth && { telehealth }),
      count: interpreterCount,
      theirs: own ? own.id : null,
      preferred: timetabled.get(ticket) ?? null,
      ...lengthIn(demand, { listed, urgency, minutes }),
      remote,
      ...(isToldRemote(
        { maxWait: inputs.settings.maxWaitMinutes },
        { listed, remote },
        !told.has(ticket),
      ) && { toldRemote: true }),
      minutes,
    };
  };
}

/** How long a session for this request usually takes, and how far that varies. In minutes. */
export function lengthOf(desk: Desk, request: Request): { usual: number; spread: number } {
  return lengthIn(demandOn(desk, request.date), request);
}

function lengthIn(
  demand: Demand,
  { listed, urgency, minutes }: Pick<NewRequest, "listed" | "urgency" | "minutes">,
): { usual: number; spread: number } {
  return expectedLength(demand, listed ? "outpatient" : urgency, minutes);
}

/** A job in hand as the rules take it. */
export function heldAsRule(
  frame: Frame,
  demand: Demand,
  { job, request }: { job: Job; request: Request },
): NonNullable<Seat["job"]> {
  return { start: frame.wholeMinute(job.startedAt ?? job.dueAt), ...lengthIn(demand, request) };
}

/** For a session that nobody timed: its booked length, or else the usual one. In whole minutes. */
export function assumedMinutes(desk: Desk, request: Request): number {
  return request.minutes ?? Math.max(1, Math.round(lengthOf(desk, request).usual));
}
