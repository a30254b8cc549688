// What the imagined days say of a set of bookings. It ranks the steps from there at a small part of the cost of playing them.

import { range, sum } from "../../common/lists.ts";
import type { Session } from "../rules/bill.ts";
import { orderedBill } from "../rules/pay.ts";
import type { Request } from "../rules/request.ts";
import type { Booking, OfficeDay } from "./day.ts";
import type { Bookings, Judge } from "./judge.ts";
import { DAYS_STUDIED } from "./judge.ts";
import { shiftId } from "./offers.ts";

/** A patient on an imagined day, and what a person on the spot would have saved. */
export interface Loss {
  request: Request;
  minutes: number;
  amount: number;
}

/** What is at stake for a patient who was served as they were. */
export type Stake = (session: Session) => number;

export function scoreAtStake(judge: Judge, bookings: Bookings): Stake {
  const uncovered = judge.uncovered(bookings);
  return (session) => judge.score.ofPatient(session) + (uncovered.get(session.request.id) ?? 0);
}

/** By day, in order of time. A patient whom `stake` gives nothing is left out. */
export function lossesUnder(judge: Judge, bookings: Bookings, stake: Stake): Loss[][] {
  const { walk } = judge.day.terms;
  return range(Math.min(judge.size, DAYS_STUDIED)).map((index) => {
    const losses: Loss[] = [];
    for (const session of judge.sessions(bookings, index)) {
      const { first, request, start, end } = session;
      const amount = first && !request.telehealth ? stake(session) : 0;
      if (amount > (request.listed ? 0 : request.weights.waitCost * walk))
        losses.push({ request, minutes: end - start, amount });
    }
    return losses.sort((a, b) => a.request.time - b.request.time);
  });
}

/** What a booking would save on a mean day, less what it would run over, if it took the losses as they came. */
export function gainOf(
  { terms }: OfficeDay,
  { from, to, pay }: Booking,
  tags: readonly string[],
  losses: Loss[][],
): number {
  const paidUntil = pay.by === "clock" ? Math.max(to, from + pay.includedMinutes) : Infinity;
  let gain = 0;
  for (const own of losses) {
    let freeAt = from;
    for (const { request, minutes, amount } of own) {
      if (request.lastStart < freeAt) continue;
      const leaves = Math.max(freeAt, request.time - (request.listed ? terms.walk : 0));
      if (leaves >= to) break;
      const start = leaves + terms.walk;
      const over = (Math.max(0, start + minutes - paidUntil) * pay.hourly) / 60;
      const saved = amount - request.weights.waitCost * (start - request.time) - over;
      if (saved <= 0 || start > request.lastStart || !request.needs.every((need) => tags.includes(need)))
        continue;
      gain += saved;
      freeAt = start + minutes;
    }
  }
  return gain / losses.length;
}

/**
 * The changes to one booking, the likeliest to pay first. Only an agency's plain window is worth ranking: other
 * bookings have few changes, and those are not a matter of hours.
 */
export function likeliestFirst(
  judge: Judge,
  bookings: Bookings,
  booking: Booking,
  changes: Bookings[],
): Bookings[] {
  if (!isPlainWindow(booking)) return changes;
  const { day } = judge;
  const id = shiftId(booking, bookings.indexOf(booking));
  const stake = scoreAtStake(judge, bookings);
  const losses = lossesUnder(judge, bookings, (session) => {
    const { request, shift } = session;
    if (request.site !== booking.site || request.language !== booking.language) return 0;
    return stake(shift?.id === id ? withNobody(session) : session);
  });
  judge.effort.spend((sum(losses.map(({ length }) => length)) * changes.length) / 10);
  const netOf = (each: Booking): number =>
    orderedBill(each.pay, each) - gainOf(day, each, each.needs, losses);
  const present = netOf(booking);
  const riseOf = (change: Bookings): number => {
    const [added, ...more] = change.filter((each) => !bookings.includes(each));
    if (!added) return -Infinity;
    // Joining two bookings or splitting one is beyond this estimate, so it counts as even.
    return more.length > 0 || change.length < bookings.length ? 0 : netOf(added) - present;
  };
  return changes
    .map((change) => ({ change, rise: riseOf(change) }))
    .sort((a, b) => (a.rise < b.rise ? -1 : Number(a.rise > b.rise)))
    .map(({ change }) => change);
}

/** Bookings in order of what their patients would lose with nobody, less their bills. */
export function idlestFirst(judge: Judge, bookings: Bookings): Booking[] {
  const days = Math.min(judge.size, DAYS_STUDIED);
  const earned = new Map<string, number>();
  for (let index = 0; index < days; index++)
    for (const session of judge.sessions(bookings, index)) {
      const { shift } = session;
      if (shift?.booked)
        earned.set(shift.id, (earned.get(shift.id) ?? 0) + judge.score.ofPatient(withNobody(session)) / days);
    }
  return bookings
    .map((booking, index) => ({
      booking,
      net: (earned.get(shiftId(booking, index)) ?? 0) - orderedBill(booking.pay, booking),
    }))
    .sort((a, b) => a.net - b.net)
    .map(({ booking }) => booking);
}

/** The same session, had no interpreter been there. */
function withNobody(session: Session): Session {
  const { request, outcome, start, end } = session;
  if (outcome === "no-show") return session;
  const without = request.limit === Infinity ? "unserved" : "remote";
  return { ...session, outcome: without, start: request.time, end: request.time + end - start };
}

export function isPlainWindow({ named, sheet }: Booking): boolean {
  return !named && !sheet;
}
