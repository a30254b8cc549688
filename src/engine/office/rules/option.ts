import { callOutPay } from "./call-out.ts";
import type { Seat } from "./floor.ts";
import { chanceOfExcess, expectedExcess } from "./guess.ts";
import { billedMinutes } from "./pay.ts";
import type { Request } from "./request.ts";
import { rateAt } from "./tariff.ts";
import type { Shift, Stretch, Terms } from "./terms.ts";
import { tripOf } from "./travel.ts";

/** About how much of an interpreter's freed time goes to patients who would otherwise be remote. */
const REUSED = 0.35;
/** The share is smaller for the lowest bill, where those patients can wait for the same interpreter. */
const REUSED_WAITING = 0.25;
/** Each further language makes someone's time this much more worth saving. */
const PER_LANGUAGE = 0.02;
/** A drive back counts half as much again, since they are of little use at the wrong site meanwhile. */
const DRIVE_BACK = 1.5;

/** In cents. */
const NEAR_TIE = 25;

/** One way to send one interpreter. */
export interface Option {
  seat: Seat;
  leaves: number;
  start: number;
  /** The patient's wait and the rise in pay. */
  price: number;
  /** The price, and what other patients lose by it. */
  cost: number;
  /** The part of the cost that is the risk to coming visits. Below 0 until it is worked out. */
  holdUp: number;
  isWalk: boolean;
  byVideo: boolean;
  /** Where it leaves them. */
  site: number;
}

/** Someone on call is woken only for a patient who cannot go remote, or should not. */
export function mayCallOut({ inPerson, limit }: Request): boolean {
  return inPerson || limit === Infinity;
}

/** A clinic's patient does not wait for the evening, so hours on call count for them only if they have begun within this. */
const CLINIC_WAITS = 60;

/** Whether someone could be sent to a request in these hours. */
export function isOpenTo({ from, callOut }: Stretch, request: Request): boolean {
  return (
    callOut === undefined || (mayCallOut(request) && (!request.listed || from <= request.time + CLINIC_WAITS))
  );
}

/**
 * The better way to send someone who will be at `site`, and free at `freeAt` or up to `doubt` minutes sooner.
 * Null if they could not set off within their hours, or be there in time.
 */
export function optionFor(
  terms: Terms,
  request: Request,
  seat: Seat,
  site: number,
  freeAt: number,
  doubt: number,
): Option | null {
  const inRoom = request.telehealth ? null : optionBy(false, terms, request, seat, site, freeAt, doubt);
  if (!request.mayConnect || seat.shift.booked) return inRoom;
  const onVideo = optionBy(true, terms, request, seat, site, freeAt, doubt);
  return onVideo && !(inRoom && inRoom.cost <= onVideo.cost) ? onVideo : inRoom;
}

function optionBy(
  byVideo: boolean,
  terms: Terms,
  request: Request,
  seat: Seat,
  site: number,
  freeAt: number,
  doubt: number,
): Option | null {
  const { shift } = seat;
  const { time, weights } = request;
  for (const stretch of shift.hours) {
    const { from, to, callOut, leavesAt } = stretch;
    if (to <= freeAt || !isOpenTo(stretch, request)) continue;
    // They would set off before their break, only to spend it with a patient who is due during it or later.
    if (time >= to && to < leavesAt && callOut === undefined) continue;
    if (byVideo && callOut !== undefined) continue;
    const isWalk = !byVideo && callOut === undefined && site === request.site;
    const trip = byVideo ? terms.video! : tripOf(terms, site, request.site, callOut);
    const earliest = Math.max(from, request.listed ? time - Math.max(trip, terms.notice) : time);
    const leaves = Math.max(earliest, freeAt);
    if (leaves >= to) continue;
    const soonest = Math.max(earliest, leaves - doubt);
    if (soonest > request.lastLeave || soonest + trip > request.lastStart) return null;

    const start = Math.max(time, leaves + trip);
    const end = start + request.usual;
    const price =
      weights.waitCost * (start - time) +
      (byVideo ? weights.videoPenalty : 0) +
      payRise(seat, stretch, leaves, end, request);
    // A drive away from their own site will have to be driven back, and one towards it saves that.
    const driveBack =
      isWalk || byVideo || callOut !== undefined ? 0 : DRIVE_BACK * (site === shift.site ? trip : -trip);
    const taken = Math.min(end, leavesAt) - leaves + driveBack;
    const cost =
      price +
      taken * minuteWorth(terms, request, shift) +
      (isWalk ? 0 : 1) -
      (shift.id === request.preferred ? NEAR_TIE : 0);
    return {
      seat,
      leaves,
      start,
      price,
      cost,
      holdUp: -1,
      isWalk,
      byVideo,
      site: byVideo ? site : request.site,
    };
  }
  return null;
}

/** What a minute of someone's time saves on other patients, who might go remote without it. */
function minuteWorth({ goal, remotePenalty }: Terms, { perMinute }: Request, { languages }: Shift): number {
  if (perMinute === null) return 0;
  const saved = goal ? REUSED_WAITING * perMinute : REUSED * (perMinute + (remotePenalty.routine ?? 0) / 30);
  return saved * (1 + PER_LANGUAGE * (languages.length - 1));
}

function payRise(
  { shift, load }: Seat,
  stretch: Stretch,
  leaves: number,
  end: number,
  { usual, spread }: Request,
): number {
  const { pay, booked } = shift;
  if (stretch.callOut !== undefined) return callOutPay(pay, end - leaves);
  const { quote } = pay;
  const perMinute =
    (booked && quote?.tariff.split ? rateAt(quote, quote.start + end - booked.from) : pay).hourly / 60;
  if (pay.by === "load") return perMinute * Math.max(0, Math.min(usual, load + usual - pay.includedMinutes));
  // Time that is sold in blocks, such as half days, is free until the next block begins.
  if (booked && pay.increment > 60) {
    const paidUntil = booked.from + billedMinutes(pay, booked.to - booked.from);
    return perMinute * pay.increment * chanceOfExcess(end - paidUntil - 1, spread);
  }
  const past =
    end -
    (booked ? Math.max(booked.to, booked.from + pay.includedMinutes) - pay.increment / 2 : stretch.leavesAt);
  return past < -3 * spread ? 0 : perMinute * expectedExcess(past, spread);
}

/** Equal options go to someone who is booked, and then to whoever has worked least. */
export function isBetter(option: Option, rival: Option | null): boolean {
  if (!rival || option.cost < rival.cost - 1e-6) return true;
  if (option.cost > rival.cost + 1e-6) return false;
  const [own, other] = [option.seat, rival.seat];
  return (own.shift.booked === null) === (other.shift.booked === null)
    ? own.load < other.load
    : own.shift.booked !== null;
}
