import type { ProposalCard } from "../../desk/plan/cards.ts";
import { bookingsOf, cautionsOf, surerChoicesOf, uncoveredBy } from "../../desk/plan/headline.ts";
import type { Booking } from "../../domain/booking.ts";
import { describeBooking } from "../../domain/booking.ts";
import {
  describeAssumptions,
  describeRefusals,
  describeRisks,
  describeSurerChoices,
  sourceOf,
} from "../../domain/fill-wording.ts";
import {
  aboutDollars,
  aboutMinutes,
  byLanguage,
  costParts,
  describeDifference,
  describeVisitChanges,
  describeVisits,
  RARELY,
  roughly,
  serviceLines,
} from "../../domain/plan-wording.ts";
import type { DayOffer, DayProposal, Effect, Estimate, OfferFills, Reasons } from "../../domain/proposal.ts";
import { asFilled } from "../../domain/proposal.ts";
import { count, dayName, dollars, exactDollars, listed, momentName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { button, lines, row, warning } from "./blocks.ts";
import { type Maybe, md, present, type Text } from "./markup.ts";
import { pageOfLines } from "./paging.ts";
import { type Screen, screen } from "./screen.ts";

const sizeOf = ({ mean, margin }: Estimate): Estimate => ({ mean: Math.abs(mean), margin });
const isClear = ({ mean, margin }: Estimate): boolean => Math.abs(mean) > margin;

/** "a patient every 4 days" */
function howOften(perDay: number): string {
  const days = Math.round(1 / Math.abs(perDay));
  return days > 1 ? `a patient every ${days} days` : `${Math.abs(perDay).toFixed(1)} patients a day`;
}

/** Under the lowest bill, a change in cover comes before any in cash. Null if there is none. */
function coverChange({ withoutPerson }: Effect): string | null {
  if (!withoutPerson || !isClear(withoutPerson) || Math.abs(withoutPerson.mean) < RARELY) return null;
  const patients = howOften(withoutPerson.mean);
  return withoutPerson.mean > 0 ? `leaves ${patients} without a person` : `gives ${patients} a person`;
}

/** The verdict first, and under it what makes it up. */
function describeEffect(who: Text, effect: Effect, isForLowestBill: boolean): Text {
  const { cash, minutesWaited, unserved, remote } = effect;
  const cost = isForLowestBill ? cash : effect.cost;
  const moreOrLess = ({ mean }: Estimate): string => (mean > 0 ? "more" : "less");
  const parts = [
    isClear(cash) && Math.abs(cash.mean) >= 100
      ? `${aboutDollars(sizeOf(cash))} ${moreOrLess(cash)} cash`
      : "the same cash",
    isClear(minutesWaited) && `${aboutMinutes(sizeOf(minutesWaited))} ${moreOrLess(minutesWaited)} waiting`,
    Math.abs(unserved.mean) >= RARELY &&
      `${unserved.mean > 0 ? "misses" : "reaches"} ${howOften(unserved.mean)}`,
    roughly(Math.abs(remote.mean)) !== "0" &&
      `${roughly(Math.abs(remote.mean))} ${remote.mean > 0 ? "more" : "fewer"} by phone or video`,
  ];
  const verdict = isClear(cost)
    ? `${aboutDollars(sizeOf(cost))} ${cost.mean > 0 ? "worse" : "better"}`
    : "about the same";
  return md`${who}: *${(isForLowestBill && coverChange(effect)) || verdict}*
_${present(parts).join(", ")}_`;
}

function section(title: string, body: Maybe<Text>[]): Text[] {
  return present(body).length > 0 ? [md`*${title}*`, ...present(body), ""] : [];
}

export function whyView(
  { proposal, zone }: ProposalCard<DayProposal>,
  { drops, additions, cheaper = [], averageDay, perVisit }: Reasons,
  at: number,
): Screen {
  const { id, date, offer } = proposal;
  const { bookings } = offer.best;
  const isForLowestBill = offer.best.figures.lowestBill !== undefined;
  const against = ({ bookings: theirs, effect }: Reasons["averageDay"]): string => {
    const cost = isForLowestBill ? effect.cash : effect.cost;
    const cover = isForLowestBill && coverChange(effect);
    const isCheaper = isForLowestBill && isClear(cost) && cost.mean < 0;
    return present([
      theirs === bookings.length
        ? "That would make as many bookings."
        : `That would make ${count(theirs, "booking")}, not ${bookings.length}.`,
      isClear(cost) && cost.mean > 0
        ? `This plan saves ${aboutDollars(cost)} a day over it.`
        : isCheaper
          ? `It would cost ${aboutDollars(sizeOf(cost))} a day less.`
          : `It would ${cover ? "cost about the same" : "do about as well"} on this day.`,
      cover && `That way ${cover}.`,
    ]).join(" ");
  };
  const effects = new Map(drops.map((drop) => [drop.id, drop.effect]));
  const all = [
    `What one change would do to the plan for ${dayName(date)}. ${isForLowestBill ? "Cover comes first, and after it better and worse count cash alone." : "Better and worse count cash and penalties together."} Minutes of waiting are added up over the day's patients.`,
    "",
    ...(offer.fills ? fillSections(offer, offer.fills, cheaper, zone) : []),
    ...section("Against one booking for each visit that needs a person", [perVisit && against(perVisit)]),
    ...section("Against planning for an average day", [against(averageDay)]),
    ...section(
      "Dropping one booking",
      bookings.map((booking) => {
        const effect = effects.get(booking.id);
        return effect
          ? describeEffect(describeBooking(booking, zone), effect, isForLowestBill)
          : md`${describeBooking(booking, zone)}: *needed for an inpatient*`;
      }),
    ),
    ...section("Adding one more", [
      ...additions.map(({ booking, effect }) =>
        describeEffect(describeBooking(booking, zone), effect, isForLowestBill),
      ),
      `${additions.length > 0 ? "In other languages, nobody" : "Nobody"} who is available comes near paying for themselves.`,
    ]),
  ];
  const { items, turner } = pageOfLines(all, at, (page) => action("why", { id, page }));
  return screen("Why this plan", `Why this plan for ${dayName(date)}`, lines(...items), turner);
}

function fillSections(
  { best }: DayOffer,
  fills: OfferFills,
  cheaper: NonNullable<Reasons["cheaper"]>,
  zone: string,
): Text[] {
  const risks = describeRisks(best, zone);
  return [
    ...section("Why not the cheaper agency", [
      ...describeSurerChoices(fills.surer, best.bookings),
      ...cheaper.map(({ id, effect }) => {
        const booking = fills.surer.find((choice) => choice.id === id)?.cheaper;
        return (
          booking &&
          describeEffect(
            `${describeBooking(booking, zone)} from ${sourceOf(booking)} instead, counting refusals`,
            effect,
            best.figures.lowestBill !== undefined,
          )
        );
      }),
    ]),
    ...section("If an agency says no", [
      describeAssumptions(fills),
      risks && `The chance that a visit which needs a person has none is ${risks}.`,
      "Nobody is ordered as a spare, so the comparisons below take every booking to be filled.",
    ]),
  ];
}

export function detailsView(card: ProposalCard<DayProposal>, at: number): Screen {
  const { proposal, zone } = card;
  const { id, date, seed, state, createdAt, offer, booked, approved } = proposal;
  const figures = approved?.figures ?? offer.best.figures;
  const bill = asFilled(figures);
  const risks = state === "pending" && describeRisks(offer.best, zone);
  const others = { Leaner: offer.leaner, Safer: offer.safer, "For the service goal": offer.goal?.plan };
  const describe = (booking: Booking): string =>
    present([
      describeBooking(booking, zone),
      booking.agency,
      exactDollars(booking.bill),
      booking.sheet && `run sheet ${listed(booking.sheet, Infinity)}`,
    ]).join(" · ");
  const all = [
    ...section("Warnings", cautionsOf(card).map(warning)),
    ...section(figures.ifFilled ? "Costs, if every booking is filled" : "Costs", [
      ...costParts(figures).map((part) => part.join(": ")),
      `Cash is ${aboutDollars(bill.cash)} on average, and at most ${dollars(bill.badDay.cash)} on nine days in ten. ${
        figures.lowestBill
          ? "The plan is for the lowest bill that gives a person to each visit that needs one."
          : `With penalties it is ${aboutDollars(bill.cost)}. Penalties stand for waits and remote sessions, and nobody is paid them.`
      }`,
    ]),
    ...section("If an agency says no", [
      offer.fills && describeAssumptions(offer.fills),
      describeRefusals(figures),
      risks && `The chance that a visit which needs a person has none is ${risks}.`,
      ...surerChoicesOf(card),
    ]),
    ...section("Patients", [
      `Emergencies: ${serviceLines(figures.service.emergency).join(", ")}.`,
      `Other patients: ${serviceLines(figures.service.outpatient).join(", ")}.`,
      uncoveredBy(card).length > 0 &&
        `Needing a person, with none: ${describeVisits(uncoveredBy(card), zone, Infinity)}.`,
    ]),
    ...section(
      "All bookings",
      byLanguage(bookingsOf(card)).flatMap(([, own]) => own.map(describe)),
    ),
    ...section("Change to the order", [
      booked && describeDifference(booked, bookingsOf(card), zone, Infinity),
    ]),
    ...section("With inpatients all day", [
      Object.entries(offer.reservations)
        .map(([ticket, person]) => `${card.nameOf(person)} (${ticket})`)
        .join(", "),
    ]),
    ...section(
      "Other choices",
      Object.entries(others).map(
        ([name, plan]) =>
          plan &&
          `${name}, ${aboutDollars(asFilled(plan.figures).cash)}: ${describeDifference(offer.best.bookings, plan.bookings, zone, Infinity)}. ${describeVisitChanges(offer.best, plan, zone, Infinity)}`,
      ),
    ),
    ...section("How it was worked out", [
      offer.demandSource,
      `The figures come from ${count(figures.scenarios, "simulated day")} that the search never saw, run by the same rules as the live desk with everyone answering at once. ± is their 95% margin.`,
      `Proposal ${id}, made at ${momentName(createdAt, zone)} with seed ${seed}.`,
    ]),
  ];
  const { items, turner } = pageOfLines(all, at, (page) => action("details", { id, page }));
  return screen(
    "Details",
    `Details of the plan for ${dayName(date)}`,
    lines(...items),
    turner,
    state === "pending" &&
      row(
        "Aiming for a target, such as 95% of emergencies at once?",
        button("Service goal", action("goal-form", { id })),
      ),
  );
}
