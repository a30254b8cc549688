import type { Floor, Pairing } from "../../engine/dispatch/floor.ts";
import type { EveningPlan, Explanation, GoalPlan, WhatIf } from "../../engine/evening/results.ts";
import type { Case } from "../../engine/model/case.ts";
import type { Estimate, Outlook } from "../../engine/model/outlook.ts";
import type { Progress } from "../../engine/runner.ts";

export type { Progress };

export interface Run {
  seed: number;
  /** Seconds, after which the best answer so far is returned. */
  timeLimit?: number;
  /** Rejects at once, and stops the run's threads even if they hang. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** The engine as the office uses it. All of its work runs in worker threads. */
export interface Solver {
  /** The evening plan: SAA, then tabu search, then fresh scenarios. */
  plan(day: Case, run: Run): Promise<EveningPlan>;
  /** Add-and-drop descent alone, with no HiGHS: what the office gets when `plan` fails. */
  quickPlan(day: Case, run: Run): Promise<EveningPlan>;
  /** On the same fresh scenarios that `plan` used with this seed. */
  price(day: Case, hires: string[], run: Run): Promise<Outlook>;
  explain(day: Case, hires: string[], run: Run): Promise<Explanation>;
  meetGoal(day: Case, hires: string[], atOnceShare: number, run: Run): Promise<GoalPlan>;
  /** Hires that `changed` no longer lists drop out of `unchangedHires`, and its confirmed ones join. */
  whatIf(base: Case, changed: Case, hires: string[], run: Run): Promise<WhatIf>;
  /** The `desk` rule. It has a thread of its own, so it never waits behind a plan. */
  dispatch(day: Case, floor: Floor, run: Run): Promise<Pairing[]>;
  /** The part-timer off the floor who saves most, net of their fee, in the periods left; null if none pays. */
  oneMore(day: Case, floor: Floor, run: Run): Promise<{ interpreter: string; saving: Estimate } | null>;
  close(): Promise<void>;
}
