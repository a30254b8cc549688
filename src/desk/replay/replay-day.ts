import { firstPlanTime } from "../../domain/calendar.ts";
import type { Settings } from "../../domain/settings.ts";
import { onePerVisit } from "../../engine/office/booking/per-visit.ts";
import type { Situation } from "../day/office.ts";
import { reservedPay, splitToPlan } from "../day/split.ts";
import type { Desk } from "../desk.ts";
import { figuresOf } from "../plan/figures.ts";
import type { RunOptions } from "../solver/solve.ts";
import { answer } from "../solver/solve.ts";
import type { Evening, Leftovers, ReplayedDay } from "./play-out.ts";
import { playOut } from "./play-out.ts";
import type { RecordedDay } from "./recorded.ts";

export const POLICIES = ["plan", "per-visit", "none"] as const;
export type Policy = (typeof POLICIES)[number];

export const POLICY_NAMES: Record<Policy, string> = {
  plan: "The plan",
  "per-visit": "One booking per visit",
  none: "Nobody booked",
};

/** Books a day as its evening would have, and then lets its history happen. */
export async function replayDay(
  desk: Desk,
  recorded: RecordedDay,
  policy: Policy,
  options: RunOptions,
  references: ReadonlyMap<string, string | null>,
  carried?: Leftovers,
): Promise<{ day: ReplayedDay; carried: Leftovers }> {
  const evening = eveningOf(desk, recorded, policy, carried);
  const { split } = evening;
  const { office } = split.day;
  const priced = await answer(desk, options, async (run) =>
    policy === "plan"
      ? (await desk.solver.plan(split.day, run)).best
      : desk.solver.price(office, policy === "none" ? [] : onePerVisit(office), run),
  );
  const played = playOut(desk, evening, priced.bookings, options.seed, references);
  return { ...played, day: { ...played.day, promised: figuresOf(priced, reservedPay(split.reserved)) } };
}

export function eveningOf(
  desk: Desk,
  recorded: RecordedDay,
  policy: Policy,
  carried?: Leftovers,
  streams?: Situation["streams"],
): Evening {
  // Nobody is called in, and what was really ordered plays no part.
  const settings = settingsUnder(policy, recorded.inputs.settings);
  const inputs = { ...recorded.inputs, settings, bookings: [], booked: null, onCall: [] };
  const shifts = inputs.shifts.filter(({ type }) => policy !== "none" || type === "full-time");
  const split = splitToPlan(desk, inputs, {
    now: firstPlanTime(inputs.settings, inputs.date),
    shifts,
    yesterdays: carried?.shifts ?? [],
    streams,
  });
  return { ...recorded, inputs, shifts, split, carried };
}

/** Booking visit by visit stands for the office as it works by hand, so the goal and staff video do not change it. */
function settingsUnder(policy: Policy, settings: Settings): Settings {
  return policy === "per-visit" ? { ...settings, planFor: "penalties", staffVideoMinutes: null } : settings;
}
