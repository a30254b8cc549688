import { revised, within } from "../../domain/attendance.ts";
import { idsOf } from "../../domain/booking.ts";
import { isOpen, isOver, isWorkingDay } from "../../domain/calendar.ts";
import { without } from "../../domain/lists.ts";
import { extentOf } from "../../domain/time.ts";
import { updateDay } from "../../store/day/days.ts";
import type { Posting, Slot } from "../../store/day/timetables.ts";
import { postingsOn, saveTimetable, slotsOn } from "../../store/day/timetables.ts";
import { staffOf, unconfirmedOn } from "../day/at-work.ts";
import { reservationsAmong } from "../day/inpatients.ts";
import type { DayInputs } from "../day/inputs.ts";
import { stillListed } from "../day/patients.ts";
import { slotsOf } from "../day/slots.ts";
import { termsOf } from "../day/terms.ts";
import { toldRemote } from "../day/told.ts";
import { wishedOn } from "../day/wishes.ts";
import type { Desk } from "../desk.ts";
import { announce } from "./announce.ts";
import { tellClinics } from "./clinics.ts";
import { alertIfUncovered } from "./inpatient-alerts.ts";

/** Works out who is at work and their likely visits, for a day that is approved or open. Tells those affected. */
export function refreshTimetable(desk: Desk, inputs: DayInputs): void {
  const { db } = desk;
  const { date, settings } = inputs;
  const now = desk.now();
  const open = isOpen(settings, date, now);
  if (isOver(settings, date, now) || (!inputs.booked && !open)) return;
  const before = { postings: postingsOn(db, date), slots: slotsOn(db, date) };
  const postings = postingsFor(desk, inputs, open, before.postings);
  const slots = isWorkingDay(settings, date) ? slotsFor(desk, inputs, postings, open, before.slots) : [];
  saveTimetable(db, date, postings, slots);
  updateDay(db, date, { terms: termsOf(inputs) });
  announce(desk, inputs, { before, postings, slots });
  if (open) alertIfUncovered(desk, inputs, postings);
  tellClinics(desk, inputs);
}

function postingsFor(desk: Desk, inputs: DayInputs, open: boolean, before: readonly Posting[]): Posting[] {
  const now = desk.now();
  const staff = staffOf(desk, inputs, open);
  const present = staff.filter(({ spans }) => extentOf(spans).end > now);
  const reservations = Object.entries(reservationsAmong(desk, inputs, present, idsOf(inputs.booked ?? [])));
  return staff.map((shift) => {
    const old = before.find((posting) => posting.shift.id === shift.id);
    const inpatient = reservations.find(([, id]) => id === shift.id)?.[0] ?? null;
    const stay = inputs.inpatients.find(({ ticket }) => ticket === inpatient);
    const planned = stay
      ? shift.spans.map((span) => ({ ...span, ticket: stay.ticket, language: stay.language }))
      : [];
    // The day's first timetable has no past to keep, even if the bot was started late.
    const attendances =
      before.length === 0 ? planned : revised(within(old?.attendances ?? [], shift.spans), planned, now);
    return { shift, inpatient, attendances };
  });
}

function slotsFor(
  desk: Desk,
  inputs: DayInputs,
  postings: readonly Posting[],
  open: boolean,
  previous: readonly Slot[],
): Slot[] {
  const doubtful = open ? unconfirmedOn(desk, inputs.date) : [];
  const shifts = postings.flatMap(({ shift, inpatient }) =>
    inpatient || doubtful.includes(shift.id) ? [] : shift,
  );
  const booked = inputs.bookings.flatMap(({ id, terms }) =>
    shifts.some((shift) => shift.id === id) ? terms : [],
  );

  // An office that sends no jobs works from the schedule, so a visit whose time has passed stays with whoever had it.
  const ahead = inputs.appointments.filter(({ at }) => inputs.settings.liveDispatch || at >= desk.now());
  const coming = new Set(stillListed(desk, inputs.date, ahead).map(({ ticket }) => ticket));
  const listedNow = new Set(inputs.appointments.map(({ ticket }) => ticket));
  const wished = wishedOn(desk, inputs, shifts);
  const slotsIf = (remote?: ReadonlySet<string>): Slot[] =>
    slotsOf(desk, inputs, { now: desk.now(), shifts, booked, slots: previous, remote }, wished).filter(
      ({ ticket }) => coming.has(ticket),
    );
  const remote = open ? toldRemote(desk, inputs) : undefined;
  const slots = slotsIf(remote);
  // A visit that gains an interpreter will no longer count as remote, and must keep them on those terms too.
  const stillRemote = without(
    [...(remote ?? [])],
    slots.map(({ ticket }) => ticket),
  );
  return [
    ...previous.filter(({ ticket }) => listedNow.has(ticket) && !coming.has(ticket)),
    ...(remote && stillRemote.length < remote.size ? slotsIf(new Set(stillRemote)) : slots),
  ];
}
