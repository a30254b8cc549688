import {
  aboutDollars,
  aboutPercent,
  comparisonTable,
  describeDifference,
} from "../../domain/plan-wording.ts";
import { difference } from "../../domain/proposal.ts";
import { dollars } from "../../domain/wording.ts";
import type { Answer } from "./what-if.ts";

export function stepName(factor: number): string {
  return factor === 1 ? "as now" : `+${Math.round(100 * (factor - 1))}%`;
}

export function answerTable({ base, changed, unchangedHires, sweep }: Answer): string[][] {
  if (!sweep)
    return comparisonTable({
      "As it is": base,
      "Best plan after": changed,
      "Same hires after": unchangedHires,
    });
  return [
    [
      "Level",
      "Part-timers",
      "Cash cost",
      "Emergencies at once",
      "Cash plus penalty",
      "Same, with present hires",
    ],
    ...sweep.map(({ factor, changed: { hires, figures }, unchangedHires: kept }) => [
      stepName(factor),
      String(hires.length),
      aboutDollars(figures.cash),
      figures.service.emergency.patients > 0 ? aboutPercent(figures.service.emergency.atOnce) : "–",
      aboutDollars(figures.cost),
      aboutDollars(kept.figures.cost),
    ]),
  ];
}

/** The answer in a sentence or two, for those who will not read the table. */
export function verdictOf({ base, changed, unchangedHires, saving, people, sweep }: Answer): string {
  const { add, drop } = difference(unchangedHires.hires, changed.hires);
  const [before, after] = [base, changed].map(({ figures }) => dollars(figures.cash.mean));
  const cash =
    before === after
      ? `Cash cost stays at about ${after}.`
      : `Cash cost goes from about ${before} to ${after}.`;
  const lead = sweep ? "At double, the" : "The";
  if (add.length + drop.length === 0) return `${lead} present hires are still the best. ${cash}`;
  const gain =
    saving.mean > saving.margin
      ? `Counting patients' waits, that is ${aboutDollars(saving)} better than keeping the present hires.`
      : "Keeping the present hires would do about as well.";
  return `${lead} best plan is to ${describeDifference(unchangedHires.hires, changed.hires, people)}. ${gain} ${cash}`;
}
