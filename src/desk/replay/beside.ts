// What really happened, beside the policies. Costs are compared only where both sides are whole.

import { sum } from "../../domain/lists.ts";
import { aboutDollars } from "../../domain/plan-wording.ts";
import type { Estimate } from "../../domain/proposal.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { count, dollars, exactDollars, listed } from "../../domain/wording.ts";
import { marginOf } from "../../engine/common/statistics.ts";
import type { HappenedDay, Way } from "./happened.ts";
import { isWhole } from "./happened.ts";
import type { ReplayedDay } from "./play-out.ts";
import type { Replay } from "./replay.ts";
import type { Policy } from "./replay-day.ts";
import { POLICIES, POLICY_NAMES } from "./replay-day.ts";

export const AS_IT_HAPPENED = "As it happened";

export interface HappenedSummary extends Record<Way | "withoutPerson", number> {
  days: number;
  /** Those whose whole cost is known. */
  wholeDays: number;
  /** For a day, as the counts of patients are. Null unless every day is whole. */
  cash: Estimate | null;
  /** Over all the days: what is known to have been paid, and the part of it that is assumed. */
  knownCash: Cents;
  assumedCash: Cents;
  /** What went to agencies and vendors on a whole day. A history has no overtime, so staff are left out of both sides. */
  comparison: {
    days: number;
    cash: Estimate;
    /** `difference` is the policy's cash, less what was really paid. */
    policies: { policy: Policy; cash: Estimate; difference: Estimate }[];
  } | null;
}

/** A mean day. The margin says how far another month like this one could differ. */
export function meanOf(values: number[]): Estimate {
  return { mean: sum(values) / values.length, margin: marginOf(values) };
}

/** Null if the records say nothing of how patients were served, or of the cost. */
export function happenedSummary(replay: Replay): HappenedSummary | null {
  const { happened } = replay;
  if (!saysAnything(replay)) return null;
  const mean = (read: (day: HappenedDay) => number): number => meanOf(happened.map(read)).mean;
  const whole = happened.filter(isWhole);
  return {
    days: happened.length,
    wholeDays: whole.length,
    cash: whole.length === happened.length ? meanOf(happened.map(({ cash }) => cash)) : null,
    knownCash: sum(happened.map(({ cash }) => cash)),
    assumedCash: sum(happened.map(({ assumed }) => assumed)),
    inPerson: mean(({ patients }) => patients.inPerson),
    remote: mean(({ patients }) => patients.remote),
    otherwise: mean(({ patients }) => patients.otherwise),
    unknown: mean(({ patients }) => patients.unknown),
    withoutPerson: mean(({ withoutPerson }) => withoutPerson),
    comparison: comparisonOf(replay),
  };
}

/** What went to agencies and vendors, really and under each policy, on the days when those can be compared. */
export function comparedDays(
  replay: Replay,
): { date: IsoDate; paid: Cents; byPolicy: Partial<Record<Policy, Cents>> }[] {
  if (!saysAnything(replay) || callsLackAPrice(replay)) return [];
  return replay.happened.flatMap((day, index) => {
    if (!isWhole(day)) return [];
    const byPolicy = Object.entries(replay.days).map(([policy, played]) => {
      const { actual, forInpatients } = played[index] as ReplayedDay;
      return [policy, cashOf(actual) - actual.overtime - (day.knownFrom === "history" ? forInpatients : 0)];
    });
    return { date: day.date, paid: day.cash - day.staffPay, byPolicy: Object.fromEntries(byPolicy) };
  });
}

function comparisonOf(replay: Replay): HappenedSummary["comparison"] {
  const days = comparedDays(replay);
  if (days.length === 0) return null;
  return {
    days: days.length,
    cash: meanOf(days.map(({ paid }) => paid)),
    policies: POLICIES.filter((policy) => policy in replay.days).map((policy) => ({
      policy,
      cash: meanOf(days.map(({ byPolicy }) => byPolicy[policy] ?? 0)),
      difference: meanOf(days.map(({ byPolicy, paid }) => (byPolicy[policy] ?? 0) - paid)),
    })),
  };
}

function saysAnything({ happened }: Replay): boolean {
  return happened.some(
    ({ cash, patients }) => cash + patients.inPerson + patients.remote + patients.otherwise > 0,
  );
}

