// What the clinics are told: by the desk itself where a place has someone to notify, and otherwise by the managers.

import { isOver, isWorkingDay, serviceDay } from "../../domain/calendar.ts";
import { unique } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { describeVisits } from "../../domain/plan-wording.ts";
import { remoteFor } from "../../domain/remote.ts";
import { fold } from "../../domain/suggest.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { dayName, listed } from "../../domain/wording.ts";
import { datesToldToClinics, datesWithLostClinics, heldNews } from "../../store/day/clinics.ts";
import { loadDay } from "../../store/day/days.ts";
import { latestRequestFor } from "../../store/day/requests.ts";
import { visitTimesFrom } from "../../store/day/visit-times.ts";
import { deliveryOf, isQueued, reviseNotice } from "../../store/notices/outbox.ts";
import { saveTold, toldAbout } from "../../store/notices/promises.ts";
import { storedPlaces } from "../../store/records/places.ts";
import { isAboutToChange } from "../day/cover.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { allVisits, dayInputs } from "../day/inputs.ts";
import { originOf, stillListed } from "../day/patients.ts";
import { needsPerson } from "../day/stranded.ts";
import { clinicsSubject, directLines, toldRemote } from "../day/told.ts";
import type { Desk } from "../desk.ts";
import { canMail, tell } from "../notices/tell.ts";
import { CLINIC_NOTICE, dropUnreached, tellEachClinic } from "./clinic-news.ts";
import type { RemoteList } from "./remote-list.ts";
import { remoteList } from "./remote-list.ts";

/** The visits that have joined the list of those with no interpreter in person, and those that have come off it. */
interface Moves {
  joined: TimedVisit[];
  left: TimedVisit[];
}

/** For a day that has a timetable. What is announced here is what the live desk takes to have been promised. */
export function tellClinics(desk: Desk, inputs: DayInputs): void {
  const { db } = desk;
  const { date } = inputs;
  const subject = clinicsSubject(date);
  const lost = dropUnreached(desk, inputs);
  const list = remoteList(desk, date, inputs);
  const lineTo = directLines(desk, date);
  const isDirect = ({ location }: TimedVisit): boolean => lineTo(location) !== null;
  const theirs = allVisits(inputs).filter((visit) => !isDirect(visit));
  const hasList = isQueued(db, subject) || needsList(inputs, list, theirs);
  const wasTold = toldAbout(db, subject) !== undefined;
  if (!wasTold && !hasList && !allVisits(inputs).some(isDirect)) {
    // A clinic whose last visit has gone still has to hear so.
    tellEachClinic(desk, inputs);
    return;
  }

  const told = toldRemote(desk, inputs);
  const { joined, left } = movesSince(desk, inputs, list, told);
  const isUnsettled = wasTold && isAboutToChange(desk, date);
  const isNear = ({ at }: TimedVisit): boolean => at <= desk.now() + CLINIC_NOTICE;
  // A clinic that has to be written to about one visit hears of them all at once.
  const pressing = [...joined, ...left].filter((visit) => isNear(visit) && isDirect(visit));
  const isHeld = (visit: TimedVisit): boolean =>
    isUnsettled && !isNear(visit) && !pressing.some(({ location }) => location === visit.location);
  for (const visit of joined) if (!isHeld(visit)) told.add(visit.ticket);
  for (const visit of left) if (!isHeld(visit)) told.delete(visit.ticket);
  const remote = allVisits(inputs).filter(({ ticket }) => told.has(ticket));
  saveTold(db, {
    subject,
    recipient: MANAGERS,
    date,
    gist: JSON.stringify(remote.map(originOf)),
    at: desk.now(),
  });

  const held = [...joined, ...left].filter((visit) => isHeld(visit) && isDirect(visit));
  tellEachClinic(desk, inputs, Math.min(...held.map(({ at }) => at - CLINIC_NOTICE)));
  if (!hasList) return;
  tell(desk, MANAGERS, { kind: "remote-list", date }, subject);
  reviseNotice(db, subject);
  if (!wasTold || deliveryOf(db, subject) === "waiting") return;
  const isNews = (visit: TimedVisit): boolean => !isHeld(visit) && !isDirect(visit);
  const isLost = ({ location, at }: TimedVisit): boolean =>
    at > desk.now() && lost.map(fold).includes(fold(location ?? ""));
  passOn(desk, inputs, lost, {
    joined: unique([...joined.filter(isNews), ...remote.filter(isLost)]),
    left: left.filter(isNews),
  });
}

