import { revised, within } from "../../domain/attendance.ts";
import { isOpen, isOver } from "../../domain/calendar.ts";
import { isExpected } from "../../domain/hire.ts";
import { groupBy } from "../../domain/lists.ts";
import { arrivedTickets } from "../../domain/request.ts";
import { type Reservations, reserve } from "../../domain/reservations.ts";
import type { Shift } from "../../domain/shift.ts";
import type { IsoDate } from "../../domain/time.ts";
import { likelyTimetable, type Slot } from "../../domain/timetable.ts";
import { type Terms, updateDay } from "../../store/days.ts";
import { jobsBetween } from "../../store/jobs.ts";
import { slackUserOf } from "../../store/links.ts";
import { requestsBetween } from "../../store/requests.ts";
import { type Posting, postingsOn, saveTimetable, slotsOn } from "../../store/timetables.ts";
import { demandOn, usualLength } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { toCents } from "../plan/figures.ts";
import { type DayInputs, dayInputs, hiresWho, staysOf } from "../plan/inputs.ts";
import { tellInterpreter } from "../tell.ts";
import { staffOf } from "./at-work.ts";
import { sendOffers } from "./offers.ts";
import { alertIfUncovered } from "./uncovered.ts";

interface Refresh {
  /** Those that the approved proposal promised. */
  reservations?: Reservations;
  /** Tell everyone, whether or not their day has changed. */
  announce?: boolean;
}

/** Works out who is at work and their likely visits, for a day that is approved or open. Tells those affected. */
export function refreshTimetable(
  desk: Desk,
  date: IsoDate,
  { reservations: promised, announce = false }: Refresh = {},
): void {
  const { db, settings } = desk;
  const inputs = dayInputs(desk, date);
  const open = isOpen(settings, date, desk.now());
  if (isOver(settings, date, desk.now()) || (!inputs.booked && !open)) return;

  const staff = staffOf(desk, inputs, open);
  const present = staff.filter(({ spans }) => spans.some(({ end }) => end > desk.now()));
  const reservations = reserve(staysOf(desk, inputs, promised), present);
  const inpatientOf = new Map(Object.entries(reservations).map(([ticket, id]) => [id, ticket]));
  const arrived = arrivedTickets(requestsBetween(db, date));
  const slots = slotsFor(
    desk,
    inputs,
    present.filter(({ id }) => !inpatientOf.has(id)),
    arrived,
  );

  const before = new Map(postingsOn(db, date).map((posting) => [posting.shift.id, posting]));
  const slotsOf = groupBy(slots, (slot) => slot.interpreter);
  const declined = hiresWho(inputs, "declined");
  const send = (interpreter: string, changed: boolean): void =>
    tellInterpreter(desk, interpreter, { kind: "timetable", date, interpreter, changed });

  const postings = staff.map((shift): Posting => {
    const told = before.get(shift.id)?.told ?? null;
    const inpatient = inpatientOf.get(shift.id) ?? null;
    const stay = inputs.inpatients.find(({ ticket }) => ticket === inpatient);
    const planned = stay
      ? shift.spans.map((span) => ({ ...span, ticket: stay.ticket, language: stay.language }))
      : [];
    // The day's first timetable has no past to keep, even if the bot was started late.
    const attended = within(before.get(shift.id)?.attendances ?? [], shift.spans);
    const attendances = before.size === 0 ? planned : revised(attended, planned, desk.now());
    const posting = { shift, inpatient, attendances, told };
    if (!slackUserOf(db, shift.id) || declined.includes(shift.id)) return posting;
    const day = asTold(inputs, shift, inpatient, slotsOf.get(shift.id) ?? []);
    // For someone who has gone home, only their hours are news.
    const isChanged = present.includes(shift)
      ? told && differs(told, day, arrived)
      : told && told.hours !== day.hours;
    if (announce || (told === null && inputs.booked)) send(shift.id, false);
    else if (isChanged) send(shift.id, true);
    return { ...posting, told: day };
  });
  // Those taken off the order hear of it with the cancellation.
  const cancelled = inputs.hires.filter((hire) => !isExpected(hire)).map((hire) => hire.interpreter);
  for (const [id, { told }] of before) {
    if (told && !staff.some((shift) => shift.id === id) && !cancelled.includes(id)) send(id, true);
  }

  if (open) alertIfUncovered(desk, inputs, postings);
  saveTimetable(db, date, postings, slots);
  updateDay(db, date, { terms: termsOf(desk, inputs) });
  sendOffers(desk, date);
}

function slotsFor(
  desk: Desk,
  { date, appointments }: DayInputs,
  staff: Shift[],
  arrived: Set<string>,
): Slot[] {
  const previous = slotsOn(desk.db, date);
  const requests = new Map(requestsBetween(desk.db, date).map((request) => [request.id, request]));
  const begun = jobsBetween(desk.db, date).flatMap(
    ({ request: id, interpreter, givenAt, startedAt, endedAt }) => {
      const request = requests.get(id);
      if (!request || endedAt !== null) return [];
      const start = startedAt ?? givenAt;
      return {
        ticket: request.ticket,
        interpreter,
        start,
        end: Math.max(desk.now(), start + usualLength(desk, request)),
      };
    },
  );
  const coming = appointments.filter(({ ticket }) => !arrived.has(ticket));
  return [
    ...previous.filter(({ ticket }) => arrived.has(ticket)),
    ...likelyTimetable({
      appointments: coming,
      staff,
      visitMinutes: demandOn(desk, date).typicalMinutes.outpatient,
      previous,
      begun,
    }),
  ];
}

function asTold(
  { inpatients, appointments }: DayInputs,
  shift: Shift,
  inpatient: string | null,
  slots: Slot[],
): Record<string, string> {
  const about = (ticket: string): string => {
    const visit = [...inpatients, ...appointments].find((candidate) => candidate.ticket === ticket);
    return `${visit?.language} ${visit?.location}`;
  };
  return Object.fromEntries([
    ["hours", JSON.stringify(shift.spans)],
    ...(inpatient ? [[inpatient, about(inpatient)]] : []),
    ...slots.map(({ ticket, start }) => [ticket, `${start} ${about(ticket)}`]),
  ]);
}

/** Visits that have already arrived are live dispatch's business, and no news. */
function differs(told: Record<string, string>, day: Record<string, string>, arrived: Set<string>): boolean {
  return Object.keys({ ...told, ...day }).some((key) => !arrived.has(key) && told[key] !== day[key]);
}

function termsOf(desk: Desk, { date, open, settings: s }: DayInputs): Terms {
  return {
    open,
    periodMinutes: s.periodMinutes,
    alpha: s.alpha,
    waitCostPerHour: {
      emergency: toCents(s.waitCostPerHour.emergency),
      outpatient: toCents(s.waitCostPerHour.outpatient),
    },
    phone:
      s.phonePricePerMinute === null
        ? null
        : { centsPerMinute: toCents(s.phonePricePerMinute), languages: s.phoneLanguages },
    typicalMinutes: demandOn(desk, date).typicalMinutes,
  };
}
