import type { Booking } from "../../domain/booking.ts";
import { canWork, difference, idsOf } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { hasLostVisit, isStanding, isUnfilled, wentUnanswered } from "../../domain/booking-life.ts";
import { unique, without } from "../../domain/lists.ts";
import type { ProposalReason } from "../../domain/proposal.ts";
import type { Shift } from "../../domain/shift.ts";
import type { OfficePlan } from "../../engine/office/booking/plan.ts";
import { justLost, whoHasWorked } from "../day/at-work.ts";
import { Frame } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";
import { unfilledIn } from "../day/inputs.ts";
import { planningMoment } from "../day/plannable.ts";
import type { SplitDay } from "../day/split.ts";
import { splitToPlan } from "../day/split.ts";
import type { Desk } from "../desk.ts";
import type { RunOptions } from "../solver/solve.ts";
import { withinLimit } from "../solver/solve.ts";
import { planOf } from "./figures.ts";
import type { Overrides } from "./overrides.ts";
import { overridesOn } from "./overrides.ts";
import { settledLanguages } from "./touched.ts";

/** The fallback gets a fair time even where the office has set a very short limit. */
const FALLBACK_SECONDS = 60;

export interface Found extends SplitDay {
  plan: OfficePlan;
  fallback: boolean;
  /** Everyone who could work. */
  shifts: Shift[];
}

/** The best bookings for what is left of a day, around those that there are. It saves nothing. */
export async function search(
  desk: Desk,
  inputs: DayInputs,
  reason: ProposalReason,
  options: RunOptions,
): Promise<Found> {
  const settled = reason === "requested" ? [] : settledLanguages(desk, inputs);
  const overrides = reason === "requested" ? { chosen: [], refused: [] } : overridesOn(desk, inputs);
  const around = (gone: string[], wanted: string[] = []): Promise<Found> =>
    searchAround(desk, inputs, { gone, wanted, settled, ...overrides }, options);
  const gone = [...unfilledIn(inputs), ...idsOf(inputs.bookings.filter(wentUnanswered))];
  const found = await around(gone);
  // Silence is not a refusal: someone whom nobody would replace stays on the order.
  const stillWanted = unreplaced(desk, inputs, found);
  return stillWanted.length > 0 ? around(without(gone, stillWanted), stillWanted) : found;
}

/** The day as a plan made now would see it, without those who are `gone`. */
export function currentSplit(
  desk: Desk,
  inputs: DayInputs,
  gone: readonly string[] = unfilledIn(inputs),
  wanted: readonly string[] = [],
): SplitDay & { shifts: Shift[] } {
  const shifts = inputs.shifts.filter(({ id }) => !gone.includes(id));
  const situation = { now: planningMoment(desk, inputs), shifts, booked: standing(inputs, shifts, gone) };
  return { ...splitToPlan(desk, inputs, situation, unique([...agreed(desk, inputs), ...wanted])), shifts };
}

/** The bookings that can still be worked. */
export function standing(inputs: DayInputs, shifts: readonly Shift[], gone: readonly string[]): Booking[] {
  return (inputs.booked ?? []).filter((booking) => !gone.includes(booking.id) && canWork(booking, shifts));
}

/** No plan drops or shortens a confirmed booking, unless it has lost a visit of its own. */
export function agreed(desk: Desk, inputs: DayInputs): string[] {
  const untouched = inputs.bookings.filter((record) => record.state === "confirmed" && !hasLostVisit(record));
  return unique([
    ...promised(desk, inputs),
    ...idsOf(untouched.filter(({ terms }) => canWork(terms, inputs.shifts))),
  ]);
}

/** Even a manager's edit keeps anyone who has begun, and a named interpreter who has said yes and still has work. */
export function promised(desk: Desk, inputs: DayInputs): string[] {
  const worked = whoHasWorked(desk, inputs.date);
  const isPromised = (record: BookingRecord): boolean =>
    record.state === "confirmed" &&
    (record.terms.window.start <= desk.now() || (record.terms.named && !hasLostVisit(record)));
  return idsOf(
    inputs.bookings.filter(
      (record) =>
        isStanding(record) &&
        canWork(record.terms, inputs.shifts) &&
        (worked.includes(record.id) || isPromised(record)),
    ),
  );
}

async function searchAround(
  desk: Desk,
  inputs: DayInputs,
  { gone, wanted, settled, chosen, refused }: Record<"gone" | "wanted" | "settled", string[]> & Overrides,
  options: RunOptions,
): Promise<Found> {
  // A language that has just lost someone loses nobody more.
  const lost = justLost(desk, inputs)
    .filter(({ id }) => gone.includes(id))
    .flatMap(({ terms }) => terms.languages);
  const needed = (inputs.booked ?? []).filter(
    ({ named, languages }) => named && languages.some((each) => lost.includes(each)),
  );
  const split = currentSplit(desk, inputs, gone, [...wanted, ...without(chosen, gone), ...idsOf(needed)]);
  // Its replacement may also need the hours that a manager turned down.
  const barred = refused
    .filter(({ languages }) => !languages.some((each) => lost.includes(each)))
    .map((booking) => new Frame(inputs).booking(booking));
  const day = { ...split.day, office: { ...split.day.office, settled, refused: barred } };
  try {
    return {
      ...split,
      day,
      fallback: false,
      plan: await withinLimit(desk, options, (run) => desk.solver.plan(day, run)),
    };
  } catch (error) {
    desk.stopping.throwIfAborted();
    desk.log.error({ err: error, date: inputs.date }, "the solver failed; making the fallback plan");
    const plan = await withinLimit(
      desk,
      options,
      (run) => desk.solver.fallbackPlan(day, run),
      FALLBACK_SECONDS,
    );
    return { ...split, day, fallback: true, plan };
  }
}

/** The unanswered bookings that are left once each newcomer has taken the place of one with their language. */
function unreplaced(desk: Desk, inputs: DayInputs, { plan, reserved, shifts }: Found): string[] {
  const booked = inputs.booked ?? [];
  const newcomers = difference(booked, planOf(inputs, plan.best, reserved, shifts).bookings).add;

  const isReplaced = ({ languages }: Booking): boolean => {
    const index = newcomers.findIndex((newcomer) =>
      newcomer.languages.some((language) => languages.includes(language)),
    );
    return index >= 0 && newcomers.splice(index, 1).length > 0;
  };
  // Those who have said no have first call on the newcomers.
  for (const { terms } of justLost(desk, inputs).filter(isUnfilled)) isReplaced(terms);
  return idsOf(
    inputs.bookings.filter(
      ({ state, withdrawn, terms }) => state === "expired" && !withdrawn && !isReplaced(terms),
    ),
  );
}
