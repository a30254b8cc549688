import { without } from "../../domain/lists.ts";
import type { DayOffer, Plan, ProposalDraft, ProposalReason } from "../../domain/proposal.ts";
import type { EveningPlan } from "../../engine/evening/results.ts";
import type { Case } from "../../engine/model/case.ts";
import type { Outlook } from "../../engine/model/outlook.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { type RunOptions, withinLimit } from "../solve.ts";
import { inpatientHiresOf, leavingOut, type SplitDay, splitDay } from "./case.ts";
import { planOf, toCents } from "./figures.ts";
import { goalOf } from "./goal.ts";
import { type DayInputs, hiresWho } from "./inputs.ts";
import { untouchedPartTimers } from "./touched.ts";
import { warningsFor } from "./warnings.ts";

/** Someone already asked is let go only for a saving of this share of the cost, not for sampling noise. */
const WORTH_CANCELLING = 0.02;
/** The fallback gets a fair time even where the office has set a very short limit. */
const FALLBACK_SECONDS = 60;

export interface Drafted {
  draft: ProposalDraft;
  /** Null when there was nothing to solve. */
  day: Case | null;
}

interface Found extends SplitDay {
  plan: EveningPlan;
  fallback: boolean;
  untouched: string[];
  leftOut: string[];
  warnings: string[];
}

/** The best hires for a whole day, around whoever is booked already. It saves nothing. */
export async function draftForDay(
  desk: Desk,
  inputs: DayInputs,
  reason: ProposalReason,
  options: RunOptions,
): Promise<Drafted> {
  const booked = inputs.booked ?? [];
  const search = (gone: string[], kept: string[]): Promise<Found> =>
    searchAround(desk, inputs, reason, gone, kept, options);
  let gone = hiresWho(inputs, "declined", "silent");
  let found = await search(gone, without(booked, gone));

  // Silence is not a refusal: someone whom nobody would replace stays on the order.
  const stillWanted = unreplaced(inputs, found);
  if (stillWanted.length > 0) {
    gone = without(gone, stillWanted);
    found = await search(gone, without(booked, gone));
  }
  const spare = releasable(inputs, found, gone);
  if (spare.length > 0) {
    const freer = await search(gone, without(booked, [...gone, ...spare]));
    if (freer.plan.best.cost.mean < (1 - WORTH_CANCELLING) * found.plan.best.cost.mean) found = freer;
  }

  const offer = await offerOf(desk, inputs, found, options);
  return {
    draft: {
      date: inputs.date,
      reason,
      seed: options.seed,
      booked: inputs.booked,
      warnings: found.warnings,
      offer,
    },
    day: found.day,
  };
}

async function searchAround(
  desk: Desk,
  inputs: DayInputs,
  reason: ProposalReason,
  gone: string[],
  kept: string[],
  options: RunOptions,
): Promise<Found> {
  const shifts = inputs.shifts.filter(({ id }) => !gone.includes(id));
  const split = splitDay(desk, inputs, shifts, kept);
  const untouched = reason === "requested" ? [] : untouchedPartTimers(desk, inputs.date, split.day);
  const leftOut = without(untouched, kept);
  const day = leavingOut(split.day, leftOut);
  const common = {
    ...split,
    untouched,
    leftOut,
    warnings: warningsFor(desk, inputs, shifts, split.reservations),
  };
  try {
    return {
      ...common,
      fallback: false,
      plan: await withinLimit(desk, options, (job) => desk.solver.plan(day, job)),
    };
  } catch (error) {
    desk.stopping.throwIfAborted();
    desk.log.error({ err: error, date: inputs.date }, "the solver failed; falling back on the quick plan");
    const plan = await withinLimit(desk, options, (job) => desk.solver.quickPlan(day, job), FALLBACK_SECONDS);
    return { ...common, fallback: true, plan };
  }
}

/** Those who have not answered yet and could be let go. A language that has just lost someone loses nobody more. */
function releasable(inputs: DayInputs, { untouched }: Found, gone: string[]): string[] {
  const { shifts, booked } = inputs;
  const lost = shifts
    .filter(({ id }) => gone.includes(id) && booked?.includes(id))
    .flatMap(({ languages }) => languages);
  const needed = shifts.filter(({ languages }) => languages.some((language) => lost.includes(language)));
  return without(hiresWho(inputs, "asked"), [...untouched, ...needed.map(({ id }) => id)]);
}

/** The silent hires who are left once each newcomer has taken the place of one with their language. */
function unreplaced(inputs: DayInputs, { plan, reserved }: Found): string[] {
  const booked = inputs.booked ?? [];
  const added = without([...plan.best.hires, ...reserved.map(({ id }) => id)], booked);
  const newcomers = inputs.shifts.filter(({ id }) => added.includes(id));
  const leaving = (state: "declined" | "silent") =>
    inputs.shifts.filter(({ id }) => booked.includes(id) && hiresWho(inputs, state).includes(id));
  const isReplaced = ({ languages }: { languages: string[] }): boolean => {
    const index = newcomers.findIndex((newcomer) =>
      newcomer.languages.some((language) => languages.includes(language)),
    );
    return index >= 0 && newcomers.splice(index, 1).length > 0;
  };
  // Those who have said no have first call on the newcomers.
  leaving("declined").forEach(isReplaced);
  return leaving("silent").flatMap((shift) => (isReplaced(shift) ? [] : shift.id));
}

async function offerOf(
  desk: Desk,
  { date, settings }: DayInputs,
  found: Found,
  options: RunOptions,
): Promise<DayOffer> {
  const { best, leaner, safer, saa, cutShort, searchScenarios } = found.plan;
  const inpatientHires = inpatientHiresOf(found.reserved);
  const priced = (outlook: Outlook): Plan => planOf(outlook, inpatientHires, settings.periodMinutes);
  const percent = settings.serviceGoalPercent;
  const goal =
    percent === null || found.fallback
      ? null
      : await withinLimit(desk, options, (job) =>
          desk.solver.meetGoal(found.day, best.hires, percent / 100, job),
        ).then(
          (plan) => goalOf(plan, percent, inpatientHires, settings.periodMinutes),
          (error: unknown) => {
            desk.log.error({ err: error, date }, "the service goal could not be worked out");
            found.warnings.push("The plan for your service goal could not be worked out this time.");
            return null;
          },
        );
  return {
    scope: "day",
    best: priced(best),
    leaner: leaner && priced(leaner),
    safer: safer && priced(safer),
    goal,
    reservations: found.reservations,
    inpatientHires,
    demandSource: demandOn(desk, date).source,
    method: {
      fallback: found.fallback,
      cutShort,
      searchScenarios,
      leftOut: found.leftOut,
      saa: saa && { ...saa, cost: toCents(saa.cost), lowerBound: Math.floor(100 * saa.lowerBound) },
    },
  };
}

/** The day as a plan made now would see it, with everyone booked kept. */
export function currentSplit(desk: Desk, inputs: DayInputs): SplitDay {
  const declined = hiresWho(inputs, "declined");
  return splitDay(
    desk,
    inputs,
    inputs.shifts.filter(({ id }) => !declined.includes(id)),
    inputs.booked ?? [],
  );
}
