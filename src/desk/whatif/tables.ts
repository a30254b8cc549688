import { difference, isSameOrder } from "../../domain/booking.ts";
import {
  aboutDollars,
  byLanguage,
  comparisonTable,
  describeDifference,
  describeVisits,
  describeWindows,
  lackingAPerson,
  roughly,
} from "../../domain/plan-wording.ts";
import type { Plan } from "../../domain/proposal.ts";
import { capitalized, count, dollars, listed } from "../../domain/wording.ts";
import type { WhatIfAnswer } from "./what-if.ts";

/** More changes than this are counted in the verdict, and listed under it. */
const FITS_A_SENTENCE = 4;

export function stepName(factor: number): string {
  return factor === 1 ? "as now" : `+${Math.round(100 * (factor - 1))}%`;
}

/** Four narrow columns at most, for a phone. A sweep's charts have the rest. */
export function answerTable({ base, changed, unchangedHires, sweep }: WhatIfAnswer): string[][] {
  if (!sweep)
    return comparisonTable({
      "As it is": base,
      "Best plan after": changed,
      "Same bookings after": unchangedHires,
    });
  const { lowestBill } = changed.figures;
  return [
    ["Level", "Bookings", "Cash", lowestBill ? "Without a person" : "With penalties"],
    ...sweep.map(({ factor, changed: { bookings, figures } }) => [
      stepName(factor),
      String(bookings.length),
      dollars(figures.cash.mean),
      lowestBill ? roughly(figures.cover?.withoutPerson.mean ?? 0) : dollars(figures.cost.mean),
    ]),
  ];
}

/** The answer in a sentence or two, for those who will not read the table. */
export function verdictOf(answer: WhatIfAnswer): string {
  const { base, changed, unchangedHires, saving, zone, sweep } = answer;
  const [before, after] = [base, changed].map(({ figures }) => dollars(figures.cash.mean));
  const cash =
    before === after
      ? `Cash cost stays at about ${after}.`
      : `Cash cost goes from about ${before} to ${after}.`;
  const lead = sweep ? "At double, the" : "The";
  if (isSameOrder(unchangedHires.bookings, changed.bookings))
    return `${lead} present bookings are still the best. ${cash}`;
  const gain = changed.figures.lowestBill
    ? cashGainOf(answer)
    : saving.mean > saving.margin
      ? `Counting penalties, that is ${aboutDollars(saving)} better than keeping the present bookings.`
      : `Keeping the present bookings would do ${saving.mean < -saving.margin ? "at least" : "about"} as well.`;
  const advice = isLong(answer)
    ? listed(changesIn(answer).map(([verb, own]) => `${verb} ${count(own.length, "booking")}`))
    : describeDifference(unchangedHires.bookings, changed.bookings, zone);
  return `${lead} best plan is to ${advice}. ${gain} ${cash}`;
}

/** The lowest bill spends more only for cover. */
function cashGainOf({ saving, changed, unchangedHires }: WhatIfAnswer): string {
  if (saving.mean > saving.margin)
    return `That costs ${aboutDollars(saving)} less than keeping the present bookings.`;
  const [kept = 0, best = 0] = [unchangedHires, changed].map(
    ({ figures }) => figures.cover?.withoutPerson.mean,
  );
  const cash =
    saving.mean < -saving.margin
      ? `That costs ${aboutDollars({ ...saving, mean: -saving.mean })} more than keeping the present bookings`
      : "That costs about as much as keeping the present bookings";
  return best < kept ? `${cash}, and leaves fewer patients without the person they need.` : `${cash}.`;
}

/** What the verdict has no room for, a line each: who would lack a person, and every change that it only counts. */
export function detailsOf(answer: WhatIfAnswer): string[] {
  const { changed, unchangedHires, zone } = answer;
  const lacking = (when: string, plan: Plan): string[] => {
    const visits = lackingAPerson(plan);
    return visits.length === 0
      ? []
      : [`Needing a person, with none ${when}: ${describeVisits(visits, zone, Infinity)}.`];
  };
  return [
    ...lacking("in the best plan", changed),
    ...(isSameOrder(unchangedHires.bookings, changed.bookings)
      ? []
      : lacking("if the bookings stay", unchangedHires)),
    ...(isLong(answer) ? changesIn(answer) : []).flatMap(([verb, bookings]) =>
      byLanguage(bookings).map(
        ([languages, own]) => `${capitalized(verb)}, ${languages}: ${describeWindows(own, zone)}`,
      ),
    ),
  ];
}

function changesIn({ unchangedHires, changed }: WhatIfAnswer): [verb: string, bookings: Plan["bookings"]][] {
  return Object.entries(difference(unchangedHires.bookings, changed.bookings)).filter(
    ([, own]) => own.length > 0,
  );
}

function isLong(answer: WhatIfAnswer): boolean {
  return changesIn(answer).flatMap(([, own]) => own).length > FITS_A_SENTENCE;
}
