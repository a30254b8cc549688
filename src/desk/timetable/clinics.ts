import { unique } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { describeVisits } from "../../domain/plan-wording.ts";
import type { Unattended } from "../../domain/proposal.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { phoneAdvice, remoteFor } from "../../domain/remote.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { expectedLength } from "../../engine/office/booking/draw.ts";
import { latestRequestFor, requestsBetween } from "../../store/day/requests.ts";
import { deliveryOf } from "../../store/notices/outbox.ts";
import { saveTold, toldAbout } from "../../store/notices/promises.ts";
import { cheapestService } from "../day/calls.ts";
import { coverOn, isAboutToChange, TIME_TO_DECIDE } from "../day/cover.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { allVisits, dayInputs } from "../day/inputs.ts";
import { originOf, stillListed } from "../day/patients.ts";
import { unattendedAmong } from "../day/slots.ts";
import { clinicsSubject, toldRemote } from "../day/told.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";

/** A day's listed visits that no interpreter is going to in person. */
export interface RemoteList {
  date: IsoDate;
  visits: (Unattended & { place: string | null; mode: RemoteService["mode"] | null })[];
  /** Tickets of the other visits whose interpreter has yet to confirm. */
  unconfirmed: string[];
  /** How long after its time any other visit may still get its interpreter. Null is as long as it takes. */
  waitMinutes: number | null;
  advice: string;
  zone: string;
}

export function remoteList(desk: Desk, date: IsoDate, inputs: DayInputs = dayInputs(desk, date)): RemoteList {
  const cover = coverOn(desk, date);
  const starts = new Map(cover.map(({ ticket, start }) => [ticket, start]));
  const requests = new Map(requestsBetween(desk.db, date).map((request) => [request.ticket, request]));
  const coming = new Set(stillListed(desk, date, allVisits(inputs)).map(({ ticket }) => ticket));
  const listed = new Map(allVisits(inputs).map((visit) => [visit.ticket, visit]));
  const modeFor = ({ ticket, language, at }: Unattended): RemoteService["mode"] | null => {
    const usual = (): number =>
      expectedLength(demandOn(desk, date), "outpatient", listed.get(ticket)?.minutes).usual;
    return cheapestService(inputs, language, at, usual)?.mode ?? null;
  };
  const hadNobody = (ticket: string): boolean => Boolean(requests.get(ticket)?.ending?.reason);
  const visits = unattendedAmong(inputs, (ticket) =>
    coming.has(ticket) ? starts.get(ticket) : hadNobody(ticket) ? undefined : null,
  );
  return {
    date,
    visits: visits
      .filter(({ ticket }) => coming.has(ticket) || hadNobody(ticket))
      .map((visit) => ({
        ...visit,
        place: listed.get(visit.ticket)?.location ?? null,
        mode: modeFor(visit),
      })),
    unconfirmed: unique(
      cover.flatMap(({ ticket, isConfirmed }) => (coming.has(ticket) && !isConfirmed ? ticket : [])),
    ),
    waitMinutes: inputs.settings.maxWaitMinutes?.routine ?? null,
    advice: phoneAdvice(inputs.settings),
    zone: inputs.settings.timezone,
  };
}

/**
 * The clinics' list is sent once and kept current. A visit that joins it or comes off it is news, since the clinic has
 * to do something else than it was told.
 */
export function tellClinics(desk: Desk, inputs: DayInputs): void {
  const { db } = desk;
  const { date, settings } = inputs;
  const now = desk.now();
  const subject = clinicsSubject(date);
  const list = remoteList(desk, date, inputs);
  // A priced service is used without an alert, so the clinics need their standing instruction even on a day with no remote visit.
  const mayGoRemote =
    settings.maxWaitMinutes !== null &&
    inputs.appointments.some(({ language }) => remoteFor(inputs.remote, language)?.perMinute);
  const wasTold = toldAbout(db, subject) !== undefined;
  if (!wasTold && !mayGoRemote && !list.visits.some(({ mode }) => mode !== null)) return;
  tell(desk, MANAGERS, { kind: "remote-list", date }, subject);
  const told = toldRemote(desk, inputs);
  const isUnsettled = wasTold && isAboutToChange(desk, date);
  // A clinic still needs notice once the time to decide has run out.
  const canWait = ({ at }: Pick<Unattended, "at">): boolean => isUnsettled && at >= now + 2 * TIME_TO_DECIDE;
  const joined = list.visits.filter((visit) => !told.has(visit.ticket) && visit.at > now && !canWait(visit));
  const without = new Set([...list.visits.map(({ ticket }) => ticket), ...list.unconfirmed]);
  const isComing = new Set(stillListed(desk, date, allVisits(inputs)).map(({ ticket }) => ticket));
  const hasPerson = ({ ticket }: TimedVisit): boolean =>
    isComing.has(ticket) || ["assigned", "in-session"].includes(latestRequestFor(db, ticket)?.state ?? "");
  const left = allVisits(inputs).filter(
    (visit) => told.has(visit.ticket) && !without.has(visit.ticket) && !canWait(visit) && hasPerson(visit),
  );
  const tickets = new Set([...told, ...joined.map(({ ticket }) => ticket)]);
  for (const { ticket } of left) tickets.delete(ticket);
  const gist = JSON.stringify(
    allVisits(inputs).flatMap((visit) => (tickets.has(visit.ticket) ? originOf(visit) : [])),
  );
  saveTold(db, { subject, recipient: MANAGERS, date, gist, at: now });
  // The managers hear apart of a visit that needs a person.
  const remote = joined.filter(({ needsPerson }) => !needsPerson);
  const news = [
    remote.length > 0 &&
      `${describeVisits(remote, settings.timezone, Infinity)} will also be by phone or video`,
    left.length > 0 &&
      `${describeVisits(left, settings.timezone, Infinity)} will have an interpreter in person after all`,
  ].filter(Boolean);
  if (news.length === 0 || !wasTold || deliveryOf(db, subject) === "waiting") return;
  // A person who comes unannounced does no harm, so that news calls no manager away.
  const text = `Please tell the clinics: on ${dayName(date)}, ${news.join(", and ")}.`;
  tell(desk, MANAGERS, { kind: remote.length > 0 ? "alert" : "note", text });
}
