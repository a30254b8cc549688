import type { Booking } from "../../domain/booking.ts";
import { billFor, difference, idsOf } from "../../domain/booking.ts";
import { isOver } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { Choice, Plan, Proposal } from "../../domain/proposal.ts";
import { dearerBy } from "../../domain/proposal.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { dayName, listed, momentName } from "../../domain/wording.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import {
  loadProposal,
  proposalsOn,
  type Settlement,
  saveOffer,
  settleProposal,
} from "../../store/day/proposals.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import { repriced } from "../day/contracts.ts";
import { wholeDayBooking } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { letStand, setBookings } from "../orders/book.ts";
import { noteAccepted } from "../timetable/uncovered.ts";
import { feesRiseAfter } from "./deadline.ts";
import { brokenPromises } from "./propose.ts";
import { groundsOf } from "./touched.ts";

export function findProposal(desk: Desk, actor: Actor, id: number): Proposal {
  requireManager(actor);
  const proposal = loadProposal(desk.db, id);
  if (!proposal)
    throw new InputError("There is no such proposal. Ask for a new one with /interpreters plan.");
  return proposal;
}

/** The proposal, if it can still be decided; otherwise the reason why not. */
export function undecided(desk: Desk, actor: Actor, id: number): Proposal {
  const proposal = findProposal(desk, actor, id);
  const { state, date, remark, decidedAt } = proposal;
  if (state === "outdated") {
    throw new InputError(
      `That proposal is out of date. ${remark} Use the latest one, or plan ${dayName(date)} again.`,
    );
  }
  if (state !== "pending") {
    throw new InputError(
      `That proposal was already ${state}, at ${momentName(decidedAt ?? 0, desk.settings.timezone)}.`,
    );
  }
  if (isOver(desk.settings, date, desk.now()))
    throw new InputError(`${dayName(date)} is over, so there is nothing to decide.`);
  return proposal;
}

export function latestProposal(desk: Desk, date: IsoDate): Proposal {
  const proposal = proposalsOn(desk.db, date).at(-1);
  if (!proposal)
    throw new InputError(
      `There is no proposal for ${date}. Make one with: interpreter-desk plan --date ${date}`,
    );
  return proposal;
}

export function approve(desk: Desk, actor: Actor, id: number, choice: Choice = "best"): Proposal {
  return desk.transact(() => {
    const { offer, date, createdAt } = undecided(desk, actor, id);
    const offered: Partial<Record<Choice, (Partial<Plan> & Pick<Plan, "bookings">) | null>> =
      offer.scope === "day"
        ? { best: offer.best, leaner: offer.leaner, safer: offer.safer, goal: offer.goal?.plan }
        : { best: offer.best };
    const plan = Object.hasOwn(offered, choice) && offered[choice];
    if (!plan) {
      const choices = Object.entries(offered).flatMap(([name, other]) => (other ? name : []));
      throw new InputError(`That proposal has no such plan. Choose from ${listed(choices)}.`);
    }
    const { bookings, figures = null, unattended = [] } = plan;
    if (desk.now() > feesRiseAfter(bookingsOn(desk.db, date), bookings, createdAt))
      throw new InputError(
        `A cancellation in that plan now has a fee that its bill leaves out. Plan ${dayName(date)} again.`,
      );
    return approvePlan(desk, actor, id, { choice, bookings, figures, unattended });
  });
}

export function approvePlan(
  desk: Desk,
  actor: Actor,
  id: number,
  plan: NonNullable<Proposal["approved"]>,
): Proposal {
  return desk.transact(() => {
    const proposal = undecided(desk, actor, id);
    const inputs = dayInputs(desk, proposal.date);
    const dropped = brokenPromises(desk, inputs, plan.bookings).map(({ name }) => name);
    if (dropped.length > 0)
      throw new InputError(
        `That plan drops ${listed(dropped)}, who confirmed in the meantime. Choose one that keeps them.`,
      );
    if (hasLapsed(inputs.booked, plan.bookings, desk.now()))
      throw new InputError(
        `A booking in that plan should have started by now. Plan ${dayName(proposal.date)} again.`,
      );
    const approved = asOrderedNow(inputs, plan, desk.now());
    const decided = settle(desk, actor, proposal, { state: "approved", remark: null, approved });
    setBookings(desk, actor, proposal.date, approved.bookings);
    letStand(desk, actor, proposal.date);
    noteAccepted(desk, proposal.date, approved.unattended);
    if (decided.offer.grounds)
      saveOffer(desk.db, id, { ...decided.offer, grounds: groundsOf(desk, dayInputs(desk, proposal.date)) });
    audit(
      desk,
      actor,
      "approve",
      `proposal ${id} for ${proposal.date}, ${approved.choice}: ${idsOf(approved.bookings).join(" ") || "nobody"}`,
    );
    desk.changed("A proposal was approved.");
    return decided;
  });
}

/** Whether a window that has yet to be ordered has begun. */
export function hasLapsed(
  booked: readonly Booking[] | null,
  bookings: readonly Booking[],
  now: Instant,
): boolean {
  return difference(booked ?? [], bookings).add.some(
    ({ paidBy, window }) => paidBy === "clock" && window.start < now,
  );
}

/** Notice runs from the approval, so a late one can cost more than the proposal said. The figures follow. */
function asOrderedNow(inputs: DayInputs, plan: NonNullable<Proposal["approved"]>, now: Instant): typeof plan {
  const { add } = difference(inputs.booked ?? [], plan.bookings);
  const fromNow = (booking: Booking): Booking =>
    booking.paidBy === "load" && now > booking.window.start && now < booking.window.end
      ? wholeDayBooking(booking, now)
      : repriced(inputs, booking, now);
  const bookings = plan.bookings.map((booking) => (add.includes(booking) ? fromNow(booking) : booking));
  const rise = billFor(bookings) - billFor(plan.bookings);
  return { ...plan, bookings, figures: plan.figures && dearerBy(plan.figures, rise) };
}

export function reject(desk: Desk, actor: Actor, id: number, why: string): Proposal {
  return desk.transact(() => {
    const decided = settle(desk, actor, undecided(desk, actor, id), {
      state: "rejected",
      remark: why,
      approved: null,
    });
    letStand(desk, actor, decided.date);
    // Visits that were being held for a replacement now go to those who remain.
    desk.changed("A proposal was rejected.");
    audit(desk, actor, "reject", `proposal ${id} for ${decided.date}`);
    return decided;
  });
}

function settle(
  desk: Desk,
  actor: Actor,
  proposal: Proposal,
  outcome: Omit<Settlement, "decidedBy" | "decidedAt">,
): Proposal {
  const settlement = { ...outcome, decidedBy: actor.id, decidedAt: desk.now() };
  if (!settleProposal(desk.db, proposal.id, settlement))
    throw new InputError("That proposal has just been decided.");

  return { ...proposal, ...settlement };
}
