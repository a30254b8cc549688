import type { Booking } from "../../domain/booking.ts";
import { describeBooking, idsOf } from "../../domain/booking.ts";
import { isOpen, isOver } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { Hire } from "../../domain/hire.ts";
import type { Cents } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { extentOf, MINUTE, spansBefore } from "../../domain/time.ts";
import { dayName, exactDollars } from "../../domain/wording.ts";
import { followers } from "../../store/day/askers.ts";
import { hiresOn, loadHire, updateHire, whoIs } from "../../store/day/hires.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { pendingProposal } from "../../store/day/proposals.ts";
import { forgetTold } from "../../store/day/timetables.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager, requireSelfOrManager } from "../actor.ts";
import { whoHasWorked } from "../day/at-work.ts";
import { billed } from "../day/frame.ts";
import { dayInputs } from "../day/inputs.ts";
import { markStale } from "../day/stale.ts";
import type { Desk } from "../desk.ts";
import { tell, withdraw } from "../notices/tell.ts";
import { reportTimeOff } from "../records/time-off.ts";
import { redrawHire, scheduleSubject } from "./offers.ts";
import { feeToCancel, placeOrder } from "./order.ts";

export type Answer = "confirmed" | "declined";

function hireNumbered(desk: Desk, id: number): Hire {
  const hire = loadHire(desk.db, id);
  if (!hire) throw new InputError("There is no such booking.");
  return hire;
}

function requireStanding(desk: Desk, hire: Hire): void {
  if (hire.onOrder && !isOver(desk.settings, hire.date, desk.now())) return;
  throw new InputError(
    `The booking of ${hire.booking.name} for ${dayName(hire.date)} is no longer open. Ask a manager if that is wrong.`,
  );
}

/** An interpreter's own answer, or those that a manager has had from the agency. An answer can be changed. */
export function recordAnswers(desk: Desk, actor: Actor, answers: { hire: number; answer: Answer }[]): void {
  desk.transact(() => {
    const news = answers.flatMap(
      ({ hire, answer }) => recordAnswer(desk, actor, hireNumbered(desk, hire), answer) ?? [],
    );
    if (news.length > 0) desk.changed(news.length === 1 ? news.join("") : "More answers have come in.");
  });
}

function recordAnswer(desk: Desk, actor: Actor, hire: Hire, answer: Answer): string | null {
  const { date, interpreter, booking } = hire;
  requireSelfOrManager(desk, actor, interpreter);
  if (hire.state === answer) return null;
  // A manager may learn only afterward who came, and the bill depends on it.
  if (!actor.manager || !hire.onOrder) requireStanding(desk, hire);
  const isOnlyAssumed =
    booking.sheet !== null &&
    jobsOn(desk.db, date).every((job) => job.interpreter !== interpreter || job.assumed);
  if (hire.state === "confirmed" && !isOnlyAssumed && whoHasWorked(desk, date).includes(interpreter)) {
    if (isOver(desk.settings, date, desk.now()))
      throw new InputError(
        `${booking.name} worked that day. If that is wrong, first correct their sessions with /interpreters sessions ${date}.`,
      );
    // Someone who has already worked is going home, and must not be canceled with the agency.
    if (!booking.named)
      throw new InputError(
        `${interpreter} has already worked. To end it now, open the booking and click Cancel.`,
      );
    reportTimeOff(desk, actor, { date, until: null, hours: null }, actor.manager ? interpreter : undefined);
    return null;
  }
  updateHire(desk.db, { ...hire, state: answer });
  redrawHire(desk, hire);
  audit(desk, actor, answer === "confirmed" ? "confirm" : "decline", `${interpreter} on ${date}`);
  const sentence = booking.named
    ? `${booking.name} has ${answer}.`
    : `${booking.agency} has ${answer} ${interpreter}.`;
  const pending = pendingProposal(desk.db, date);
  if (
    answer === "confirmed" &&
    booking.named &&
    pending &&
    !idsOf(pending.offer.best.bookings).includes(interpreter)
  )
    markStale(desk, date, sentence);
  // The usual case, a plain yes ahead of the day, moves no plan and no schedule.
  const isPlainYes = hire.state === "asked" && answer === "confirmed" && followers(desk.db).length === 0;
  return isPlainYes && !isOpen(desk.settings, date, desk.now()) ? null : sentence;
}

