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

/** Who is hired, marking those who stay with an inpatient. */
export function hireNames({ proposal: { offer }, people }: ProposalCard, ids: string[]): string {
  const forInpatients = offer.scope === "day" ? offer.inpatientHires.ids : [];
  return ids
    .map((id) => `${namesOf([id], people)}${forInpatients.includes(id) ? " (for an inpatient)" : ""}`)
    .join(", ");
}

/** The proposal's own warnings, under any about how it was made. */
export function cautionsOf({ proposal: { reason, offer, warnings } }: ProposalCard): string[] {
  const method = offer.scope === "day" ? offer.method : null;
  return [
    ...warnings,
    ...(reason === "late" ? ["This plan is late: the bot was not running at the usual time."] : []),
    ...(method?.fallback
      ? ["The solver failed, so this is a heuristic plan: a quick search that may not be the cheapest."]
      : []),
    ...(method?.cutShort
      ? ["The time limit cut the search short, so a slightly cheaper plan may exist."]
      : []),
  ];
}
