import type { KnownBlock } from "@slack/types";
import type { ProposalCard } from "../../desk/plan/cards.ts";
import { cautionsOf, headlineOf, hireNames, hiresOf } from "../../desk/plan/headline.ts";
import {
  aboutDollars,
  aboutPercent,
  byLanguage,
  cashParts,
  describeDifference,
  describeSaving,
  serviceLines,
} from "../../domain/plan-wording.ts";
import { type Choice, type DayOffer, difference, type Figures, type Plan } from "../../domain/proposal.ts";
import { count, dayName, dollars, listed, momentName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, DIVIDER, fields, header, lines, row, warning } from "./blocks.ts";
import { clip, joined, md, mention, sourceOf, type Text } from "./markup.ts";
import { type Screen, screen } from "./screen.ts";

// Room on the proposal itself, in characters. What does not fit is counted, and is all under Details.
const ROOM = { warnings: 2000, hires: 3000, difference: 300 };

const PLAN_NAMES: Record<Choice | "edited", string> = {
  best: "",
  leaner: "the leaner plan",
  safer: "the safer plan",
  goal: "the plan for the service goal",
  edited: "their own edit",
};

export function proposalView(card: ProposalCard): Screen {
  const { id, date, state, offer, approved } = card.proposal;
  const headline = headlineOf(card);
  if (state === "outdated" || state === "rejected") {
    const label = state === "outdated" ? "Out of date" : "Rejected";
    return screen(
      "Proposal",
      `${label}. ${headline}`,
      row(
        joined([md`~${headline}~`, outcomeOf(card)]),
        state === "rejected" && button("Plan again", action("plan", { date })),
      ),
    );
  }
  const cautions = cautionsOf(card);
  const figures = approved ? approved.figures : offer.scope === "day" ? offer.best.figures : null;
  const isPending = state === "pending";
  return screen(
    "Proposal",
    `${isPending ? "Proposal for" : "Approved for"} ${headline}${cautions.length > 0 ? ` (${count(cautions.length, "warning")})` : ""}`,
    header(headline),
    lines(...warningLines(cautions)),
    lines(!isPending && outcomeOf(card), isPending && causeOf(card), ...hireLines(card)),
    figures && figureBlocks(figures),
    offer.scope === "rest-of-day" && lines(describeSaving(offer)),
    isPending
      ? decisionButtons(card)
      : buttons(offer.scope === "day" && button("Details", action("details", { id }))),
    isPending && offer.scope === "day" && alternatives(card, offer),
    aside(
      isPending &&
        card.now < card.deadline &&
        `The agency needs the order by ${momentName(card.deadline, card.zone)}.`,
      offer.scope === "day" && `${offer.demandSource} ± is the margin of error on an average.`,
    ),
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

export function reminderView(card: ProposalCard): Screen {
  const { state, date } = card.proposal;
  if (state !== "pending")
    return screen(
      "Reminder",
      `Settled: ${dayName(date)}`,
      aside(`About the proposal for ${dayName(date)}:`, outcomeOf(card)),
    );
  const summary = `Reminder: ${dayName(date)} is not decided, and the agency needs the order by ${momentName(card.deadline, card.zone)}.`;
  return screen(
    "Reminder",
    summary,
    lines(
      md`:alarm_clock: *${summary}*`,
      `${headlineOf(card)}. Nothing is ordered until a manager approves.`,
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

function causeOf({ proposal: { reason, booked, offer } }: ProposalCard): string | null {
  if (reason === "closed") return "The desk is now closed that day, and the agency has not been told.";
  if (offer.scope === "rest-of-day") return "This is for the rest of today.";
  if (reason === "replacement") return "This is the best plan around everyone who is still coming.";
  if (booked) return "This changes the approved order. Everyone who has confirmed stays.";
  return reason === "changed" ? "The records have changed, so I have planned again." : null;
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

/** Everyone by name if there is room, else their numbers. For a day already ordered, only what changes. */
function hireLines(card: ProposalCard): Text[] {
  const { booked, offer } = card.proposal;
  const hires = hiresOf(card);
  const { add, drop } = difference(booked ?? [], hires);
  const isAmendment = booked !== null || offer.scope !== "day";
  const groups = [
    ...byLanguage(add, card.people).map(([languages, ids]) => ({
      label: isAmendment ? `Add, ${languages}` : languages,
      ids,
    })),
    ...byLanguage(drop, card.people).map(([languages, ids]) => ({ label: `Cancel, ${languages}`, ids })),
  ];
  const staying =
    hires.length > add.length
      ? [`${count(hires.length - add.length, "part-timer stays", "part-timers stay")} as ordered.`]
      : [];
  const named = groups.map(({ label, ids }) => md`*${label} (${ids.length})*: ${hireNames(card, ids)}`);
  if (joined(named).source.length <= ROOM.hires) return [...named, ...staying];
  return [
    `${listed(
      groups.map(({ label, ids }) => `${clip(label, 60)} ${ids.length}`),
      25,
    )}.`,
    ...staying,
    md`_Details has every name._`,
  ];
}

function figureBlocks({ cash, costs, badDay, service }: Figures): KnownBlock[] {
  return [
    fields(
      joined([
        md`*Expected cash cost: ${aboutDollars(cash)}*`,
        ...cashParts(costs).map((part) => part.join(" ")),
      ]),
      joined([
        md`*Bad day: ${dollars(badDay.cash)}*`,
        "or more, one day in ten",
        md`*Waiting penalty: ${dollars(costs.waiting)}*`,
        "not paid; it stands for the waits",
      ]),
      joined([md`*Emergencies*`, ...serviceLines(service.emergency)]),
      joined([md`*Outpatients*`, ...serviceLines(service.outpatient)]),
    ),
  ];
}

function alternatives(
  { proposal: { id }, people }: ProposalCard,
  { best, leaner, safer, goal }: DayOffer,
): KnownBlock[] {
  const option = (title: string, label: string, choice: Choice, plan: Plan | null): KnownBlock[] => {
    if (!plan) return [];
    const { cash, service } = plan.figures;
    const { add, drop } = difference(best.hires, plan.hires);
    const named = describeDifference(best.hires, plan.hires, people);
    const change =
      sourceOf(named).length <= ROOM.difference
        ? named
        : `add ${add.length} and drop ${drop.length}, as Details shows`;
    const outcome =
      service.emergency.patients > 0
        ? `${aboutPercent(service.emergency.atOnce)} of emergencies`
        : `${aboutPercent(service.outpatient.atOnce)} of outpatients`;
    return row(
      md`*${title}*: ${change}\nCash ${aboutDollars(cash)}, and ${outcome} start at once.`,
      button(label, action("approve", { id, choice })),
    );
  };
  const target = `${goal?.percent}% of emergencies at once`;
  const isBest = goal && Object.values(difference(best.hires, goal.plan.hires)).flat().length === 0;
  return [
    DIVIDER,
    ...option("Leaner", "Approve leaner", "leaner", leaner),
    ...option("Safer", "Approve safer", "safer", safer),
    ...(goal?.met && !isBest
      ? option(`Cheapest for ${target}`, "Approve for the goal", "goal", goal.plan)
      : []),
    ...row(
      !goal
        ? "Aiming for a target, such as 95% of emergencies at once?"
        : goal.met
          ? `Your goal is ${target}${isBest ? ", and this is the cheapest plan that meets it" : ""}.`
          : joined([warning(`No plan reaches your goal of ${target}.`), ...goal.obstacles]),
      button("Service goal", action("goal-form", { id })),
    ),
  ];
}
