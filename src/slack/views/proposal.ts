import type { KnownBlock } from "@slack/types";
import type { ProposalCard } from "../../desk/plan/cards.ts";
import {
  bookingNames,
  bookingsOf,
  cautionsOf,
  headlineOf,
  surerChoicesOf,
  uncoveredBy,
} from "../../desk/plan/headline.ts";
import type { Booking } from "../../domain/booking.ts";
import { describeBooking, difference, isSameOrder } from "../../domain/booking.ts";
import { isUnfilled } from "../../domain/booking-life.ts";
import { describeAssumptions, describeRisks } from "../../domain/fill-wording.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import {
  byLanguage,
  describeCover,
  describeDifference,
  describePatients,
  describeSaving,
  describeVisitChanges,
  describeVisits,
  describeWaits,
  likelyBill,
} from "../../domain/plan-wording.ts";
import type { Choice, DayOffer, Plan, Unattended } from "../../domain/proposal.ts";
import { asFilled } from "../../domain/proposal.ts";
import { count, dayName, dollars, exactDollars, listed, momentName, percent } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, DIVIDER, header, lines, row, warning } from "./blocks.ts";
import type { Maybe, Text } from "./markup.ts";
import { clip, joined, md, mention, sourceOf } from "./markup.ts";
import type { Screen } from "./screen.ts";
import { screen } from "./screen.ts";

/** On the proposal itself, in characters. What does not fit is counted, and is all under Details. */
const ROOM = { warnings: 2000, bookings: 3000, difference: 300 };
const UNCOVERED_NAMED = 20;
/** Of the visits at risk, the agencies chosen for their record, and their chances. Details has them all. */
const FILLS_NAMED = 4;

const PLAN_NAMES: Record<Choice | "edited", string> = {
  best: "",
  leaner: "the leaner plan",
  safer: "the safer plan",
  goal: "the plan for the service goal",
  edited: "their own edit",
};

/** One column, for a phone: what it will cost, who is left without, how patients fare, and what to book. */
export function proposalView(card: ProposalCard): Screen {
  const { id, date, state, offer, approved } = card.proposal;
  const headline = headlineOf(card);
  if (state === "outdated" || state === "rejected") {
    return screen(
      "Proposal",
      `${state === "outdated" ? "Out of date" : "Rejected"}. ${headline}`,
      row(
        joined([md`~${headline}~`, outcomeOf(card)]),
        state === "rejected" && button("Plan again", action("plan", { date })),
      ),
    );
  }
  const cautions = cautionsOf(card);
  const figures = approved ? approved.figures : offer.scope === "day" ? offer.best.figures : null;
  const cover = figures && describeCover(figures, uncoveredBy(card).length);
  const waits = figures && describeWaits(figures);
  const isPending = state === "pending";
  const deadline = isPending && card.now < card.deadline && momentName(card.deadline, card.zone);
  // Answers soon overtake what was known of the chances.
  const risks = isPending && describeRisks(offer.best, card.zone, FILLS_NAMED);
  return screen(
    "Proposal",
    `${isPending ? "Proposal for" : "Approved for"} ${headline}${cautions.length > 0 ? ` (${count(cautions.length, "warning")})` : ""}.${isPending ? ` Please decide ${deadline ? `by ${deadline}` : "now"}.` : ""}`,
    header(headline),
    lines(...warningLines(cautions)),
    lines(
      !isPending && outcomeOf(card),
      isPending && causeOf(card),
      figures && md`*Likely bill:* ${likelyBill(figures)}`,
      cover && md`*Cover:* ${cover}`,
      uncoveredLine(uncoveredBy(card), card.zone),
      risks && md`*Chance that a visit which needs a person has none:* ${risks}.`,
      figures && describePatients(figures),
      waits && md`*Waits:* ${waits}`,
      offer.scope === "rest-of-day" && describeSaving(offer),
    ),
    lines(...bookingLines(card)),
    isPending && lines(...surerChoicesOf(card).slice(0, FILLS_NAMED)),
    isPending
      ? decisionButtons(card)
      : buttons(offer.scope === "day" && button("Details", action("details", { id }))),
    isPending && offer.scope === "day" && alternatives(card, offer),
    aside(
      isPending && offer.fills && describeAssumptions(offer.fills, FILLS_NAMED),
      deadline && `The agency needs the order by ${deadline}.`,
    ),
  );
}

