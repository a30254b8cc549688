import type { Booking } from "../../domain/booking.ts";
import { idsOf, nextNumber } from "../../domain/booking.ts";
import { aboutField, InputError } from "../../domain/errors.ts";
import { unique, without } from "../../domain/lists.ts";
import type { DayProposal, Goal, Plan, Proposal } from "../../domain/proposal.ts";
import { dearerBy } from "../../domain/proposal.ts";
import type { Cents, Language } from "../../domain/records.ts";
import type { Shift } from "../../domain/shift.ts";
import { amended, asChanges, asOrdered } from "../../engine/office/booking/amend.ts";
import type { PartTimer, Booking as RuleBooking } from "../../engine/office/booking/day.ts";
import { faultIn } from "../../engine/office/booking/faults.ts";
import type { Bookings } from "../../engine/office/booking/judge.ts";
import type { Offer } from "../../engine/office/booking/offers.ts";
import { feesFor, hoursOf, offerOf } from "../../engine/office/booking/offers.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import { addDraft, loadDraft } from "../../store/upkeep/drafts.ts";
import type { Actor } from "../actor.ts";
import { requireManager } from "../actor.ts";
import { contractsOf } from "../day/contracts.ts";
import { Frame } from "../day/frame.ts";
import type { Desk } from "../desk.ts";
import { bookByHand, describeFault, keyOfContract, offerCalled, windowTyped } from "./by-hand.ts";
import { cardOf } from "./cards.ts";
import { approvePlan, undecided } from "./decide.ts";
import { alternativeTo, planOf } from "./figures.ts";
import { goalOf } from "./goal.ts";
import type { Opened } from "./review.ts";
import { inMinutes, opened, workOn } from "./review.ts";
import { promised } from "./search.ts";

/** A plan of the manager's own, priced and waiting for their approval. */
export interface Edit {
  draft: number;
  proposal: DayProposal;
  plan: Plan;
  goal: Goal | null;
  /** The cancellation fees that approving it would bring. Its figures include them. */
  fees: Cents;
}

interface EditDraft {
  proposal: number;
  choice: "edited" | "goal";
  plan: Plan;
  fees: Cents;
}

/** What a manager may do to a proposal, or to their own edit of it. */
export interface EditChoices {
  proposal: DayProposal;
  draft: number | undefined;
  removable: Booking[];
  movable: Booking[];
  /** Interpreters on the roster who are not in the plan. */
  addable: Shift[];
  /** Each agency's languages, with the key that names the pair. */
  contracts: { key: string; agency: string; language: Language }[];
  sites: string[];
  zone: string;
}

/** One step of an edit. Hours are as typed, such as 09:00-11:00. */
export interface EditStep {
  remove?: string[];
  add?: string[];
  /** With no site, the booking stays where it is. */
  move?: { id: string; hours: string; site?: string | null };
  /** `who` is a contract's key or a roster id. */
  book?: { who: string; hours: string; site: string | null };
}

function begin(desk: Desk, actor: Actor, id: number, draft?: number): Opened & { bookings: Booking[] } {
  const open = opened(desk, actor, undecided(desk, actor, id));
  const { day, inputs, proposal } = open;
  const languages = unique([...day.visits, ...day.streams].map(({ language }) => language));
  const bookings = (draft === undefined ? proposal.offer.best : editNumbered(desk, actor, draft).plan)
    .bookings;
  // A manager may know better than the plan what an agency that has said no can still do.
  return {
    ...open,
    day: {
      ...day,
      contracts: contractsOf(inputs, languages),
      kept: promised(desk, inputs),
      declined: [],
      fixedHours: [],
    },
    bookings,
  };
}

export function editChoices(desk: Desk, actor: Actor, id: number, draft?: number): EditChoices {
  const { proposal, inputs, day, reserved, bookings } = begin(desk, actor, id, draft);
  const free = bookings.filter((booking) => !idsOf(reserved).includes(booking.id));
  const addable = without(idsOf(day.partTimers), idsOf(bookings));
  return {
    proposal,
    draft,
    removable: free.filter((booking) => !day.kept.includes(booking.id)),
    movable: free.filter(({ paidBy }) => paidBy === "clock"),
    addable: inputs.shifts.filter((shift) => addable.includes(shift.id)),
    contracts: day.contracts.map((contract) => ({
      key: keyOfContract(contract),
      agency: contract.agency,
      language: contract.language,
    })),
    sites: Object.keys(inputs.settings.sites),
    zone: inputs.settings.timezone,
  };
}

