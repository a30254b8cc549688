import type { Runner } from "../../common/runner.ts";
import type { OfficeCase } from "../booking/day.ts";
import type { Bookings } from "../booking/judge.ts";
import { chooseBookings } from "../booking/plan.ts";

export interface BookedDays {
  /** In the order of the days. */
  bookings: Bookings[];
  cutShort: boolean;
}

/** What the evening plan would order for each of several days. It prices nothing, since their history will do that. */
export async function bookDays(
  days: readonly OfficeCase[],
  { seed }: { seed: number },
  runner: Runner,
): Promise<BookedDays> {
  const plans = await Promise.all(days.map((day) => chooseBookings(day, { seed }, runner.silent())));
  return {
    bookings: plans.map((parts) => parts.flatMap(({ bookings }) => bookings)),
    cutShort: runner.ranOutOfTime,
  };
}