export function uncoveredLine(visits: readonly Unattended[], zone: string): Maybe<Text> {
  return (
    visits.length > 0 &&
    warning(
      md`*${visits.length === 1 ? "Needs a person and has" : "Need a person and have"} none:* ${describeVisits(visits, zone, UNCOVERED_NAMED)}.`,
    )
  );
}

export function decisionButtons({ proposal: { id, offer } }: ProposalCard): KnownBlock[] {
  const isForDay = offer.scope === "day";
  return buttons(
    button("Approve", action("approve", { id, choice: "best" }), { style: "primary" }),
    isForDay && button("Edit", action("edit-form", { id })),
    button("Reject", action("reject-form", { id }), { style: "danger" }),
    isForDay && button("Why?", action("why", { id })),
    isForDay && button("Details", action("details", { id })),
  );
}

/** `uncovered` are the visits that have nobody under the order as it stands. */
export function reminderView(card: ProposalCard, uncovered: readonly Unattended[]): Screen {
  const { state, date, booked } = card.proposal;
  if (state !== "pending")
    return screen(
      "Reminder",
      `Settled: ${dayName(date)}`,
      aside(`About the proposal for ${dayName(date)}:`, outcomeOf(card)),
    );
  const summary = `Reminder: ${booked ? "a change to " : ""}${dayName(date)} is not decided, and the agency ${card.now < card.deadline ? "needs" : "needed"} the order by ${momentName(card.deadline, card.zone)}.`;
  return screen(
    "Reminder",
    summary,
    lines(
      md`:alarm_clock: *${summary}*`,
      `${headlineOf(card)}. ${booked ? "The approved order stands" : "Nothing is ordered"} until a manager approves.`,
      booked && uncoveredLine(uncovered, card.zone),
    ),
    decisionButtons(card),
  );
}

function outcomeOf({
  proposal: { state, decidedBy, decidedAt, remark, approved },
  zone,
}: ProposalCard): Text {
  const stamp = md`by ${mention(decidedBy ?? "")} at ${momentName(decidedAt ?? 0, zone)}`;
  if (state === "outdated") return md`*Out of date.* ${remark ?? ""}`;
  if (state === "rejected") return md`:x: *Rejected* ${stamp}: ${remark ?? ""}`;
  const plan = PLAN_NAMES[approved?.choice ?? "best"];
  return md`:white_check_mark: *Approved* ${stamp}${plan ? `, with ${plan}` : ""}.`;
}

function causeOf({ proposal: { reason, booked, offer }, records, zone }: ProposalCard): string | null {
  const wanted = difference(booked ?? [], offer.best.bookings).add.flatMap(({ languages }) => languages);
  const lost = records
    .filter(
      (record) => isUnfilled(record) && record.terms.languages.some((language) => wanted.includes(language)),
    )
    .map(({ terms }) => (terms.named ? terms.name : `${describeBooking(terms, zone)} from ${terms.agency}`));
  const gone = reason === "replacement" && lost.length > 0 ? `${listed(lost)} cannot come. ` : "";
  if (reason === "closed") return "The desk is now closed that day, and the agency has not been told.";
  if (offer.scope === "rest-of-day") return `${gone}This is for the rest of today.`;
  if (reason === "replacement") return `${gone}This is the best plan around everyone who is still coming.`;
  if (booked) return "This changes the approved order.";
  return reason === "changed" ? "The last plan went out of date, so I have planned again." : null;
}

function warningLines(cautions: string[]): Text[] {
  let room = ROOM.warnings;
  const shown = cautions
    .map((caution) => warning(clip(caution, 400)))
    .filter(({ source }) => {
      room -= source.length;
      return room >= 0;
    });
  const isCut = shown.length < cautions.length || cautions.some((caution) => caution.length > 400);
  return isCut ? [...shown, md`_Details has all ${count(cautions.length, "warning")} in full._`] : shown;
}