/** A priced service is used without an alert, so the clinics need their standing instruction even on a day with no remote visit. */
function needsList(
  { settings, appointments, remote }: DayInputs,
  list: RemoteList,
  visits: TimedVisit[],
): boolean {
  return visits.some(
    (visit) =>
      (settings.maxWaitMinutes !== null &&
        appointments.includes(visit) &&
        remoteFor(remote, visit.language)?.perMinute) ||
      list.onVideo?.some(({ ticket }) => ticket === visit.ticket) ||
      list.visits.some(({ ticket, mode }) => ticket === visit.ticket && mode !== null),
  );
}

function movesSince(desk: Desk, inputs: DayInputs, list: RemoteList, told: ReadonlySet<string>): Moves {
  const visits = allVisits(inputs);
  const without = new Set(list.visits.map(({ ticket }) => ticket));
  const coming = new Set(stillListed(desk, inputs.date, visits).map(({ ticket }) => ticket));
  const hasPerson = ({ ticket }: TimedVisit): boolean =>
    !without.has(ticket) &&
    !list.unconfirmed.includes(ticket) &&
    (coming.has(ticket) ||
      ["assigned", "in-session"].includes(latestRequestFor(desk.db, ticket)?.state ?? ""));
  return {
    joined: visits.filter(({ ticket, at }) => without.has(ticket) && !told.has(ticket) && at > desk.now()),
    left: visits.filter((visit) => told.has(visit.ticket) && hasPerson(visit)),
  };
}

/** The managers' list is sent once and kept current. A move is news, since the clinic has to do something else. */
function passOn(desk: Desk, inputs: DayInputs, lost: string[], { joined, left }: Moves): void {
  const { date, settings } = inputs;
  const way = settings.staffVideoMinutes === null ? "in person" : "of ours, in person or by video,";
  // The managers hear apart of a visit that needs a person.
  const remote = joined.filter((visit) => !needsPerson(inputs, visit));
  const news = [
    remote.length > 0 &&
      `${describeVisits(remote, settings.timezone, Infinity)} will also be by phone or video`,
    left.length > 0 &&
      `${describeVisits(left, settings.timezone, Infinity)} will have an interpreter ${way} after all`,
  ].filter(Boolean);
  const text = [
    news.length > 0 && `Please tell the clinics: on ${dayName(date)}, ${news.join(", and ")}.`,
    lost.length > 0 &&
      `I no longer write to ${listed(lost)} about ${dayName(date)}, so your list for the clinics has the visits there.`,
  ].filter(Boolean);
  // A person who comes unannounced does no harm, so that news calls no manager away.
  if (text.length > 0)
    tell(desk, MANAGERS, { kind: remote.length > 0 ? "alert" : "note", text: text.join(" "), inTurn: true });
}

/** Whether the desk keeps no timetable for it now, because it is closed that day or has closed for the day. */
function isShut({ settings, now }: Desk, date: IsoDate): boolean {
  return !isWorkingDay(settings, date) || isOver(settings, date, now());
}

export function keepClinicsTold(desk: Desk, date: IsoDate): void {
  const inputs = dayInputs(desk, date);
  if (loadDay(desk.db, date).terms) tellClinics(desk, inputs);
  else {
    dropUnreached(desk, inputs);
    tellEachClinic(desk, inputs);
  }
}

/** After a change, for the visits that no timetable speaks of. */
export function tellClinicsWhenShut(desk: Desk): void {
  const { db } = desk;
  const today = serviceDay(desk.settings, desk.now());
  const listedOn = storedPlaces(db).some(({ notify }) => notify) ? visitTimesFrom(db, today) : [];
  const told = datesToldToClinics(db, today);
  for (const date of unique([...listedOn.map((visit) => visit.date), ...told]))
    if (isShut(desk, date) || (told.includes(date) && !loadDay(db, date).terms)) keepClinicsTold(desk, date);
}

/** Sends the news that has been held long enough, and gives up on clinics that cannot be reached. Gives the time of the next. */
export function tellClinicsWhatIsDue(desk: Desk): Instant {
  const { db } = desk;
  const now = desk.now();
  const due = heldNews(db).flatMap(({ date, dueAt }) => (dueAt <= now ? date : []));
  const lost = datesWithLostClinics(db, serviceDay(desk.settings, now), canMail(desk));
  for (const date of unique([...due, ...lost])) keepClinicsTold(desk, date);
  return Math.min(...heldNews(db).map(({ dueAt }) => dueAt));
}
