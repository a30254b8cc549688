import type { HireState } from "../../domain/hire.ts";
import { namesOf } from "../../domain/plan-wording.ts";
import { difference } from "../../domain/proposal.ts";
import { count, dayName, listed } from "../../domain/wording.ts";
import type { ProposalCard } from "./cards.ts";

/** The plan that stands: the one approved, or else the one proposed. */
export function hiresOf({ proposal }: ProposalCard): string[] {
  return proposal.approved?.hires ?? proposal.offer.best.hires;
}

/** "Tue 12 Jan: hire 11 part-timers", or for a day already ordered, only what would change. */
export function headlineOf(card: ProposalCard): string {
  const { date, booked, offer } = card.proposal;
  const hires = hiresOf(card);
  if (!booked && offer.scope === "day") {
    return `${dayName(date)}: hire ${hires.length > 0 ? count(hires.length, "part-timer") : "no part-timers"}`;
  }
  const { add, drop } = difference(booked ?? [], hires);
  const some = (verb: string, ids: string[]): string[] => {
    const names = listed(namesOf(ids, card.people));
    return ids.length === 0
      ? []
      : [`${verb} ${ids.length <= 2 && names.length <= 50 ? names : count(ids.length, "part-timer")}`];
  };
  const changes = [...some(offer.scope === "day" ? "add" : "call in", add), ...some("cancel", drop)];
  return `${dayName(date)}: ${changes.join(", ") || "keep the hires as they are"}`;
}

const REMARKS: Partial<Record<HireState, string>> = { declined: " (declined)", silent: " (no answer)" };

/** Marks those who stay with an inpatient, and those who have dropped out. */
export function hireNames({ proposal: { offer }, people, hires }: ProposalCard, ids: string[]): string {
  const remarkOn = (id: string): string => {
    if ((offer.scope === "day" ? offer.inpatientHires.ids : offer.forInpatients).includes(id))
      return " (for an inpatient)";
    return REMARKS[hires.find(({ interpreter }) => interpreter === id)?.state ?? "asked"] ?? "";
  };
  return ids.map((id) => `${namesOf([id], people)}${remarkOn(id)}`).join(", ");
}

/** The proposal's own warnings, under any about how it was made. */
export function cautionsOf({
  proposal: { state, reason, offer, warnings },
  underWay,
}: ProposalCard): string[] {
  const method = offer.scope === "day" ? offer.method : null;
  return [
    ...warnings,
    ...(method && underWay && state === "pending"
      ? [
          "The desk has opened. These figures are for the whole day, and anyone ordered now comes only for what is left.",
        ]
      : []),
    ...(reason === "late" ? ["This plan is late: I could not make it at the usual time."] : []),
    ...(method?.fallback
      ? ["The solver failed, so this is a heuristic plan: a quick search that may not be the cheapest."]
      : []),
    ...(method?.cutShort
      ? ["The time limit cut the search short, so a slightly cheaper plan may exist."]
      : []),
  ];
}
