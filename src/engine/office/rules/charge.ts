import { sum } from "../../common/lists.ts";

/** One line of a bill: `quantity` at `price` for every `per` of it. Only the amount is in whole cents. */
export interface Charge {
  name: string;
  measure: "minutes" | "miles" | "once";
  quantity: number;
  price: number;
  per: number;
  amount: number;
}

export const REGULAR = "regular rate";

export function timeCharge(name: string, minutes: number, hourly: number, unit = 60): Charge {
  const [price, amount] = [unit === 60 ? hourly : (hourly * unit) / 60, toCent((hourly * minutes) / 60)];
  return { name, measure: "minutes", quantity: minutes, price, per: unit, amount };
}

export function mileCharge(name: string, miles: number, price: number): Charge {
  return { name, measure: "miles", quantity: miles, price, per: 1, amount: toCent(miles * price) };
}

export function flatCharge(name: string, price: number): Charge {
  return { name, measure: "once", quantity: 1, price, per: 1, amount: toCent(price) };
}

export function sumOf(charges: readonly Charge[]): number {
  return sum(charges.map(({ amount }) => amount));
}

/** Half a cent goes up, even where binary fractions leave it a hair short. */
export function toCent(amount: number): number {
  return Math.round(amount + 1e-7);
}
