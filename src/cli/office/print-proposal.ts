import type { ProposalCard } from "../../desk/plan/cards.ts";
import { cautionsOf, headlineOf, hireNames, hiresOf } from "../../desk/plan/headline.ts";
import {
  aboutDollars,
  aboutPercent,
  byLanguage,
  COST_NAMES,
  cashParts,
  describeDifference,
  describeSaving,
  serviceLines,
} from "../../domain/plan-wording.ts";
import type { DayOffer, Plan } from "../../domain/proposal.ts";
import type { People } from "../../domain/records.ts";
import { count, dollars } from "../../domain/wording.ts";
import { columns, wrapped } from "../layout.ts";
import type { Terminal } from "../terminal.ts";
import { proposalJson } from "./json.ts";

export function printProposal(terminal: Terminal, card: ProposalCard, next: string[]): void {
  const { proposal, people } = card;
  const { offer } = proposal;
  const cautions = cautionsOf(card);
  terminal.warn(...cautions.map((caution) => wrapped(`Warning: ${caution}`)));
  const groups = byLanguage(hiresOf(card), people);
  terminal.print(proposalJson(proposal, cautions), [
    headlineOf(card),
    "",
    ...columns(
      groups.map(([languages, ids]) => [`${languages} (${ids.length})`, wrapped(hireNames(card, ids), 72)]),
      "left",
    ),
    ...(groups.length > 0 ? [""] : []),
    ...(offer.scope === "day" ? describeDay(offer, people) : [describeSaving(offer) ?? "It only cancels."]),
    "",
    ...next,
  ]);
}

function describeDay({ best, leaner, safer, goal, demandSource }: DayOffer, people: People): string[] {
  const { cash, costs, badDay, service, scenarios } = best.figures;
  const option = (name: string, plan: Plan | null | undefined): string[][] => {
    if (!plan) return [];
    const {
      cash: price,
      service: { emergency },
    } = plan.figures;
    const outcome = `${aboutDollars(price)}${emergency.patients > 0 ? `, ${aboutPercent(emergency.atOnce)} of emergencies at once` : ""}`;
    return [[name, `${wrapped(describeDifference(best.hires, plan.hires, people), 72)}\n${outcome}`]];
  };
  const options = [
    ...option("Leaner", leaner),
    ...option("Safer", safer),
    ...option(`${goal?.percent}% goal${goal?.met ? "" : " (not met)"}`, goal?.plan),
  ];
  return [
    `Expected cash cost: ${aboutDollars(cash)}`,
    ...columns([
      ...cashParts(costs),
      ["On a bad day (1 in 10), at least", dollars(badDay.cash)],
      [COST_NAMES.waiting, dollars(costs.waiting)],
    ]),
    "",
    "Patients",
    ...columns(
      [
        ["Emergencies", serviceLines(service.emergency).join(", ")],
        ["Outpatients", serviceLines(service.outpatient).join(", ")],
      ],
      "left",
    ),
    ...(options.length > 0
      ? [
          "",
          "Other choices",
          ...columns(options, "left"),
          ...(goal?.obstacles ?? []).map((line) => `  ${line}`),
        ]
      : []),
    "",
    wrapped(
      `${demandSource} Figures are averages over ${count(scenarios, "simulated day")}; ± is their 95% margin.`,
    ),
  ];
}
