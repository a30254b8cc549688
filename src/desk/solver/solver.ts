import type { Progress } from "../../engine/crew.ts";
import type { Floor, Pairing } from "../../engine/dispatch/floor.ts";
import type { EveningPlan, Explanation, GoalPlan, WhatIf } from "../../engine/evening/results.ts";
import type { Case } from "../../engine/model/case.ts";
import type { Estimate, Outlook } from "../../engine/model/outlook.ts";

export type { Progress };

export interface Job {
  seed: number;
  /** Seconds, after which the best answer so far is returned. */
  timeLimit?: number;
  /** Rejects at once, and stops the job's threads even if they hang. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** The engine as the office uses it. All of its work runs in worker threads. */
export interface Solver {
  /** The evening plan: SAA, then tabu search, then fresh scenarios. */
  plan(day: Case, job: Job): Promise<EveningPlan>;
  /** Add-and-drop descent alone, with no HiGHS: what the office gets when `plan` fails. */
  quickPlan(day: Case, job: Job): Promise<EveningPlan>;
  /** On the same fresh scenarios that `plan` used with this seed. */
  price(day: Case, hires: string[], job: Job): Promise<Outlook>;
  explain(day: Case, hires: string[], job: Job): Promise<Explanation>;
  meetGoal(day: Case, hires: string[], atOnceShare: number, job: Job): Promise<GoalPlan>;
  /** Hires that `changed` no longer lists drop out of `unchangedHires`, and its confirmed ones join. */
  whatIf(base: Case, changed: Case, hires: string[], job: Job): Promise<WhatIf>;
  /** The `desk` rule. It has a thread of its own, so it never waits behind a plan. */
  dispatch(day: Case, floor: Floor, job: Job): Promise<Pairing[]>;
  /** The part-timer off the floor who saves most, net of their fee, in the periods left; null if none pays. */
  oneMore(day: Case, floor: Floor, job: Job): Promise<{ interpreter: string; saving: Estimate } | null>;
  close(): Promise<void>;
}
