// The clinics that the desk tells itself: one message for a day, and one more for each lot of changes.

import { deskSpan, isWorkingDay, workingDayAfter } from "../../domain/calendar.ts";
import type { ClinicDay, ClinicLine } from "../../domain/clinic.ts";
import { isNews } from "../../domain/clinic.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import { addressOf } from "../../domain/notice.ts";
import type { Instant } from "../../domain/time.ts";
import { instantOf, MINUTE } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import type { ToldClinic } from "../../store/day/clinics.ts";
import { clinicSubject, clinicsToldOf, holdNews, newsDueAt } from "../../store/day/clinics.ts";
import { deliveryOf } from "../../store/notices/outbox.ts";
import { deleteTold } from "../../store/notices/promises.ts";
import { isAboutToChange, TIME_TO_DECIDE } from "../day/cover.ts";
import type { DayInputs } from "../day/inputs.ts";
import { allVisits } from "../day/inputs.ts";
import { directLines } from "../day/told.ts";
import type { Desk } from "../desk.ts";
import { canMail } from "../notices/tell.ts";
import { forget, keepTold } from "../notices/word.ts";
import { lineMaker } from "./clinic-lines.ts";

/** News of a visit is never held once its time is this near. A clinic still needs notice when the time to decide has run out. */
export const CLINIC_NOTICE = 2 * TIME_TO_DECIDE;
/** Changes that come within this of the first go in one message. */
const GATHER = 5 * MINUTE;

/** What is true for one clinic, beside what it was told. */
export interface ClinicNews extends ToldClinic {
  told: ClinicDay | undefined;
  /** The earliest time, old or new, of the visits that have changed. */
  soonest: Instant;
}

export function clinicNews(desk: Desk, inputs: DayInputs): ClinicNews[] {
  const { date, settings } = inputs;
  const now = desk.now();
  const lineTo = directLines(desk, date);
  const subjectOf = (place: string | null): string | null => {
    const recipient = lineTo(place);
    return place && recipient && clinicSubject(date, place, recipient);
  };
  const visits = groupBy(allVisits(inputs), ({ location }) => subjectOf(location));
  const before = clinicsToldOf(desk.db, date).filter(({ subject, day }) => subjectOf(day.place) === subject);
  const subjects = unique([...visits.keys(), ...before.map(({ subject }) => subject)]).filter(
    (subject) => subject !== null,
  );
  if (subjects.length === 0) return [];
  const lineOf = lineMaker(desk, inputs);
  const timeOf = (line: ClinicLine): Instant => instantOf(line.date, line.time, settings.timezone);

  return subjects.flatMap((subject) => {
    const told = before.find((each) => each.subject === subject)?.day;
    const own = visits.get(subject) ?? [];
    const place = told?.place ?? (own[0]?.location as string);
    const old = new Map(told?.lines.map((line) => [line.ticket, line]));
    const present = own.flatMap((visit) => {
      const line = lineOf(visit);
      // A first word of a visit whose time has passed would only puzzle them, unless someone is on the way.
      const isStale = !old.has(visit.ticket) && visit.at < now && line?.person?.standing !== "sent";
      return (isStale ? null : (line ?? old.get(visit.ticket))) ?? [];
    });
    // A list that is exported again at noon may leave out the morning, which does not undo the morning.
    const gone = [...old.values()]
      .filter(({ ticket }) => !own.some((visit) => visit.ticket === ticket))
      .map(
        (line): ClinicLine =>
          timeOf(line) < now ? line : { ...line, way: "gone", person: undefined, how: undefined },
      );
    const lines = [...present, ...gone].sort(
      (a, b) => timeOf(a) - timeOf(b) || a.ticket.localeCompare(b.ticket),
    );
    if (lines.length === 0) return [];
    const changed = lines.filter((line) => isNews(line, old.get(line.ticket)));
    return {
      subject,
      recipient: lineTo(place) as string,
      told,
      day: { place, lines, changed: changed.map(({ ticket }) => ticket) },
      soonest: Math.min(...changed.flatMap((line) => [line, old.get(line.ticket) ?? line].map(timeOf))),
    };
  });
}

/** `lookAgain` is when news that the caller is holding can wait no longer. */
export function tellEachClinic(desk: Desk, inputs: DayInputs, lookAgain: Instant = Infinity): void {
  const { db } = desk;
  const { date, settings } = inputs;
  const now = desk.now();
  const dueAt = newsDueAt(db, date);
  // A proposal on its way may take the news back. Each change brings one, so it must not start the minutes afresh.
  const gathered = !isAboutToChange(desk, date)
    ? Math.min(dueAt, now + GATHER)
    : dueAt > now
      ? dueAt
      : Infinity;
  // A day on which the desk is closed has no plan to wait for, so its clinics hear on the last working day before it.
  const first = isWorkingDay(settings, date)
    ? now
    : deskSpan(settings, workingDayAfter(settings, date, -1)).start;
  let next = lookAgain;
  for (const { subject, recipient, told, day, soonest } of clinicNews(desk, inputs)) {
    const isWaiting = deliveryOf(db, subject) === "waiting";
    const usual = !told ? first : isWaiting && !isAboutToChange(desk, date) ? now : gathered;
    const due = day.changed.length === 0 ? Infinity : Math.min(usual, soonest - CLINIC_NOTICE);
    const isDue = due <= now;
    if (!isDue) next = Math.min(next, due);
    const known = isDue ? asSent(day, told, isWaiting) : told && asHeld(day, told);
    if (!known) continue;
    keepTold(desk, {
      subject,
      recipient,
      date,
      gist: JSON.stringify(known),
      news: () => (isDue ? { kind: "clinic", date, place: day.place } : null),
      outdated: `My newer message has the visits at ${day.place} on ${dayName(date)}.`,
    });
  }
  holdNews(db, date, next);
}

/** A message that takes the place of one that never went out has to carry that one's news too. */
function asSent(day: ClinicDay, told: ClinicDay | undefined, isWaiting: boolean): ClinicDay {
  if (!told || (isWaiting && told.changed.length === 0)) return { ...day, changed: [] };
  return { ...day, changed: unique([...(isWaiting ? told.changed : []), ...day.changed]) };
}

/** An edit makes no sound, so until the news is sent it may touch only the other visits. */
function asHeld({ lines, changed }: ClinicDay, told: ClinicDay): ClinicDay {
  const fresh = new Map(
    lines.flatMap((line) => (changed.includes(line.ticket) ? [] : [[line.ticket, line]])),
  );
  return { ...told, lines: told.lines.map((line) => fresh.get(line.ticket) ?? line) };
}

/** Ends a day for those who no longer hear of a clinic's visits. Gives the places that nobody hears of now. */
export function dropUnreached(desk: Desk, { date }: DayInputs): string[] {
  const { db } = desk;
  const lineTo = directLines(desk, date);
  return clinicsToldOf(db, date).flatMap(({ subject, recipient, day: { place } }) => {
    if (lineTo(place) === recipient) return [];
    const delivery = deliveryOf(db, subject);
    const words = `I no longer tell you of the visits at ${place} on ${dayName(date)}, so my last message may be out of date.`;
    const isReached = delivery === "posted" && (addressOf(recipient) === null || canMail(desk));
    // The failed message stays, as the record that this recipient cannot be reached.
    if (delivery === "failed") deleteTold(db, subject);
    else
      forget(desk, subject, { outdated: "See my newer message.", farewell: isReached ? words : undefined });
    return lineTo(place) ? [] : place;
  });
}
