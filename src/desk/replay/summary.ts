import { groupBy, sum } from "../../domain/lists.ts";
import { patientsOf } from "../../domain/plan-wording.ts";
import type { Estimate, Figures, FillAssumptions } from "../../domain/proposal.ts";
import { cashOf, totalOf } from "../../domain/proposal.ts";
import { MINUTE } from "../../domain/time.ts";
import { meanOf } from "./beside.ts";
import type { ReplayedDay, ReplayedSession } from "./play-out.ts";
import type { Replay } from "./replay.ts";
import type { Policy } from "./replay-day.ts";
import { POLICIES } from "./replay-day.ts";

/** A policy's mean day. The margins say how far another month like this one could differ. */
export interface PolicySummary {
  policy: Policy;
  /** Those that were filled. */
  bookings: number;
  unfilled: number;
  cash: Estimate;
  cost: Estimate;
  inPerson: number;
  remote: number;
  /** A part of `remote`. */
  byStaffVideo: number;
  /** From a patient's time to the start of their session, however they were served. */
  meanWaitMinutes: number;
  /** Patients who needed a person, or had no remote service, and got none. */
  withoutPerson: number;
  /** The chosen policy's cost with penalties, less this one's, on the same days. */
  difference: Estimate;
  /** The same in cash. */
  cashDifference: Estimate;
}

export type Kept = Record<"promised" | "actual", number> & { difference: Estimate };

export interface ReplaySummary {
  policies: PolicySummary[];
  /** For the chosen policy: what its evenings promised, beside what happened. */
  promise: Record<"cash" | "cost" | "inPerson", Kept>;
}

export function countOn({ sessions }: ReplayedDay, outcome: ReplayedSession["outcome"]): number {
  return sessions.filter((session) => session.outcome === outcome).length;
}

export function lacksPerson({ needsPerson, outcome }: ReplayedSession): boolean {
  return outcome === "unserved" || (needsPerson && outcome === "remote");
}

export function onStaffVideo({ sessions }: ReplayedDay): number {
  return sessions.filter(({ outcome, mode }) => outcome === "remote" && mode === "staff-video").length;
}

function meanWaitOn(days: readonly ReplayedDay[]): number {
  const waits = days
    .flatMap(({ sessions }) => sessions)
    .flatMap(({ outcome, time, start }) =>
      start === null || outcome === "no-show" ? [] : Math.max(0, start - time) / MINUTE,
    );
  return sum(waits) / Math.max(1, waits.length);
}

export function summaryOf({ days, policy: chosen }: Replay): ReplaySummary {
  const own = days[chosen] ?? [];
  const policies = POLICIES.flatMap((policy): PolicySummary | [] => {
    const played = days[policy];
    if (!played) return [];
    const each = (read: (day: ReplayedDay, index: number) => number): Estimate => meanOf(played.map(read));
    return {
      policy,
      bookings: each(({ bookings }) => bookings.length).mean,
      unfilled: each(({ unfilled }) => unfilled.length).mean,
      cash: each(({ actual }) => cashOf(actual)),
      cost: each(({ actual }) => totalOf(actual)),
      inPerson: each((day) => countOn(day, "in-person")).mean,
      remote: each((day) => countOn(day, "remote")).mean,
      byStaffVideo: each(onStaffVideo).mean,
      meanWaitMinutes: meanWaitOn(played),
      withoutPerson: each(({ sessions }) => sessions.filter(lacksPerson).length).mean,
      difference: each(({ actual }, index) => totalOf((own[index] as ReplayedDay).actual) - totalOf(actual)),
      cashDifference: each(
        ({ actual }, index) => cashOf((own[index] as ReplayedDay).actual) - cashOf(actual),
      ),
    };
  });
  const kept = (promised: (figures: Figures) => number, actual: (day: ReplayedDay) => number): Kept => ({
    promised: meanOf(own.map((day) => promised(day.promised))).mean,
    actual: meanOf(own.map(actual)).mean,
    difference: meanOf(own.map((day) => actual(day) - promised(day.promised))),
  });
  return {
    policies,
    promise: {
      cash: kept(
        ({ cash }) => cash.mean,
        ({ actual }) => cashOf(actual),
      ),
      cost: kept(
        ({ cost }) => cost.mean,
        ({ actual }) => totalOf(actual),
      ),
      inPerson: kept(
        (figures) => patientsOf(figures).inPerson,
        (day) => countOn(day, "in-person"),
      ),
    },
  };
}

/** The chances that the replay drew its refusals by. One that moved with an agency's record is as it last stood. */
export function assumedIn({ days }: Replay): FillAssumptions {
  const all = Object.values(days)
    .flat()
    .sort((a, b) => a.date.localeCompare(b.date))
    .map(({ assumed }) => assumed);
  const alike = groupBy(
    all.flatMap(({ chances }) => chances),
    ({ agency, language }) => `${language} ${agency}`,
  );
  return {
    chances: [...alike.values()].flatMap((own) => own.slice(-1)),
    replaceWithin: all.findLast(({ chances }) => chances.length > 0)?.replaceWithin ?? null,
  };
}
