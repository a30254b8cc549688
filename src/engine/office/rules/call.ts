import { leastBy } from "../../common/lists.ts";
import { payFor } from "./pay.ts";
import type { Tariff } from "./tariff.ts";
import { payUnder } from "./tariff.ts";
import type { Pay } from "./terms.ts";

export function callPrice(tariff: Tariff, start: number, minutes: number): number {
  return minutes > 0 ? payFor(callPay(tariff, start), minutes) : 0;
}

/** Nobody knows how long a call will last, so it goes to the service that is cheapest for its `usual` length. */
export function cheapestFor(tariffs: readonly Tariff[], start: number, usual: number): Tariff | undefined {
  return tariffs.length === 1
    ? tariffs[0]
    : leastBy(tariffs, (each) => callPrice(each, start, Math.max(1, usual)));
}

function callPay(tariff: Tariff, start: number): Pay {
  return payUnder({ tariff, start, isShortNotice: false });
}
