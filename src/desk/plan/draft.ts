import { billFor, difference, idsOf } from "../../domain/booking.ts";
import { isOpen, isWorkingDay } from "../../domain/calendar.ts";
import { byId, sum } from "../../domain/lists.ts";
import type { DayOffer, ExtraOffer, Plan, ProposalDraft, ProposalReason } from "../../domain/proposal.ts";
import { isForDay } from "../../domain/proposal.ts";
import type { OfficeCase } from "../../engine/office/booking/day.ts";
import type { Priced } from "../../engine/office/booking/price.ts";
import { proposalsOn } from "../../store/day/proposals.ts";
import { whoHasWorked } from "../day/at-work.ts";
import type { DayInputs } from "../day/inputs.ts";
import { hasAnyone, requirePlannable } from "../day/plannable.ts";
import { TOO_LATE } from "../day/slots.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { feesToChange } from "../orders/book.ts";
import type { RunOptions } from "../solver/solve.ts";
import { withinLimit } from "../solver/solve.ts";
import { alternativeTo, centsEstimate, planOf } from "./figures.ts";
import { fillsBehind } from "./fills.ts";
import { goalOf } from "./goal.ts";
import type { Found } from "./search.ts";
import { search } from "./search.ts";
import { groundsOf } from "./touched.ts";
import {
  closedWarnings,
  emptySheetWarnings,
  feeWarnings,
  lateWarnings,
  noticeWarnings,
  warningsFor,
} from "./warnings.ts";

export interface Drafted {
  draft: ProposalDraft;
  /** Null when there was nothing to solve. */
  day: OfficeCase | null;
}

/** Works out what to propose for a day. It saves nothing. */
export async function draftFor(
  desk: Desk,
  inputs: DayInputs,
  reason: ProposalReason,
  options: RunOptions,
): Promise<Drafted> {
  const { date, booked, settings } = inputs;
  const common = { date, seed: options.seed, booked };
  const isClosed = !isWorkingDay(settings, date);
  const neverPlanned = !hasAnyone(desk) && proposalsOn(desk.db, date).length === 0;
  // With nobody to plan for or with, all that is left is to cancel whoever is booked.
  if ((isClosed && booked?.length) || ((isClosed || neverPlanned) && reason === "changed")) {
    // What the cancellations cost, less the bookings that they spare.
    const fee = feesToChange(inputs.bookings, [], desk.now()) - billFor(booked ?? []);
    const offer: ExtraOffer = {
      scope: "rest-of-day",
      best: { bookings: [] },
      forInpatients: [],
      fee,
      saving: { mean: 0, margin: 0 },
    };
    return {
      day: null,
      draft: {
        ...common,
        reason: "closed",
        warnings: isClosed ? [...closedWarnings(inputs), ...feeWarnings(desk, inputs, [])] : [],
        offer,
      },
    };
  }
  requirePlannable(desk, date);
  const found = await search(desk, inputs, reason, options);
  const isWhole = isWholeDay(desk, inputs, reason);
  const warnings = isWhole ? warningsFor(desk, inputs, found.shifts, found.reservations) : [];
  const offer = isWhole
    ? await dayOffer(desk, inputs, found, options, warnings)
    : extraOffer(desk, inputs, found);
  warnings.push(
    ...lateWarnings(inputs, found.plan.best.starts),
    ...noticeWarnings(desk, inputs, offer.best.bookings),
    ...feeWarnings(desk, inputs, offer.best.bookings),
    ...emptySheetWarnings(desk, inputs, offer.best.bookings),
  );
  const fills = fillsBehind(inputs, found.day.office, found.plan.best.bookings, found.shifts);
  return {
    day: found.day,
    draft: { ...common, reason, warnings, offer: { ...offer, ...fills, grounds: groundsOf(desk, inputs) } },
  };
}

/** Once a day is under way and its order is settled, the only question left is what to change. */
function isWholeDay(desk: Desk, { settings, date, booked }: DayInputs, reason: ProposalReason): boolean {
  if (!isOpen(settings, date, desk.now())) return true;
  if (booked) return false;
  const last = proposalsOn(desk.db, date).at(-1);
  return reason !== "changed" || (last?.state === "outdated" && isForDay(last));
}

async function dayOffer(
  desk: Desk,
  inputs: DayInputs,
  found: Found,
  options: RunOptions,
  warnings: string[],
): Promise<DayOffer> {
  const { date, settings } = inputs;
  const { best, leaner, safer, cutShort } = found.plan;
  const proposed = planOf(inputs, best, found.reserved);
  const priced = (each: Priced): Plan =>
    alternativeTo(inputs, proposed, planOf(inputs, each, found.reserved));
  const percent = settings.serviceGoalPercent;
  const goal =
    percent === null || found.fallback
      ? null
      : await withinLimit(desk, options, (run) =>
          desk.solver.meetGoal(found.day.office, best.bookings, percent / 100, run),
        ).then(
          (plan) => goalOf(plan, percent, priced(plan.plan)),
          (error: unknown) => {
            desk.log.error({ err: error, date }, "the service goal could not be worked out");
            warnings.push("The plan for your service goal could not be worked out this time.");
            return null;
          },
        );
  return {
    scope: "day",
    best: proposed,
    leaner: leaner && priced(leaner),
    safer: safer && priced(safer),
    goal,
    reservations: found.reservations,
    demandSource: demandOn(desk, date).source,
    method: { fallback: found.fallback, cutShort },
  };
}

function extraOffer(desk: Desk, inputs: DayInputs, { plan, reserved }: Found): ExtraOffer {
  const now = desk.now();
  const booked = inputs.booked ?? [];
  const { bookings: planned, unattended, atRisk } = planOf(inputs, plan.best, reserved);
  const worked = whoHasWorked(desk, inputs.date);
  // What is over, or has been worked, stays on the order whatever comes next.
  const past = booked.filter(
    ({ id, window }) => (window.end <= now || worked.includes(id)) && !idsOf(planned).includes(id),
  );
  const bookings = [...past, ...planned];
  const { add, drop, change } = difference(booked, bookings);
  const old = byId(booked);

  return {
    scope: "rest-of-day",
    best: {
      bookings,
      unattended: unattended.filter(({ at }) => at >= now - TOO_LATE),
      ...(atRisk && { atRisk }),
    },
    forInpatients: idsOf(add).filter((id) => idsOf(reserved).includes(id)),
    fee:
      sum([...add, ...change].map(({ id, bill }) => bill - (old.get(id)?.bill ?? 0))) +
      feesToChange(inputs.bookings, bookings, now) -
      billFor(drop),
    saving: centsEstimate(plan.saving),
    ...(inputs.settings.planFor === "lowest-bill" && { isForLowestBill: true }),
  };
}
