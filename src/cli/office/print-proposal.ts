import type { ProposalCard } from "../../desk/plan/cards.ts";
import {
  bookingNames,
  bookingsOf,
  cautionsOf,
  headlineOf,
  surerChoicesOf,
  uncoveredBy,
} from "../../desk/plan/headline.ts";
import { describeAssumptions, describeRefusals, describeRisks } from "../../domain/fill-wording.ts";
import {
  aboutDollars,
  aboutPercent,
  byLanguage,
  costParts,
  describeCover,
  describeDifference,
  describePatients,
  describeSaving,
  describeVisitChanges,
  describeVisits,
  describeWaits,
  likelyBill,
  serviceLines,
} from "../../domain/plan-wording.ts";
import type { DayOffer, Plan } from "../../domain/proposal.ts";
import { asFilled } from "../../domain/proposal.ts";
import { count } from "../../domain/wording.ts";
import { columns, wrapped } from "../layout.ts";
import type { Terminal } from "../terminal.ts";
import { proposalJson } from "./plan-json.ts";

export function printProposal(terminal: Terminal, card: ProposalCard, next: string[]): void {
  const { offer } = card.proposal;
  terminal.warn(...cautionsOf(card).map((caution) => wrapped(`Warning: ${caution}`)));
  const groups = byLanguage(bookingsOf(card));
  terminal.print(proposalJson(card), [
    headlineOf(card),
    "",
    ...columns(
      groups.map(([languages, own]) => [
        `${languages} (${own.length})`,
        wrapped(bookingNames(card, own), 66),
      ]),
      "left",
    ),
    ...(groups.length > 0 ? [""] : []),
    ...(offer.scope === "day" ? describeDay(offer, card) : [describeSaving(offer) ?? "It only cancels."]),
    "",
    ...describeFills(card).flatMap((line) => [wrapped(line), ""]),
    ...next,
  ]);
}

function describeFills(card: ProposalCard): string[] {
  const { offer } = card.proposal;
  const risks = describeRisks(offer.best, card.zone);
  return [
    ...surerChoicesOf(card),
    risks && `The chance that a visit which needs a person has none is ${risks}.`,
    offer.fills && describeAssumptions(offer.fills),
    offer.scope === "day" && describeRefusals(offer.best.figures),
  ].filter((line) => typeof line === "string");
}

function describeDay({ best, leaner, safer, goal, demandSource }: DayOffer, card: ProposalCard): string[] {
  const { figures } = best;
  const bill = asFilled(figures);
  const { zone } = card;
  const uncovered = uncoveredBy(card);
  const [cover, waits] = [describeCover(figures, uncovered.length), describeWaits(figures)];
  const option = (name: string, plan: Plan | null | undefined): string[][] => {
    if (!plan) return [];
    const { cash } = asFilled(plan.figures);
    const { emergency } = plan.figures.service;
    const outcome = `${aboutDollars(cash)}${emergency.patients > 0 ? `, ${aboutPercent(emergency.atOnce)} of emergencies at once` : ""}`;
    const sentences = [
      describeDifference(best.bookings, plan.bookings, zone),
      outcome,
      describeVisitChanges(best, plan, zone, Infinity),
    ];
    return [[name, sentences.map((sentence) => wrapped(sentence, 72)).join("\n")]];
  };
  const options = [
    ...option("Leaner", leaner),
    ...option("Safer", safer),
    ...option(`${goal?.percent}% goal${goal?.met ? "" : " (not met)"}`, goal?.plan),
  ];
  return [
    `Likely bill: ${likelyBill(figures)}`,
    ...columns([...costParts(figures), ["Cash, with its margin", aboutDollars(bill.cash)]]),
    "",
    ...(cover ? [wrapped(`Cover: ${cover}`)] : []),
    wrapped(describePatients(figures)),
    ...(waits ? [wrapped(`Waits: ${waits}`)] : []),
    ...columns(
      [
        ["Emergencies", wrapped(serviceLines(figures.service.emergency).join(", "), 72)],
        ["Other patients", wrapped(serviceLines(figures.service.outpatient).join(", "), 72)],
        ...(uncovered.length > 0
          ? [["Need a person, have none", wrapped(describeVisits(uncovered, zone, Infinity), 66)]]
          : []),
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
      `${demandSource} Figures are averages over ${count(figures.scenarios, "simulated day")}; ± is their 95% margin.`,
    ),
  ];
}
