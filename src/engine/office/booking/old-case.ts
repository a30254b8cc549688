import { z } from "zod";
import { flatCharge } from "../rules/charge.ts";
import type { Window } from "../rules/terms.ts";
import type { Contract } from "./day.ts";

const amount = z.number();
const CARDS = z.looseObject({
  cards: z.array(
    z.object({
      agency: z.string(),
      language: z.string(),
      tripFee: amount,
      hourly: amount,
      minimumMinutes: amount,
      increment: amount,
      mostAtOnce: amount.nullable(),
      takesJobs: z.boolean(),
      offHours: z
        .object({ regular: z.array(z.object({ from: amount, to: amount })), hourly: amount })
        .nullable(),
      shortNotice: z.object({ minutes: amount, hourly: amount }).nullable(),
      cancellation: z.object({ minutes: amount, share: amount }).nullable(),
    }),
  ),
});

/** In minutes on either side of the opening. No booking starts further away. */
const REACH = 10_000;

/** Version 0.1 saved a day's contracts as `cards`, with one off-hours rate. Any other day passes unchanged. */
export function withContracts<Day>(day: Day): Day {
  const { data } = CARDS.safeParse(day);
  if (!data) return day;
  const { cards, ...rest } = data;
  const contracts = cards.map((card): Contract => {
    const {
      agency,
      language,
      mostAtOnce,
      takesJobs,
      tripFee,
      offHours,
      shortNotice,
      cancellation,
      ...prices
    } = card;
    const notice = ({ minutes }: { minutes: number }) => ({ minutes, counted: null });
    const tariff = {
      ...prices,
      unit: 60,
      minimumCharge: null,
      fees: tripFee > 0 ? [flatCharge("trip fee", tripFee)] : [],
      premiums: offHours
        ? [{ name: "off-hours", hourly: offHours.hourly, fee: 0, hours: outside(offHours.regular) }]
        : [],
      split: false,
      shortNotice: shortNotice && {
        name: "short notice",
        hourly: shortNotice.hourly,
        fee: 0,
        notice: notice(shortNotice),
        stacks: false,
      },
      cancellation: cancellation
        ? [{ notice: notice(cancellation), share: cancellation.share, fee: 0, minutes: 0 }]
        : [],
    };
    return { agency, language, mostAtOnce, takesJobs, tariff };
  });
  return { ...rest, contracts } as Day;
}

function outside(hours: readonly Window[]): Window[] {
  const gaps: Window[] = [];
  let from = -REACH;
  for (const window of hours.toSorted((a, b) => a.from - b.from)) {
    if (from < window.from) gaps.push({ from, to: window.from });
    from = Math.max(from, window.to);
  }
  return [...gaps, { from, to: REACH }];
}