/** Checks an edit at once, so that a slip goes back to its form, and gives the work of pricing it. */
export function prepareEdit(
  desk: Desk,
  actor: Actor,
  id: number,
  changes: EditStep,
  draft?: number,
): () => Promise<Edit> {
  const open = begin(desk, actor, id, draft);
  const { proposal, inputs, day, reserved } = open;
  const { remove = [], add = [], move, book: wish } = changes;
  const gone = new InputError("Something in that edit can no longer be changed. Click Edit again.");
  const current = inMinutes(open, open.bookings);
  if (without(remove, without(idsOf(current), day.kept)).length > 0) throw gone;
  if (move && !idsOf(current).includes(move.id)) throw gone;
  const frame = new Frame(inputs);
  let bookings: Bookings = current.filter((booking) => !remove.includes(booking.id));
  const put = (field: string, make: () => RuleBooking): void =>
    aboutField(field, () => {
      const booking = make();
      bookings = asChanges(day, [...bookings, booking]);
      const { fault } = faultIn(day, bookings) ?? {};
      // Half of a visit for two is on the way to being whole.
      if (fault && !(fault === "sheet" && booking.sheet?.length))
        throw new InputError(describeFault(open, fault, booking));
    });
  const called = (who: string): Offer => {
    const offer = offerCalled(day, who);
    if (!offer) throw gone;
    return offer;
  };
  const ordering = (offer: Offer, window: rules.Window, site: number, needs?: string[]): RuleBooking =>
    bookByHand(day, offer, bookings, { ...window, site, needs });
  for (const who of add) {
    const person = called(who) as PartTimer;
    put("add", () => ordering(person, hoursOf(day, person), person.site));
  }
  const old = bookings.find((booking) => booking.id === move?.id);
  if (move && old) {
    bookings = bookings.filter((booking) => booking !== old);
    put("moved hours", () => {
      const window = windowTyped(inputs, move.hours);
      const offer = offerOf(day, old);
      if (!offer) throw gone;
      const site = move.site ? frame.siteCalled(move.site) : old.site;
      const fresh = ordering(offer, window, site, old.sheet ? [] : old.needs);
      const ordered = asOrdered(day, old);
      if (ordered) return amended(day, ordered, fresh);
      return window.from === old.from ? { ...fresh, id: old.id, pay: old.pay } : fresh;
    });
  }
  if (wish)
    put("hours", () =>
      ordering(called(wish.who), windowTyped(inputs, wish.hours), frame.siteCalled(wish.site)),
    );
  // Numbers that this edit has freed are not used again, so that a different booking never looks like the old one.
  const numbering = {
    ...day.numbering,
    next: Math.max(
      day.numbering.next,
      nextNumber(day.numbering.prefix, [...open.bookings, ...proposal.offer.best.bookings]),
    ),
  };
  return async () => {
    const priced = await workOn(desk, actor, proposal, (run) =>
      desk.solver.price({ ...day, numbering }, asChanges(day, bookings), run),
    );
    return keep(desk, actor, open, planOf(inputs, priced, reserved), null);
  };
}

/** The cheapest plan that starts `percent` of emergencies at once. */
export async function planForGoal(desk: Desk, actor: Actor, id: number, percent: number): Promise<Edit> {
  const open = opened(desk, actor, undecided(desk, actor, id));
  const { proposal, inputs, day, reserved } = open;
  const found = await workOn(desk, actor, proposal, (run) =>
    desk.solver.meetGoal(day, inMinutes(open, proposal.offer.best.bookings), percent / 100, run),
  );
  const plan = alternativeTo(inputs, proposal.offer.best, planOf(inputs, found.plan, reserved));
  return keep(desk, actor, open, plan, goalOf(found, percent, plan));
}

function keep(desk: Desk, actor: Actor, open: Opened, priced: Plan, goal: Goal | null): Edit {
  const { proposal, day } = open;
  // The day was priced as of the proposal, and a cancellation that was free then may have a fee by now.
  const fees = cardOf(desk, proposal).feesFor(priced.bookings);
  const plan = {
    ...priced,
    figures: dearerBy(priced.figures, fees - feesFor(day, inMinutes(open, priced.bookings))),
  };
  const content: EditDraft = { proposal: proposal.id, choice: goal ? "goal" : "edited", plan, fees };
  return { draft: addDraft(desk.db, "edit", actor.id, content, desk.now()), proposal, plan, goal, fees };
}

function editNumbered(desk: Desk, actor: Actor, draft: number): EditDraft {
  requireManager(actor);
  const edit = loadDraft<EditDraft>(desk.db, "edit", actor.id, draft);
  if (!edit) throw new InputError("That edit has expired. Click Edit on the proposal again.");
  return edit;
}

export function approveEdit(desk: Desk, actor: Actor, draft: number): Proposal {
  const { proposal, choice, plan, fees } = editNumbered(desk, actor, draft);
  if (cardOf(desk, undecided(desk, actor, proposal)).feesFor(plan.bookings) > fees)
    throw new InputError(
      "A cancellation in that edit now has a fee that its bill leaves out. Click Edit again.",
    );
  return approvePlan(desk, actor, proposal, { choice, ...plan });
}
