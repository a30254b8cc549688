import { isSameOrder } from "../../domain/booking.ts";
import {
  aboutDollars,
  aboutPercent,
  comparisonTable,
  describeDifference,
} from "../../domain/plan-wording.ts";
import { dollars } from "../../domain/wording.ts";
import type { WhatIfAnswer } from "./what-if.ts";

export function stepName(factor: number): string {
  return factor === 1 ? "as now" : `+${Math.round(100 * (factor - 1))}%`;
}

export function answerTable({ base, changed, unchangedHires, sweep }: WhatIfAnswer): string[][] {
  if (!sweep)
    return comparisonTable({
      "As it is": base,
      "Best plan after": changed,
      "Same bookings after": unchangedHires,
    });
  return [
    [
      "Level",
      "Bookings",
      "Cash cost",
      "Emergencies at once",
      "Cash plus penalties",
      "Same, with present bookings",
    ],
    ...sweep.map(({ factor, changed: { bookings, figures }, unchangedHires: kept }) => [
      stepName(factor),
      String(bookings.length),
      aboutDollars(figures.cash),
      figures.service.emergency.patients > 0 ? aboutPercent(figures.service.emergency.atOnce) : "–",
      aboutDollars(figures.cost),
      aboutDollars(kept.figures.cost),
    ]),
  ];
}

/** The answer in a sentence or two, for those who will not read the table. */
export function verdictOf({ base, changed, unchangedHires, saving, zone, sweep }: WhatIfAnswer): string {
  const [before, after] = [base, changed].map(({ figures }) => dollars(figures.cash.mean));
  const cash =
    before === after
      ? `Cash cost stays at about ${after}.`
      : `Cash cost goes from about ${before} to ${after}.`;
  const lead = sweep ? "At double, the" : "The";
  if (isSameOrder(unchangedHires.bookings, changed.bookings))
    return `${lead} present bookings are still the best. ${cash}`;
  const gain =
    saving.mean > saving.margin
      ? `Counting penalties, that is ${aboutDollars(saving)} better than keeping the present bookings.`
      : "Keeping the present bookings would do about as well.";
  return `${lead} best plan is to ${describeDifference(unchangedHires.bookings, changed.bookings, zone, 4)}. ${gain} ${cash}`;
}
