import type { Cents } from "../records.ts";
import { parseNumber } from "./number.ts";
import { tidy, Unreadable } from "./text.ts";

const CURRENCY = "(?:(?:us|ca?|au?|nz)?\\$|[€£]|usd|cad|aud|nzd|eur|gbp|chf|dollars?)";
const AROUND_THE_AMOUNT = new RegExp(`^${CURRENCY} ?| ?${CURRENCY}$`, "g");
const PER_HOUR = / ?(\/ ?|per |an )(h|hr|hour)\.?$/;
const PER_MINUTE = / ?(\/ ?|per |a )(m|min|minute)\.?$/;
const MOST_DOLLARS = 1_000_000;

export function parseMoney(text: string): Cents {
  const amount = tidy(text).toLowerCase().replace(PER_HOUR, "").replace(AROUND_THE_AMOUNT, "");
  if (/^[-(].*\d/.test(amount)) throw new Unreadable(text, "is negative. Write a cost of 0 or more.");
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(amount)) {
    throw new Unreadable(
      text,
      "has a point that could mark thousands or decimals. Write two decimals or none.",
    );
  }
  // Money has two decimals, so a comma before three digits marks thousands.
  const dollars = numberIn(amount.replace(/^([1-9]\d{0,2}),(\d{3})$/, "$1$2"), text);
  if (dollars > MOST_DOLLARS) throw new Unreadable(text, "is over a million. Check the amount.");
  // 1.005 * 100 falls just short of 100.5 in binary.
  return Math.round(Number((dollars * 100).toPrecision(12)));
}

/** A price by the minute may hold a fraction of a cent, as $0.875 does, and is never in the thousands. */
export function parsePricePerMinute(text: string): Cents {
  const amount = tidy(text).toLowerCase().replace(PER_MINUTE, "").replace(AROUND_THE_AMOUNT, "");
  if (/^[-(].*\d/.test(amount)) throw new Unreadable(text, "is negative. Write a cost of 0 or more.");
  return Math.round(numberIn(amount.replace(",", "."), text) * 10_000) / 100;
}

function numberIn(amount: string, text: string): number {
  try {
    return parseNumber(amount);
  } catch {
    throw new Unreadable(text, "is not an amount of money. Write it like 45 or $45.50.");
  }
}