/** Every booking if there is room, else their numbers. For a day already ordered, only what changes. */
function bookingLines(card: ProposalCard): Maybe<Text>[] {
  const { booked, offer, state } = card.proposal;
  const bookings = bookingsOf(card);
  const { add, drop, change } = difference(booked ?? [], bookings);
  const grouped = (verb: string, some: Booking[]) =>
    byLanguage(some).map(([languages, own]) => ({ label: `${verb}${languages}`, own }));
  const groups = [
    ...grouped(booked !== null || offer.scope !== "day" ? "Add, " : "", add),
    ...grouped("Change, ", change),
    ...grouped("Cancel, ", drop),
  ];
  const staying = bookings.length - add.length - change.length;
  const fees = state === "pending" ? card.feesFor(bookings) : 0;
  const closing = [
    staying > 0 && `${count(staying, "booking stays", "bookings stay")} as ordered.`,
    fees > 0 && `The bill includes ${exactDollars(fees)} in cancellation fees.`,
  ];
  const usual = usualAgency(groups.map(({ own }) => own));
  const briefly = (booking: Booking): Booking =>
    booking.agency === usual ? { ...booking, agency: "" } : booking;
  const named = groups.map(
    ({ label, own }) => md`*${label} (${own.length})*: ${bookingNames(card, own.map(briefly))}`,
  );
  if (joined(named).source.length <= ROOM.bookings)
    return [...named, usual && `These are from ${usual}, unless another agency is named.`, ...closing];
  return [
    `${listed(
      groups.map(({ label, own }) => `${clip(label, 60)} ${own.length}`),
      25,
    )}.`,
    ...closing,
    md`_Details has every booking._`,
  ];
}

/** The agency to name once, since its name on line after line doubles their length on a phone. */
function usualAgency(groups: Booking[][]): string | undefined {
  const agencies = groups.flatMap((own) => unique(own.map(({ agency }) => agency)));
  // The hospital's own people would seem to be that agency's.
  if (agencies.includes(null)) return undefined;
  const [most = []] = [...groupBy(agencies, String).values()].sort((a, b) => b.length - a.length);
  return most.length >= 4 ? String(most[0]) : undefined;
}

function alternatives(
  { proposal: { id }, zone }: ProposalCard,
  { best, leaner, safer, goal }: DayOffer,
): KnownBlock[] {
  const option = (title: string, label: string, choice: Choice, plan: Plan | null): KnownBlock[] => {
    if (!plan) return [];
    const named = describeDifference(best.bookings, plan.bookings, zone);
    const change =
      sourceOf(named).length <= ROOM.difference ? named : `book ${plan.bookings.length}, as Details shows`;
    const rise = asFilled(plan.figures).cash.mean - asFilled(best.figures).cash.mean;
    const { emergency } = plan.figures.service;
    const [was, is] = [best.figures.service.emergency, emergency].map(({ atOnce }) => percent(atOnce.mean));
    const emergencies =
      emergency.patients > 0 && was !== is ? ` Emergencies started at once go from ${was} to ${is}.` : "";
    const [missed, missedNow] = [best, plan].map(({ figures }) =>
      figures.cover?.withoutPerson.mean.toFixed(2),
    );
    const cover =
      best.figures.lowestBill && missed !== missedNow
        ? ` Those who need a person and get none go from ${missed} to ${missedNow} a day.`
        : "";
    // A button under its text leaves the text a phone's whole width.
    return [
      ...lines(
        md`*${title}*, ${dollars(Math.abs(rise))} ${rise < 0 ? "less" : "more"}: ${change}. ${describeVisitChanges(best, plan, zone)}${cover}${emergencies}`,
      ),
      ...buttons(button(label, action("approve", { id, choice }))),
    ];
  };
  const target = `${goal?.percent}% of emergencies at once`;
  const isBest = goal && isSameOrder(best.bookings, goal.plan.bookings);
  const options = [
    ...option("Leaner", "Approve leaner", "leaner", leaner),
    ...option("Safer", "Approve safer", "safer", safer),
    ...(goal?.met && !isBest
      ? option(`Cheapest for ${target}`, "Approve for the goal", "goal", goal.plan)
      : []),
    ...lines(goal?.met && isBest && `This is the cheapest plan that meets your goal of ${target}.`),
    ...lines(
      goal && !goal.met && joined([warning(`No plan reaches your goal of ${target}.`), ...goal.obstacles]),
    ),
  ];
  return options.length > 0 ? [DIVIDER, ...options] : [];
}
