import type { Booking } from "../../domain/booking.ts";
import { describeBooking, withVisits } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { InputError } from "../../domain/errors.ts";
import type { Cents } from "../../domain/records.ts";
import { extentOf, MINUTE, spansBefore } from "../../domain/time.ts";
import { dayName, exactDollars, spansName } from "../../domain/wording.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { pendingProposal } from "../../store/day/proposals.ts";
import { loadRequest } from "../../store/day/requests.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager } from "../actor.ts";
import { whoHasWorked } from "../day/at-work.ts";
import { billed } from "../day/frame.ts";
import { markStale } from "../day/stale.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { reportTimeOff } from "../records/time-off.ts";
import { feeToCancel } from "./book.ts";
import { isAskedByMail } from "./reply-time.ts";
import { bookingNumbered, isStillOpen, noLongerOpen, takeStep } from "./steps.ts";

/** What is left of a booking that ends now: the time so far, if its interpreter has worked. */
function remainsOf(desk: Desk, { date, id, terms }: BookingRecord): Booking | undefined {
  if (!whoHasWorked(desk, date).includes(id)) return undefined;
  const spans = spansBefore(
    terms.spans,
    Math.max(terms.window.start + MINUTE, Math.ceil(desk.now() / MINUTE) * MINUTE),
  );
  const window = extentOf(spans);
  const begun = jobsOn(desk.db, date)
    .filter(({ interpreter, startedAt }) => interpreter === id && startedAt !== null)
    .map(({ request }) => loadRequest(desk.db, request)?.ticket);
  const worked = withVisits(terms, (tickets) => tickets.filter((ticket) => begun.includes(ticket)));
  return billed({ ...worked, spans, window, leavesAt: window.end });
}

/** Null if it can no longer be canceled. */
export function feeToCancelNow(desk: Desk, record: BookingRecord): Cents | null {
  if (!isStillOpen(desk, record)) return null;
  const { cancellation, window } = record.terms;
  return feeToCancel(
    record,
    desk.now(),
    cancellation && window.start < desk.now() ? remainsOf(desk, record) : undefined,
  );
}

/** Cancels any booking. `feeShown` is what the manager agreed to, so a fee that has risen since is not charged unseen. */
export function cancelBooking(desk: Desk, actor: Actor, row: number, feeShown: Cents): void {
  requireManager(actor);
  desk.transact(() => {
    const record = bookingNumbered(desk, row);
    const { date, id, terms } = record;
    const fee = feeToCancelNow(desk, record);
    if (fee === null) throw noLongerOpen(record);
    if (fee > feeShown)
      throw new InputError(`Canceling now costs ${exactDollars(fee)}. Open the booking again to go ahead.`);
    audit(desk, actor, "cancel booking", `${id} on ${date}, fee ${exactDollars(fee)}`);
    const remains = remainsOf(desk, record);
    // Their hours come from the roster, so it is there that the rest of the day is taken off.
    if (remains && terms.named)
      return void reportTimeOff(desk, actor, { date, until: null, hours: null }, id);
    takeStep(
      desk,
      actor,
      record,
      remains ? { kind: "revise", terms: remains, question: null, fee } : { kind: "cancel", fee },
    );
    const sentence = `A manager has canceled ${describeBooking(terms, desk.settings.timezone)}.`;
    if (pendingProposal(desk.db, date)) markStale(desk, date, sentence);
    desk.changed(sentence);
  });
}

/**
 * Whoever an agency named cannot work. If they have not begun, the agency is asked for someone else. If they have, the
 * booking ends now, at no fee, and the rest of it is planned again.
 */
export function dropOut(desk: Desk, actor: Actor, record: BookingRecord): string {
  const { date, id, terms } = record;
  const name = whoIs(desk.db, id).bare;
  const remains = remainsOf(desk, record);
  const sentence = `${name} cannot ${remains ? "finish" : "work"} ${id} on ${dayName(date)}, ${spansName([terms.window], desk.settings.timezone)}.`;
  takeStep(
    desk,
    actor,
    record,
    remains ? { kind: "revise", terms: remains, question: null, fee: 0 } : { kind: "drop-out" },
  );
  audit(desk, actor, "drop out", `${id} on ${date}`);
  const next = isAskedByMail(desk, terms)
    ? `I am asking ${terms.agency} for someone else.`
    : `Please ask ${terms.agency} for someone else, and record its answer.`;
  alertManagers(desk, `${sentence} ${remains ? "I will look for cover for the rest of it." : next}`);
  if (remains) markStale(desk, date, sentence);
  desk.changed(sentence, id);
  return sentence;
}
