import { isOver } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { type Choice, type Figures, isForDay, type Proposal } from "../../domain/proposal.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName, listed, momentName } from "../../domain/wording.ts";
import { loadProposal, proposalsOn, settleProposal, type Verdict } from "../../store/proposals.ts";
import { nameOf } from "../../store/roster.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import { placeOrder } from "../cover/order.ts";
import { refreshTimetable } from "../cover/timetable.ts";
import type { Desk } from "../desk.ts";
import { redraw } from "../tell.ts";
import { dayInputs } from "./inputs.ts";
import { dropsConfirmed } from "./propose.ts";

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
    const { offer } = undecided(desk, actor, id);
    const offered: Partial<Record<Choice, { hires: string[]; figures?: Figures } | null>> =
      offer.scope === "day"
        ? { best: offer.best, leaner: offer.leaner, safer: offer.safer, goal: offer.goal?.plan }
        : { best: offer.best };
    const plan = Object.hasOwn(offered, choice) && offered[choice];
    if (!plan) {
      const choices = Object.entries(offered).flatMap(([name, other]) => (other ? name : []));
      throw new InputError(`That proposal has no such plan. Choose from ${listed(choices)}.`);
    }
    return approveHires(desk, actor, id, { choice, hires: plan.hires, figures: plan.figures ?? null });
  });
}

export function approveHires(
  desk: Desk,
  actor: Actor,
  id: number,
  approved: NonNullable<Proposal["approved"]>,
): Proposal {
  return desk.transact(() => {
    const proposal = undecided(desk, actor, id);
    const inputs = dayInputs(desk, proposal.date);
    const confirmed = dropsConfirmed(inputs, approved.hires).map((hire) => nameOf(desk.db, hire));
    if (confirmed.length > 0) {
      throw new InputError(
        `That plan drops ${listed(confirmed)}, who confirmed in the meantime. Choose one that keeps them.`,
      );
    }
    const decided = settle(desk, actor, proposal, { state: "approved", remark: null, approved });
    placeOrder(desk, inputs, approved.hires);
    refreshTimetable(desk, proposal.date, {
      reservations: isForDay(proposal) ? proposal.offer.reservations : {},
      announce: inputs.booked === null,
    });
    audit(
      desk,
      actor,
      "approve",
      `proposal ${id} for ${proposal.date}, ${approved.choice}: ${approved.hires.join(" ") || "nobody"}`,
    );
    return decided;
  });
}

export function reject(desk: Desk, actor: Actor, id: number, why: string): Proposal {
  return desk.transact(() => {
    const decided = settle(desk, actor, undecided(desk, actor, id), {
      state: "rejected",
      remark: why,
      approved: null,
    });
    // Visits that were being held for a replacement now go to those who remain.
    refreshTimetable(desk, decided.date);
    audit(desk, actor, "reject", `proposal ${id} for ${decided.date}`);
    return decided;
  });
}

function settle(
  desk: Desk,
  actor: Actor,
  proposal: Proposal,
  outcome: Omit<Verdict, "decidedBy" | "decidedAt">,
): Proposal {
  const verdict = { ...outcome, decidedBy: actor.id, decidedAt: desk.now() };
  if (!settleProposal(desk.db, proposal.id, verdict))
    throw new InputError("That proposal has just been decided.");
  for (const subject of [`proposal:${proposal.id}`, `reminder:${proposal.id}`, `cover:${proposal.date}`])
    redraw(desk, subject);
  return { ...proposal, ...verdict };
}
