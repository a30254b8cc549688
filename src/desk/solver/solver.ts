import type { Progress } from "../../engine/common/runner.ts";
import type { OfficeCase, OfficeDay } from "../../engine/office/booking/day.ts";
import type { Explanation } from "../../engine/office/booking/explain.ts";
import type { Bookings } from "../../engine/office/booking/judge.ts";
import type { OfficePlan } from "../../engine/office/booking/plan.ts";
import type { Priced } from "../../engine/office/booking/price.ts";
import type { GoalPlan } from "../../engine/office/booking/service-goal.ts";
import type { WhatIf } from "../../engine/office/booking/what-if.ts";
import type { BookedDays } from "../../engine/office/staffing/book-days.ts";
import type { Trial } from "../../engine/office/staffing/try-shifts.ts";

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
  plan(day: OfficeCase, run: Run): Promise<OfficePlan>;
  /** One pass with neither HiGHS nor the search: what the office gets when `plan` fails. */
  fallbackPlan(day: OfficeCase, run: Run): Promise<OfficePlan>;
  /** On the same fresh days that `plan` used with this seed. */
  price(day: OfficeDay, bookings: Bookings, run: Run): Promise<Priced>;
  explain(day: OfficeDay, bookings: Bookings, run: Run): Promise<Explanation>;
  meetGoal(day: OfficeDay, bookings: Bookings, atOnceShare: number, run: Run): Promise<GoalPlan>;
  whatIf(
    day: OfficeDay,
    changed: OfficeCase,
    bookings: Record<"present" | "freed", Bookings>,
    run: Run,
  ): Promise<WhatIf>;
  /** The bookings that `plan` would choose for each day, with no figures. */
  bookDays(days: OfficeCase[], run: Run): Promise<BookedDays>;
  chooseShift(trials: Trial[], run: Run): Promise<number>;
  close(): Promise<void>;
}
