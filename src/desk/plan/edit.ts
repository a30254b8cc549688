import { createHash } from "node:crypto";
import type { Booking } from "../../domain/booking.ts";
import { idsOf, nextNumber } from "../../domain/booking.ts";
import { aboutField, InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { unique, without } from "../../domain/lists.ts";
import { parseHours } from "../../domain/parse/clock.ts";
import type { DayProposal, Goal, Plan, Proposal } from "../../domain/proposal.ts";
import { dearerBy } from "../../domain/proposal.ts";
import type { Cents, Language } from "../../domain/records.ts";
import type { Shift } from "../../domain/shift.ts";
import type { Instant } from "../../domain/time.ts";
import { instantOf, MINUTES_PER_DAY } from "../../domain/time.ts";
import { spansName } from "../../domain/wording.ts";
import { amended, asChanges, asOrdered } from "../../engine/office/booking/amend.ts";
import type { OfficeDay, PartTimer, Booking as RuleBooking } from "../../engine/office/booking/day.ts";
import { QUARTER } from "../../engine/office/booking/draw.ts";
import type { Fault } from "../../engine/office/booking/faults.ts";
import { faultIn } from "../../engine/office/booking/faults.ts";
import type { Bookings } from "../../engine/office/booking/judge.ts";
import type { Offer } from "../../engine/office/booking/offers.ts";
import { book, feesFor, hoursOf, isCard, offerOf } from "../../engine/office/booking/offers.ts";
import { seatsLeft } from "../../engine/office/booking/sheets.ts";
import type { Card } from "../../engine/office/rules/pay.ts";
import { fitsSheet } from "../../engine/office/rules/sheet.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import { addDraft, loadDraft } from "../../store/upkeep/drafts.ts";
import type { Actor } from "../actor.ts";
import { requireManager } from "../actor.ts";
import { cardsOf } from "../day/cards.ts";
import { Frame } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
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
  cards: { key: string; agency: string; language: Language }[];
  sites: string[];
  zone: string;
}

/** One step of an edit. Hours are as typed, such as 09:00-11:00. */
export interface EditStep {
  remove?: string[];
  add?: string[];
  /** With no site, the booking stays where it is. */
  move?: { id: string; hours: string; site?: string | null };
  /** `who` is a card's key or a roster id. */
  book?: { who: string; hours: string; site: string | null };
}

function keyOfCard({ agency, language }: Card): string {
  return createHash("sha256").update(`${agency} ${language}`).digest("hex").slice(0, 16);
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
      cards: cardsOf(inputs, languages),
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
    cards: day.cards.map((card) => ({ key: keyOfCard(card), agency: card.agency, language: card.language })),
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
  const offerCalled = (who: string): Offer => {
    const offer =
      day.cards.find((card) => keyOfCard(card) === who) ?? day.partTimers.find((person) => person.id === who);
    if (!offer) throw gone;
    return offer;
  };
  const ordering = (offer: Offer, window: rules.Window, site: number, needs: string[] = []): RuleBooking => {
    const visits = sheetFor(day, offer, bookings, { ...window, site });
    return book(day, offer, {
      ...window,
      site,
      sheet: idsOf(visits),
      needs: unique([...needs, ...visits.flatMap((visit) => visit.needs)]),
    });
  };
  for (const who of add) {
    const person = offerCalled(who) as PartTimer;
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
      ordering(offerCalled(wish.who), windowTyped(inputs, wish.hours), frame.siteCalled(wish.site)),
    );
  // Numbers that this edit has freed are not used again, so that a different booking never looks like the old one.
  const numbering = {
    ...day.numbering,
    next: nextNumber(day.numbering.prefix, [
      ...open.bookings,
      ...proposal.offer.best.bookings,
      ...inputs.hires.map((hire) => hire.booking),
    ]),
  };
  return async () => {
    const priced = await workOn(desk, actor, proposal, (run) =>
      desk.solver.price({ ...day, numbering }, asChanges(day, bookings), run),
    );
    return keep(desk, actor, open, planOf(inputs, priced, reserved), null);
  };
}

/** The listed visits that a new run sheet takes: those in its hours and at its site that are not on enough others. */
function sheetFor(
  day: OfficeDay,
  offer: Offer,
  others: Bookings,
  place: rules.Window & { site: number },
): OfficeDay["visits"] {
  if (!isCard(offer) || offer.takesJobs) return [];
  return day.visits.filter(
    (visit) =>
      visit.listed &&
      visit.theirs === null &&
      // The order will ask for whatever its visits need.
      fitsSheet({ ...place, language: offer.language, needs: visit.needs }, visit) &&
      seatsLeft(visit, others) > 0,
  );
}

function windowTyped(inputs: DayInputs, text: string): rules.Window {
  const { date, settings } = inputs;
  const [range, ...more] = parseHours(text);
  if (!range || more.length > 0 || range.from % QUARTER !== 0 || range.to % QUARTER !== 0)
    throw new InputError("Write one start and one end, each on the quarter hour, such as 09:00-11:15.");
  const shift = range.from < settings.opens && settings.closes <= settings.opens ? MINUTES_PER_DAY : 0;
  const [start, end] = [range.from, range.to].map((time) =>
    instantOf(date, time + shift, settings.timezone),
  ) as [Instant, Instant];
  return new Frame(inputs).window({ start, end });
}

function describeFault({ inputs, day }: Opened, fault: Fault, booking: RuleBooking): string {
  const frame = new Frame(inputs);
  const offer = offerOf(day, booking);
  const { from, to } = offer ? hoursOf(day, offer) : booking;
  const hours = spansName([{ start: frame.instant(from), end: frame.instant(to) }], inputs.settings.timezone);
  const who = booking.named ? frame.officeBooking(booking, inputs.shifts).name : booking.agency;
  return {
    hours: `${who} can be booked only within ${hours} that day. Choose hours inside that${booking.named ? ", or change their hours on the roster" : ""}.`,
    refused: `${who} has said no to those hours. Choose others.`,
    twice: `${who} is in the plan already. Move that booking instead.`,
    "too-many": `${who} cannot send that many ${languageName(booking.language)} interpreters at once. Choose other hours, or raise "most at once" in the rates.`,
    sheet: `${who} works from a run sheet, and no ${languageName(booking.language)} visit without one falls in those hours at that site. Choose hours that take in a visit.`,
    kept: "Someone who has confirmed keeps their hours, site and visits, and can only be given more. To cancel them, open the day's bookings.",
  }[fault];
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
