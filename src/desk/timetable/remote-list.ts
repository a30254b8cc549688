import { unique } from "../../domain/lists.ts";
import type { Unattended } from "../../domain/proposal.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { phoneAdvice } from "../../domain/remote.ts";
import type { IsoDate } from "../../domain/time.ts";
import { expectedLength } from "../../engine/office/booking/draw.ts";
import { requestsBetween } from "../../store/day/requests.ts";
import { cheapestService } from "../day/calls.ts";
import { coverOn } from "../day/cover.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { allVisits, dayInputs } from "../day/inputs.ts";
import { stillListed } from "../day/patients.ts";
import { unattendedAmong } from "../day/slots.ts";
import { directLines } from "../day/told.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";

/** A day's listed visits that no interpreter is going to in person. */
export interface RemoteList {
  date: IsoDate;
  visits: (Unattended & { place: string | null; mode: RemoteService["mode"] | null })[];
  /** Tickets of the other visits whose interpreter has yet to confirm. */
  unconfirmed: string[];
  /** Those that a staff interpreter is likely to take by video. Null in an office that has no staff video. */
  onVideo: Pick<RemoteList["visits"][number], "ticket" | "at" | "language" | "place">[] | null;
  /** The places that are left out, because the desk tells them itself. */
  toldDirectly: string[];
  /** How long after its time any other visit may still get its interpreter. Null is as long as it takes. */
  waitMinutes: number | null;
  advice: string;
  zone: string;
}

export function modeOf(desk: Desk, inputs: DayInputs, visit: TimedVisit): RemoteService["mode"] | null {
  const usual = (): number => expectedLength(demandOn(desk, inputs.date), "outpatient", visit.minutes).usual;
  return cheapestService(inputs, visit.language, visit.at, usual)?.mode ?? null;
}

export function remoteList(desk: Desk, date: IsoDate, inputs: DayInputs = dayInputs(desk, date)): RemoteList {
  const cover = coverOn(desk, date);
  const starts = new Map(cover.map(({ ticket, start }) => [ticket, start]));
  const requests = new Map(requestsBetween(desk.db, date).map((request) => [request.ticket, request]));
  const coming = new Set(stillListed(desk, date, allVisits(inputs)).map(({ ticket }) => ticket));
  const listed = new Map(allVisits(inputs).map((visit) => [visit.ticket, visit]));
  const hadNobody = (ticket: string): boolean => Boolean(requests.get(ticket)?.ending?.reason);
  const visits = unattendedAmong(inputs, (ticket) =>
    coming.has(ticket) ? starts.get(ticket) : hadNobody(ticket) ? undefined : null,
  );
  return {
    date,
    visits: visits
      .filter(({ ticket }) => coming.has(ticket) || hadNobody(ticket))
      .map((unattended) => {
        const visit = listed.get(unattended.ticket) as TimedVisit;
        return { ...unattended, place: visit.location, mode: modeOf(desk, inputs, visit) };
      }),
    unconfirmed: unique(
      cover.flatMap(({ ticket, isConfirmed }) => (coming.has(ticket) && !isConfirmed ? ticket : [])),
    ),
    onVideo:
      inputs.settings.staffVideoMinutes === null
        ? null
        : allVisits(inputs).flatMap(({ ticket, at, language, location: place }) =>
            coming.has(ticket) && cover.some((slot) => slot.ticket === ticket && slot.byVideo)
              ? { ticket, at, language, place }
              : [],
          ),
    toldDirectly: [],
    waitMinutes: inputs.settings.maxWaitMinutes?.routine ?? null,
    advice: phoneAdvice(inputs.settings),
    zone: inputs.settings.timezone,
  };
}

/** The part of the list that the managers have to pass on. */
export function listToPassOn(desk: Desk, date: IsoDate): RemoteList {
  const inputs = dayInputs(desk, date);
  const list = remoteList(desk, date, inputs);
  const lineTo = directLines(desk, date);
  const direct = allVisits(inputs).filter(({ location }) => lineTo(location));
  const told = new Set(direct.map(({ ticket }) => ticket));
  const isTheirs = (ticket: string): boolean => !told.has(ticket);
  return {
    ...list,
    visits: list.visits.filter(({ ticket }) => isTheirs(ticket)),
    onVideo: list.onVideo?.filter(({ ticket }) => isTheirs(ticket)) ?? null,
    unconfirmed: list.unconfirmed.filter(isTheirs),
    toldDirectly: unique(direct.flatMap(({ location }) => location ?? [])).sort(),
  };
}
