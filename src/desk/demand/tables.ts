import { languageName } from "../../domain/language.ts";
import { sum } from "../../domain/lists.ts";
import { count, minutes, percent } from "../../domain/wording.ts";
import type { DemandSummary, Expectation } from "./summary.ts";

export function demandTable({ languages, total }: DemandSummary): string[][] {
  const row = (name: string, { expected, low, high }: Expectation): string[] => [
    name,
    expected > 0 && expected < 0.05 ? "under 0.1" : expected.toFixed(1),
    low === high ? String(low) : `${low} to ${high}`,
  ];
  return [
    ["Language", "Emergencies", "Nine days in ten"],
    row("All", total),
    ...languages.map((each) =>
      row(`${languageName(each.language)}${each.fromSettings ? " (settings)" : ""}`, each),
    ),
  ];
}

/** What the forecast rests on, and how well it has done. */
export function demandNotes({
  source,
  basis,
  spread,
  typicalMinutes,
  backtest: past,
}: DemandSummary): string[] {
  const errors = past?.days.map(({ expected, actual }) => Math.abs(expected - actual)) ?? [];
  return [
    source,
    `A usual emergency lasts ${minutes(typicalMinutes.emergency)}, and an outpatient visit ${minutes(typicalMinutes.outpatient)}.`,
    ...(spread > 0 ? ["Busy and quiet days differ by more than chance, and the plan allows for that."] : []),
    ...(basis?.holes ?? []).map(
      ({ from, to }) => `Nothing is recorded from ${from} to ${to}, so those days are left out.`,
    ),
    ...(past
      ? [
          `Tried on the last ${count(errors.length, "recorded day")}, each from earlier days only, the forecast was ${(sum(errors) / errors.length).toFixed(1)} emergencies out on average, and its range held on ${percent(past.coverage)} of them.`,
        ]
      : []),
  ];
}
