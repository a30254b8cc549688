import type { Cents } from "./records.ts";
import { capitalized, count, exactDollars } from "./wording.ts";

/** One line of a bill: `quantity` at `price` for every `per` of it. */
export interface Charge {
  name: string;
  measure: "minutes" | "miles" | "once";
  quantity: number;
  /** It may hold a fraction of a cent. The amount never does. */
  price: Cents;
  per: number;
  amount: Cents;
}

/** "Off-hours: 2 h × $80.00 = $160.00" */
export function describeCharge(charge: Charge): string {
  const arithmetic = arithmeticOf(charge);
  return `${capitalized(charge.name)}: ${arithmetic ? `${arithmetic} = ` : ""}${exactDollars(charge.amount)}`;
}

/** "2.25 h × $80.00". Null for a flat sum. */
export function arithmeticOf({ measure, quantity, price, per }: Charge): string | null {
  if (measure === "once") return null;
  if (measure === "miles") return `${count(quantity, "mile")} × ${unitPrice(price)}`;
  if (per === 1) return `${inDigits(quantity)} min × ${unitPrice(price)}`;
  if (per === 60 && quantity % 3 === 0) return `${inDigits(quantity / 60)} h × ${unitPrice(price)}`;
  return quantity % per === 0
    ? `${quantity / per} × ${unitPrice(price)} ${perUnit(per)}`
    : `${lengthName(quantity)} at ${unitPrice(price)} ${perUnit(per)}`;
}

const FINELY = new Intl.NumberFormat("en-US", {
  style: "currency",
  currency: "USD",
  maximumFractionDigits: 4,
});

/** To the cent, or finer where a price is. */
export function unitPrice(amount: Cents): string {
  return FINELY.format(amount / 100);
}

/** "an hour", "for 4 h" */
export function perUnit(minutes: number): string {
  return minutes === 60 ? "an hour" : minutes === 1 ? "a minute" : `for ${lengthName(minutes)}`;
}

/** "45 min", "1 h 10 min" */
export function lengthName(minutes: number): string {
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  return [hours > 0 && `${hours} h`, (rest > 0 || hours === 0) && `${inDigits(rest)} min`]
    .filter(Boolean)
    .join(" ");
}

function inDigits(number: number): string {
  return String(Number(number.toFixed(2)));
}
