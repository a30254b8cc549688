import { describeBooking, idsOf } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { asOrdered, awaitsAnswer, isUnfilled } from "../../domain/booking-life.ts";
import { isOpen, isWorkingDay, serviceDay } from "../../domain/calendar.ts";
import { groupBy, unique, without } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { Unattended } from "../../domain/proposal.ts";
import type { ClockTime, IsoDate } from "../../domain/time.ts";
import { instantOf } from "../../domain/time.ts";
import { dayName, listed } from "../../domain/wording.ts";
import { loadDay, storedDays } from "../../store/day/days.ts";
import { pendingProposal } from "../../store/day/proposals.ts";
import { visitTimesFrom } from "../../store/day/visit-times.ts";
import { saveTold, toldAbout, toldBetween } from "../../store/notices/promises.ts";
import { storedAgencies } from "../../store/records/agencies.ts";
import { contractsOf } from "../day/contracts.ts";
import { isAboutToChange } from "../day/cover.ts";
import type { DayInputs } from "../day/inputs.ts";
import { allVisits, dayInputs } from "../day/inputs.ts";
import { strandedVisits } from "../day/stranded.ts";
import { directLines } from "../day/told.ts";
import type { Desk } from "../desk.ts";
import { keepTold } from "../notices/word.ts";
import { remoteList } from "./remote-list.ts";

/** A day's coming visits that need a person and have none. */
export interface Uncovered {
  date: IsoDate;
  visits: Unattended[];
  /** Why no plan covers them, where that is known. */
  causes: string[];
  hasProposal: boolean;
  canAdd: boolean;
  /** Whether any of their clinics hears only from a manager. */
  mustTellClinic: boolean;
  zone: string;
}

/** Until a day's plan is settled, these are only the visits that no plan can cover. */
export function uncoveredOn(
  desk: Desk,
  date: IsoDate,
  inputs: DayInputs = dayInputs(desk, date),
): Unattended[] {
  const stranded = strandedVisits(inputs).map(({ ticket }) => ticket);
  const isSettled = loadDay(desk.db, date).terms !== null;
  return remoteList(desk, date, inputs).visits.filter(
    ({ ticket, needsPerson, at }) =>
      needsPerson && at > desk.now() && (isSettled || stranded.includes(ticket)),
  );
}

export function uncoveredCard(desk: Desk, date: IsoDate): Uncovered {
  const inputs = dayInputs(desk, date);
  const visits = uncoveredOn(desk, date, inputs);
  const lineTo = directLines(desk, date);
  return {
    date,
    visits,
    causes: [...whyUncovered(inputs, visits), ...whomToCall(desk, inputs, visits)],
    hasProposal: pendingProposal(desk.db, date) !== undefined,
    canAdd: isWorkingDay(inputs.settings, date) && visits.some(({ at }) => isOpen(inputs.settings, date, at)),
    mustTellClinic: allVisits(inputs).some(
      ({ ticket, location }) => visits.some((each) => each.ticket === ticket) && !lineTo(location),
    ),
    zone: inputs.settings.timezone,
  };
}

export function whyUncovered(inputs: DayInputs, visits: readonly Unattended[]): string[] {
  const { settings, date, bookings } = inputs;
  const shut = visits.filter(({ at }) => !isOpen(settings, date, at)).map(({ ticket }) => ticket);
  const isFor = ({ terms }: BookingRecord): boolean =>
    visits.some(
      ({ language, at }) =>
        terms.languages.includes(language) && terms.window.start <= at && at < terms.window.end,
    );
  const hours = (records: BookingRecord[]): string =>
    listed(unique(records.map(({ terms }) => describeBooking(terms, settings.timezone))));
  const declined = groupBy(bookings.filter(isUnfilled).filter(isFor), ({ terms }) =>
    terms.named ? null : terms.agency,
  );
  const open = bookings.filter(
    (record) => awaitsAnswer(record) && isFor({ ...record, terms: asOrdered(record) }),
  );
  return [
    ...(shut.length > 0
      ? [
          `The desk is closed at the time of ${listed(shut)}, and nobody is on call for ${shut.length === 1 ? "it" : "them"}.`,
        ]
      : []),
    ...[...declined].map(([agency, own]) =>
      agency
        ? `${agency} has ${own.every(({ withdrawn }) => withdrawn) ? "not answered for" : "declined"} ${hours(own)}, so I do not ask it for those hours again.`
        : `${hours(own)} cannot come.`,
    ),
    ...(open.length > 0 ? [`There is no answer yet for ${listed(idsOf(open))}.`] : []),
  ];
}