/** Whom an agency is sending. Naming someone confirms the booking. */
export function recordSent(
  desk: Desk,
  actor: Actor,
  id: number,
  sent: Pick<Hire, "sentName" | "slackUser">,
): void {
  requireManager(actor);
  desk.transact(() => {
    const hire = hireNumbered(desk, id);
    requireStanding(desk, hire);
    if (hire.booking.named)
      throw new InputError(
        "That interpreter is on the roster. Use /interpreters link to say who they are in Slack.",
      );
    if (sent.sentName === hire.sentName && sent.slackUser === hire.slackUser) return;
    if (hire.slackUser && hire.slackUser !== sent.slackUser) {
      withdraw(
        desk,
        scheduleSubject(hire.date, hire.interpreter),
        `This schedule for ${dayName(hire.date)} is no longer yours.`,
      );
      tell(desk, hire.slackUser, {
        kind: "note",
        text: `Someone else now has booking ${hire.interpreter} on ${dayName(hire.date)}. You are not needed for it.`,
      });
    }
    updateHire(desk.db, { ...hire, ...sent });
    if (sent.slackUser !== hire.slackUser) forgetTold(desk.db, hire.interpreter);
    if (sent.sentName ?? sent.slackUser) recordAnswers(desk, actor, [{ hire: id, answer: "confirmed" }]);
    audit(
      desk,
      actor,
      "name sent",
      `${hire.interpreter} on ${hire.date}: ${sent.sentName ?? ""} ${sent.slackUser ?? ""}`.trim(),
    );
    desk.changed(`${hire.booking.agency} has said who is coming.`);
  });
}

/** What is left of a booking that is canceled now: the time so far, if its interpreter has worked. */
function remainsOf(desk: Desk, { date, booking }: Hire): Booking | undefined {
  if (!whoHasWorked(desk, date).includes(booking.id)) return undefined;
  const spans = spansBefore(booking.spans, Math.ceil(desk.now() / MINUTE) * MINUTE);
  return billed({
    ...booking,
    spans,
    window: extentOf(spans),
    leavesAt: extentOf(spans).end,
    sheet: booking.sheet && [],
  });
}

/** Cancels any booking. `feeShown` is what the manager agreed to, so a fee that has risen since is not charged unseen. */
export function cancelBooking(desk: Desk, actor: Actor, id: number, feeShown: Cents): void {
  requireManager(actor);
  desk.transact(() => {
    const hire = hireNumbered(desk, id);
    const { date, interpreter, booking } = hire;
    requireStanding(desk, hire);
    const remains = remainsOf(desk, hire);
    const fee = feeToCancel(hire, desk.now(), remains);
    if (fee > feeShown)
      throw new InputError(`Canceling now costs ${exactDollars(fee)}. Open the booking again to go ahead.`);
    audit(desk, actor, "cancel booking", `${interpreter} on ${date}, fee ${exactDollars(fee)}`);
    // Their hours come from the roster, so it is there that the rest of the day is taken off.
    if (remains && booking.named)
      return void reportTimeOff(desk, actor, { date, until: null, hours: null }, interpreter);
    const inputs = dayInputs(desk, date);
    placeOrder(
      desk,
      inputs,
      (inputs.booked ?? []).flatMap((each) => (each.id === interpreter ? (remains ?? []) : each)),
    );
    const sentence = `A manager has canceled ${describeBooking(booking, desk.settings.timezone)}.`;
    if (pendingProposal(desk.db, date)) markStale(desk, date, sentence);
    desk.changed(sentence);
  });
}

/** A booking, and where it stands. */
export interface HireCard extends Hire {
  inSlack: boolean;
  /** Null if it can no longer be canceled. */
  feeToCancel: Cents | null;
}

function hireCardOf(desk: Desk, hire: Hire): HireCard {
  const isStanding = hire.onOrder && !isOver(desk.settings, hire.date, desk.now());
  return {
    ...hire,
    inSlack: whoIs(desk.db, hire.interpreter).slackUser !== undefined,
    feeToCancel: isStanding
      ? feeToCancel(
          hire,
          desk.now(),
          hire.booking.cancellation && hire.booking.window.start < desk.now()
            ? remainsOf(desk, hire)
            : undefined,
        )
      : null,
  };
}

export function hireCard(desk: Desk, actor: Actor, id: number): HireCard {
  requireManager(actor);
  return hireCardOf(desk, hireNumbered(desk, id));
}

/** A day's bookings: who has confirmed, and who has not. */
export interface BookingsCard {
  date: IsoDate;
  hires: HireCard[];
  /** A change to the order waits for a decision. */
  changePending: boolean;
  zone: string;
}

export function bookingsCard(desk: Desk, actor: Actor, date: IsoDate): BookingsCard {
  requireManager(actor);
  return {
    date,
    hires: hiresOn(desk.db, date).map((hire) => hireCardOf(desk, hire)),
    changePending: pendingProposal(desk.db, date) !== undefined,
    zone: desk.settings.timezone,
  };
}
