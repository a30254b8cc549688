import { isDeepStrictEqual } from "node:util";
import { canWork, idsOf } from "../../domain/booking.ts";
import type { BookingRecord, Sent, Step } from "../../domain/booking-life.ts";
import {
  asItWas,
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
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import { markStale } from "../day/stale.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { reportTimeOff } from "../records/time-off.ts";
import { makeRoomFor, takenOverBy } from "./late-yes.ts";
import { askNextAgency } from "./next-agency.ts";
import { bookingNumbered, noLongerOpen, takeStep } from "./steps.ts";

export type Answer = "confirmed" | "declined";

/** `seen` is for a yes to an order that has been amended since: the last step that it knew of. */
export interface Given {
  row: number;
  answer: Answer;
  seen?: number;
}

/** An interpreter's own answer, or an agency's, by mail or through a manager. An answer can be changed. */
export function recordAnswers(desk: Desk, actor: Actor, answers: Given[]): void {
  desk.transact(() => {
    const news = answers.flatMap(
      (given) => recordAnswer(desk, actor, bookingNumbered(desk, given.row), given) ?? [],
    );
    if (news.length > 0) desk.changed(news.length === 1 ? news.join("") : "More answers have come in.");
  });
}

function recordAnswer(
  desk: Desk,
  actor: Actor,
  record: BookingRecord,
  { answer, seen }: Given,
): string | null {
  const { date, id, terms } = record;
  requireSelfOrManager(desk, actor, id);
  const isAgreed =
    record.state === "confirmed" &&
    (!record.question || (seen !== undefined && !asksForMore(terms, asOrdered(asItWas(record, seen)))));
  if (answer === "confirmed" ? isAgreed : isUnfilled(record) || record.withdrawn) return null;
  // A manager may learn only afterward who came, and the bill depends on it.
  if (
    (record.state === "cancelled" && !record.withdrawn) ||
    (!actor.manager && isOver(desk.settings, date, desk.now()))
  )
    throw noLongerOpen(record);
  const isComingBack =
    answer === "confirmed" && !isStanding(record) && !isOver(desk.settings, date, desk.now());
  const before = isComingBack ? dayInputs(desk, date) : undefined;
  const step = answer === "confirmed" ? yes(desk, actor, record, before, seen) : no(desk, actor, record);
  if (!step) return null;
  takeStep(desk, actor, record, step);
  if (before) makeRoomFor(desk, actor, before, record);
  if (step.kind === "decline" && step.from === "agency") askNextAgency(desk, record.row);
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

/** `inputs` is given for a booking that had fallen through, on a day that is not over. */
function yes(desk: Desk, actor: Actor, record: BookingRecord, inputs?: DayInputs, seen?: number): Step {
  const { terms, question, askedAt } = record;
  if (!inputs && !isStanding(record)) warnIfReplaced(desk, record);
  else if (inputs) {
    if (!canWork(terms, inputs.shifts))
      throw new InputError(
        `${terms.name} is off for those hours. First cancel that time off, with /interpreters off.`,
      );
    const taken = actor.manager ? takenOverBy(desk, inputs, record) : replacementsOf(record, inputs.bookings);
    if (taken.length > 0)
      throw actor.manager
        ? new InputError(
            `${listed(idsOf(taken))} has been confirmed in its place. To have ${record.id} instead, cancel that first.`,
          )
        : noLongerOpen(record);
  }
  const agreed = seen === undefined ? question : question && asOrdered(asItWas(record, seen));
  return { kind: "confirm", fee: agreed ? feeFor(terms, agreed, askedAt) : 0, seen };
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
