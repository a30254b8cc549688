import type { Booking } from "../../domain/booking.ts";
import { idsOf } from "../../domain/booking.ts";
import { InputError } from "../../domain/errors.ts";
import type { DayProposal, Proposal, Reasons } from "../../domain/proposal.ts";
import { isForDay } from "../../domain/proposal.ts";
import type { OfficeCase, OfficeDay } from "../../engine/office/booking/day.ts";
import type { Explanation } from "../../engine/office/booking/explain.ts";
import type { Bookings } from "../../engine/office/booking/judge.ts";
import { withContracts } from "../../engine/office/booking/old-case.ts";
import type { Case } from "../../engine/paper/model/case.ts";
import { savedCase, savedReasons, saveReasons } from "../../store/day/proposals.ts";
import type { Actor } from "../actor.ts";
import { Frame } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { answer } from "../solver/solve.ts";
import type { Run } from "../solver/solver.ts";
import { findProposal } from "./decide.ts";
import { effectOf } from "./figures.ts";
import { currentSplit } from "./search.ts";

/** A proposal with the day that it was planned on. */
export interface Opened {
  proposal: DayProposal;
  inputs: DayInputs;
  day: OfficeDay;
  /** Those who are booked for an inpatient, and so are not in `day`. */
  reserved: Booking[];
}

function forDay(proposal: Proposal): DayProposal {
  if (isForDay(proposal)) return proposal;
  throw new InputError("That proposal is for the rest of the day only. Approve or reject it as it is.");
}

export function dayProposal(desk: Desk, actor: Actor, id: number): DayProposal {
  return forDay(findProposal(desk, actor, id));
}

/** The case exactly as the search had it: with the proposal's seed, it replays the plan. */
export function replayCase(desk: Desk, actor: Actor, id: number): Case | OfficeCase {
  const { offer } = findProposal(desk, actor, id);
  const day = savedCase<Case | OfficeCase>(desk.db, id);
  if (!day)
    throw new InputError("That day's details have been purged, so its plan can no longer be worked through.");
  // A proposal from format 1 lists apart the interpreters that its search left out.
  const { leftOut = [] } = (offer.scope === "day" ? offer.method : {}) as { leftOut?: string[] };
  return { ...day, interpreters: day.interpreters.filter((person) => !leftOut.includes(person.id)) };
}

export function opened(desk: Desk, actor: Actor, found: Proposal): Opened {
  const proposal = forDay(found);
  const inputs = dayInputs(desk, proposal.date);
  const saved = replayCase(desk, actor, proposal.id);
  const office = "office" in saved ? withContracts(saved.office) : currentSplit(desk, inputs).day.office;
  const withInpatients = Object.values(proposal.offer.reservations);
  const reserved = proposal.offer.best.bookings.filter(({ id }) => withInpatients.includes(id));
  return { proposal, inputs, day: { ...office, settled: [], refused: [] }, reserved };
}

/** Bookings in the rules' minutes, without the inpatients'. */
export function inMinutes(
  { inputs, reserved }: Pick<Opened, "inputs" | "reserved">,
  bookings: readonly Booking[],
): Bookings {
  const frame = new Frame(inputs);
  return bookings.filter(({ id }) => !idsOf(reserved).includes(id)).map((booking) => frame.booking(booking));
}

/** On the proposal's own seed, so that every figure comes from the same simulated days. */
export function workOn<T>(
  desk: Desk,
  actor: Actor,
  { seed }: Proposal,
  work: (run: Run) => Promise<T>,
): Promise<T> {
  return desk.turns.ask(actor.id, () => answer(desk, { seed }, work));
}

export async function reasonsFor(desk: Desk, actor: Actor, id: number): Promise<Reasons> {
  const open = opened(desk, actor, findProposal(desk, actor, id));
  const known = savedReasons(desk.db, id);
  if (known) return known;
  const { proposal, inputs, day, reserved } = open;
  const frame = new Frame(inputs);
  const bookings = inMinutes(open, proposal.offer.best.bookings).map((booking) => {
    const choice = proposal.offer.fills?.surer.find(({ id }) => id === booking.id);
    return choice ? { ...booking, insteadOf: frame.booking(choice.cheaper) } : booking;
  });
  const { drops, additions, cheaper, averageDay, perVisit } = await workOn(desk, actor, proposal, (run) =>
    desk.solver.explain(day, bookings, run),
  );
  const rival = ({ bookings, effect }: Explanation["averageDay"]): Reasons["averageDay"] => ({
    bookings: bookings + reserved.length,
    effect: effectOf(effect),
  });
  const reasons: Reasons = {
    drops: drops.map((drop) => ({ id: drop.id, effect: effectOf(drop.effect) })),
    additions: additions.map(({ booking, effect }) => ({
      booking: frame.officeBooking(booking, inputs.shifts),
      effect: effectOf(effect),
    })),
    cheaper: cheaper.map((each) => ({ id: each.id, effect: effectOf(each.effect) })),
    averageDay: rival(averageDay),
    perVisit: perVisit && rival(perVisit),
  };
  saveReasons(desk.db, id, reasons);
  return reasons;
}