/** The office paid for its calls, and the policies get theirs for nothing. */
function callsLackAPrice({ happened, days }: Replay): boolean {
  const played = Object.values(days).flat();
  return (
    happened.some(({ calls }) => calls > 0) &&
    played.every(({ actual }) => actual.phone === 0) &&
    played.some(({ sessions }) => sessions.some(({ outcome }) => outcome === "remote"))
  );
}

/** It claims a difference only where that is larger than its margin. */
export function happenedVerdict(replay: Replay): string[] {
  const summary = happenedSummary(replay);
  if (!summary) return [];
  const { comparison, days, knownCash, cash } = summary;
  const chosen = comparison?.policies.find(({ policy }) => policy === replay.policy);
  const total = cash
    ? `As it happened, these days cost ${dollars(knownCash)} in all.`
    : `As it happened, ${knownCash > 0 ? `the records have ${dollars(knownCash)} for these days, which is only part of the cost` : "the records do not say what these days cost"}.`;
  if (!comparison || !chosen) return [total];
  const { mean, margin } = chosen.difference;
  const against =
    Math.abs(mean) < 100
      ? "about the same"
      : `${aboutDollars({ mean: Math.abs(mean), margin })} ${mean < 0 ? "less" : "more"}`;
  const doubt =
    comparison.days === 1
      ? ", but one day proves little"
      : Math.abs(mean) < margin
        ? ", which is no clear difference"
        : "";
  const when =
    comparison.days < days
      ? `On the ${count(comparison.days, "day")} whose whole cost is known, agencies`
      : "Agencies";
  return [
    total,
    `${when} and vendors were paid ${aboutDollars(comparison.cash)} a day. ${POLICY_NAMES[replay.policy]} would have paid them ${against}${doubt}.`,
  ];
}

/** What the figures of what happened leave out, and how to mend that. */
export function happenedNotes(replay: Replay): string[] {
  const summary = happenedSummary(replay);
  if (!summary) return [];
  const { happened, paidOutside } = replay;
  const gap = (kind: keyof HappenedDay["gaps"]): number => sum(happened.map(({ gaps }) => gaps[kind]));
  const [unpriced, unconfirmed, unrecorded] = [gap("unpriced"), gap("unconfirmed"), gap("unrecorded")];
  const gaps = [
    unpriced > 0 && `${count(unpriced, "encounter")} with no amount`,
    unconfirmed > 0 && `${count(unconfirmed, "booking")} that nobody confirmed`,
    unrecorded > 0 && `${count(unrecorded, "listed visit")} that a log of calls does not cover`,
  ].filter((each) => each !== false);
  const fromHistory = happened.filter(({ knownFrom }) => knownFrom === "history");
  const staffPay = sum(fromHistory.map((day) => day.staffPay));
  return [
    gaps.length > 0 &&
      `The real cost of ${summary.days - summary.wholeDays} of the ${count(summary.days, "day")} is only partly known, so it is not compared. It leaves out ${listed(gaps)}.`,
    unpriced + unrecorded > 0 &&
      "To compare every day, import a history of the visits as well as the calls, with mode, provider and amount. Write staff as the provider where it was your own interpreter, and 0 where nothing was paid.",
    callsLackAPrice(replay) &&
      "The phone and video service has no price, so the policies' calls are free and their cost is not compared with the real one. Set a price in the rates.",
    summary.assumedCash > 0 &&
      `${dollars(summary.assumedCash)} of the real cost rests on an assumed outcome or length.`,
    fromHistory.length > 0 &&
      summary.knownCash > 0 &&
      "A history has only what its rows were charged, so it may lack overtime, cancellation fees and bookings that served nobody.",
    summary.comparison !== null &&
      (replay.days[replay.policy] ?? []).some(
        ({ unfilled, assumed }) => unfilled.length > 0 && assumed.replaceWithin === null,
      ) &&
      "The policies replace no refused booking, which makes them cheaper than an office that does. Set replaceWithin to count replacements.",
    staffPay > 0 &&
      `${exactDollars(staffPay)} on the rows of your own staff is in the total, and not in the comparison.`,
    paidOutside > 0 &&
      `The history has another ${exactDollars(paidOutside)} outside the days and hours that were replayed.`,
  ].filter((note) => note !== false);
}

/** What a policy came to on the recorded days. Beside what really happened, it needs another word. */
export function outcomeName(replay: Replay): string {
  return saysAnything(replay) ? "Replayed" : "Happened";
}
