import type { Charge } from "../../domain/charge.ts";
import type { PremiumKind, Rate } from "../../domain/rate.ts";
import { inEffect } from "../../domain/rate.ts";
import type { Cents } from "../../domain/records.ts";
import { sumOf } from "../../engine/office/rules/charge.ts";
import { chargesFor } from "../../engine/office/rules/pay.ts";
import { payUnder } from "../../engine/office/rules/tariff.ts";
import { tariffOf } from "../day/tariffs.ts";

/** In minutes. Both are short and uneven, so that a minimum or a step shows. */
export const SAMPLE_MINUTES = { booking: 70, call: 12 };

export interface SampleBill {
  when: PremiumKind | "regular";
  charges: Charge[];
  total: Cents;
}

/** One booking or call at the regular price, and the same under each premium, by the rules that price a real one. */
export function sampleBills(rate: Rate): SampleBill[] {
  const minutes = SAMPLE_MINUTES[rate.mode === "on-site" ? "booking" : "call"];
  return ["regular" as const, ...inEffect(rate).premiums.map(({ kind }) => kind)].map((when) => {
    const tariff = tariffOf(rate, {
      hoursOf: ({ kind }) => (kind === when ? [{ from: 0, to: Infinity }] : []),
      noticeOf: ({ minutes }) => ({ minutes, counted: null }),
    });
    const charges = chargesFor(
      payUnder({ tariff, start: 0, isShortNotice: when === "short-notice" }),
      minutes,
    );
    return { when, charges, total: sumOf(charges) };
  });
}
