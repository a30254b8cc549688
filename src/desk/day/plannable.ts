import { isOver, isWorkingDay, planTime } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { proposalsOn } from "../../store/day/proposals.ts";
import { storedRates } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import type { Desk } from "../desk.ts";
import type { DayInputs } from "./inputs.ts";

/** The same date gets the same seed, so planning it twice gives the same answer. */
export function seedFor(date: IsoDate): number {
  return Number(date.replaceAll("-", ""));
}

/** Later work on a day keeps to its last proposal's seed, so that their figures can be compared. */
export function latestSeed(desk: Desk, date: IsoDate): number {
  return proposalsOn(desk.db, date).at(-1)?.seed ?? seedFor(date);
}

/** An office with no staff of its own can still book from its agencies. */
export function hasAnyone({ db }: Desk): boolean {
  return activeRoster(db).length > 0 || storedRates(db).some(({ mode }) => mode === "on-site");
}

export function requireRoster(desk: Desk): void {
  if (hasAnyone(desk)) return;
  throw new InputError(
    "The roster is empty, so there is nobody to plan with. Import one: /interpreters import in Slack, or interpreter-desk import roster FILE.",
  );
}

export function requirePlannable(desk: Desk, date: IsoDate): void {
  requireRoster(desk);
  if (isWorkingDay(desk.settings, date)) return;
  throw new InputError(
    `The desk is closed on ${dayName(date)}. Choose a working day, or change the settings days and closedDates.`,
  );
}

/** The moment that a plan starts from. A day that is over is planned as its evening would have been. */
export function planningMoment(desk: Desk, { settings, date }: DayInputs): Instant {
  return isOver(settings, date, desk.now()) ? planTime(settings, date) : desk.now();
}