/** In rank. A call can find someone when an order could not. */
export function whomToCall({ db }: Desk, inputs: DayInputs, visits: readonly Unattended[]): string[] {
  const able = contractsOf(inputs, unique(visits.map(({ language }) => language))).map(
    ({ agency }) => agency,
  );
  const phones = storedAgencies(db).flatMap(({ name, phone }) =>
    phone && able.includes(name) ? `${name} at ${phone}` : [],
  );
  return phones.length > 0 ? [`You can call ${listed(phones)}.`] : [];
}

/** The coming days that are settled, have a visit when the desk is shut, or were last said to lack someone. */
export function datesToWatch({ db, settings, now }: Desk): IsoDate[] {
  const today = serviceDay(settings, now());
  const settled = storedDays(db, today).flatMap(({ date, terms }) => (terms ? date : []));
  const isShut = (date: IsoDate, time: ClockTime): boolean => {
    const at = instantOf(date, time, settings.timezone);
    return !isOpen(settings, serviceDay(settings, at), at);
  };
  const shut = visitTimesFrom(db, today).flatMap(({ date, time }) => (isShut(date, time) ? date : []));
  const told = toldBetween(db, uncoveredSubject(today), uncoveredSubject("9999")).flatMap(({ date, gist }) =>
    gist === "[]" ? [] : date,
  );
  return unique([...settled, ...shut, ...told]).sort();
}

/** A list for many weeks brings one message for each of its first few such days, and the rest as they come nearer. */
const DAYS_TOLD = 5;

export function uncoveredSubject(date: IsoDate): string {
  return `uncovered:${date}`;
}

/** Tells the managers of each visit that newly lacks the person it needs. A proposal on its way will say it instead. */
export function tellOfUncovered(desk: Desk): void {
  let days = 0;
  for (const date of datesToWatch(desk)) {
    const subject = uncoveredSubject(date);
    if (days >= DAYS_TOLD && !toldAbout(desk.db, subject)) continue;
    if (isAboutToChange(desk, date)) continue;
    const visits = uncoveredOn(desk, date).map(keyOf);
    days += Number(visits.length > 0);
    keepTold(desk, {
      subject,
      recipient: MANAGERS,
      date,
      gist: JSON.stringify(visits),
      news: (told = "[]") =>
        without(visits, JSON.parse(told)).length > 0 ? { kind: "uncovered", date } : null,
      outdated: `My newer message about ${dayName(date)} has the visits that need a person.`,
    });
  }
}

/** A manager who approves a plan has read which visits it leaves without anyone. */
export function noteAccepted(desk: Desk, date: IsoDate, visits: readonly Unattended[]): void {
  const gist = JSON.stringify(visits.filter(({ needsPerson }) => needsPerson).map(keyOf));
  saveTold(desk.db, { subject: uncoveredSubject(date), recipient: MANAGERS, date, gist, at: desk.now() });
}

export function managersKnow({ db }: Desk, date: IsoDate, visit: Pick<Unattended, "ticket" | "at">): boolean {
  return JSON.parse(toldAbout(db, uncoveredSubject(date))?.gist ?? "[]").includes(keyOf(visit));
}

function keyOf({ ticket, at }: Pick<Unattended, "ticket" | "at">): string {
  return `${ticket}:${at}`;
}
