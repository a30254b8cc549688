import { isDeepStrictEqual } from "node:util";
import { canWork, idsOf } from "../../domain/booking.ts";
import type { BookingRecord, Sent, Step } from "../../domain/booking-life.ts";
import {
  asksForMore,
  asOrdered,
  isStanding,
  isUnconfirmed,
  isUnfilled,
  replacementsOf,
} from "../../domain/booking-life.ts";
import { isOver } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { isRunSheet } from "../../domain/shift.ts";
import { spansWithin } from "../../domain/time.ts";
import { dayName, listed, spansName } from "../../domain/wording.ts";
import { bookingsFilledBy, bookingsOn } from "../../store/day/bookings.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { pendingProposal } from "../../store/day/proposals.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager, requireSelfOrManager } from "../actor.ts";
import { whoHasWorked } from "../day/at-work.ts";
import { feeFor } from "../day/frame.ts";
import { dayInputs } from "../day/inputs.ts";
import { markStale } from "../day/stale.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { reportTimeOff } from "../records/time-off.ts";
import { bookingNumbered, noLongerOpen, takeStep } from "./steps.ts";

export type Answer = "confirmed" | "declined";

/** An interpreter's own answer, or those that a manager has had from the agency. An answer can be changed. */
export function recordAnswers(desk: Desk, actor: Actor, answers: { row: number; answer: Answer }[]): void {
  desk.transact(() => {
    const news = answers.flatMap(
      ({ row, answer }) => recordAnswer(desk, actor, bookingNumbered(desk, row), answer) ?? [],
    );
    if (news.length > 0) desk.changed(news.length === 1 ? news.join("") : "More answers have come in.");
  });
}

function recordAnswer(desk: Desk, actor: Actor, record: BookingRecord, answer: Answer): string | null {
  const { date, id, terms } = record;
  requireSelfOrManager(desk, actor, id);
  if (answer === "confirmed" ? record.state === "confirmed" && !record.question : isUnfilled(record))
    return null;
  // A manager may learn only afterward who came, and the bill depends on it.
  if (record.state === "cancelled" || (!actor.manager && isOver(desk.settings, date, desk.now())))
    throw noLongerOpen(record);
  const step = answer === "confirmed" ? yes(desk, actor, record) : no(desk, actor, record);
  if (!step) return null;
  takeStep(desk, actor, record, step);
  audit(desk, actor, answer === "confirmed" ? "confirm" : "decline", `${id} on ${date}`);
  const what = record.question ? `the new hours${terms.named ? "" : ` of ${id}`}` : terms.named ? "" : id;
  const sentence = `${`${terms.named ? terms.name : terms.agency} has ${answer} ${what}`.trim()}.`;
  // A proposal that was made without this yes may give up what has now been promised.
  const proposed = pendingProposal(desk.db, date)?.offer.best.bookings;
  const kept = proposed?.find((booking) => booking.id === id);
  if (step.kind === "confirm" && proposed && (!kept || asksForMore(kept, asOrdered(record))))
    markStale(desk, date, sentence);
  return sentence;
}

function yes(desk: Desk, actor: Actor, record: BookingRecord): Step {
  const { date, terms, question, askedAt } = record;
  if (isUnfilled(record) && isOver(desk.settings, date, desk.now())) warnIfReplaced(desk, record);
  else if (isUnfilled(record)) {
    const inputs = dayInputs(desk, date);
    if (!canWork(terms, inputs.shifts))
      throw new InputError(
        `${terms.name} is off for those hours. First cancel that time off, with /interpreters off.`,
      );
    const taken = replacementsOf(record, inputs.bookings).filter(
      (other) => !actor.manager || !isUnconfirmed(other),
    );
    if (taken.length > 0)
      throw actor.manager
        ? new InputError(
            `${listed(idsOf(taken))} has been confirmed in its place. To have ${record.id} instead, cancel that first.`,
          )
        : noLongerOpen(record);
  }
  return { kind: "confirm", fee: question ? feeFor(terms, question, askedAt) : 0 };
}

/** Both may really have come, so this is not refused. */
function warnIfReplaced(desk: Desk, record: BookingRecord): void {
  const { id, date } = record;
  const others = replacementsOf(record, bookingsOn(desk.db, date)).filter(
    ({ state }) => state === "confirmed",
  );
  if (others.length > 0)
    alertManagers(
      desk,
      `${id} on ${dayName(date)} is now billed, and so is ${listed(idsOf(others))}, which was booked in its place. If only one came, record that the other could not come.`,
    );
}

/** Null for someone who is going home, whose booking is cut short instead. */
function no(desk: Desk, actor: Actor, record: BookingRecord): Step | null {
  const { date, id, terms, state } = record;
  if (record.question) return { kind: "refuse-hours" };
  const isOnlyAssumed =
    isRunSheet(terms) && jobsOn(desk.db, date).every((job) => job.interpreter !== id || job.assumed);
  if (state === "confirmed" && !isOnlyAssumed && whoHasWorked(desk, date).includes(id)) {
    if (isOver(desk.settings, date, desk.now()))
      throw new InputError(
        `${terms.name} worked that day. If that is wrong, first correct their sessions with /interpreters sessions ${date}.`,
      );
    if (!terms.named)
      throw new InputError(`${id} has already worked. To end it now, open the booking and click Cancel.`);
    reportTimeOff(desk, actor, { date, until: null, hours: null }, actor.manager ? id : undefined);
    return null;
  }
  if (!actor.manager) return { kind: "decline", from: "interpreter" };
  return state === "confirmed" && desk.now() >= terms.window.start
    ? { kind: "no-show" }
    : { kind: "decline", from: "agency" };
}

/** Whom an agency is sending. Naming someone confirms a booking that was not confirmed. */
export function recordSent(desk: Desk, actor: Actor, row: number, sent: Sent): void {
  requireManager(actor);
  desk.transact(() => {
    const record = bookingNumbered(desk, row);
    const { id, date, terms } = record;
    if (!isStanding(record)) throw noLongerOpen(record);
    if (terms.named)
      throw new InputError(
        "That interpreter is on the roster. Use /interpreters link to say who they are in Slack.",
      );
    if (isDeepStrictEqual(sent, record.sent)) return;
    const clash = (sent.slackUser ? bookingsFilledBy(desk.db, sent.slackUser, date) : []).find(
      (other) => other.row !== row && spansWithin([other.terms.window], terms.window).length > 0,
    );
    if (clash)
      throw new InputError(
        `That person has ${clash.id} at ${spansName([clash.terms.window], desk.settings.timezone)}. Name someone else, or change that booking first.`,
      );
    takeStep(desk, actor, record, { kind: "name", ...sent });
    if ((sent.name ?? sent.slackUser) && isUnconfirmed(record))
      recordAnswers(desk, actor, [{ row, answer: "confirmed" }]);
    audit(desk, actor, "name sent", `${id} on ${date}: ${sent.name ?? ""} ${sent.slackUser ?? ""}`.trim());
    desk.changed(`${terms.agency} has said who is coming.`);
  });
}
