import type { Cents, DailyHours, Language } from "./records.ts";
import { fold } from "./suggest.ts";
import type { IsoDate } from "./time.ts";

/** One row of the rates: an agency's contract for one service in some languages, as it is written. */
export interface Rate {
  agency: string;
  mode: "on-site" | "phone" | "video";
  /** `spoken` is every spoken language that no other row of this agency and mode names. */
  languages: Language[] | "spoken";
  /** The first and the last day of service that it prices. Null is no limit. */
  from: IsoDate | null;
  until: IsoDate | null;
  price: Price;
  minimumMinutes: number | null;
  /** What those minutes cost, if not the price. */
  minimumCharge: Cents | null;
  incrementMinutes: number | null;
  /** How many interpreters the agency can send at once in one language. Null is no limit. */
  mostAtOnce: number | null;
  /** Whether its interpreters take jobs from the desk. If not, they work from a run sheet. */
  takesJobs: boolean;
  regularHours: DailyHours[] | null;
  /** Days with no regular hours, in the form of the `holidays` setting. */
  holidays: string[];
  premiums: Premium[];
  /** Whether each minute has the rate of its own time. If not, the rate at the start holds throughout. */
  split: boolean;
  /** A booking that is made with less than this is on short notice. */
  notice: NoticePeriod | null;
  /** Whether short notice is added to another premium. If not, the higher of them holds. */
  stacks: boolean;
  fees: Fee[];
  /** Of those that a cancellation comes too late for, the dearest is owed. */
  cancellation: CancelTerm[];
}

/** `amount` for every `minutes`. It may hold a fraction of a cent, as $0.875 a minute does. */
export interface Price {
  amount: Cents;
  minutes: number;
}

export const PREMIUM_KINDS = [
  "off-hours",
  "evening",
  "night",
  "weekend",
  "saturday",
  "sunday",
  "holiday",
  "short-notice",
] as const;
export type PremiumKind = (typeof PREMIUM_KINDS)[number];

/** A higher price at some times, or on short notice. */
export interface Premium {
  kind: PremiumKind;
  rise: Rise;
  /** When it holds. Null for off-hours, holidays and short notice. */
  hours: DailyHours[] | null;
}

/** A rate in place of the regular one, an extra on top of it, a percentage more, or a fee that is charged once. */
export type Rise =
  | { form: "rate" | "extra"; price: Price }
  | { form: "percent"; percent: number }
  | { form: "fee"; amount: Cents };

/** In business hours only the regular hours count, and in business days all the hours of those days. */
export interface NoticePeriod {
  minutes: number;
  counted: "clock" | "business hours" | "business days";
}

export interface CancelTerm {
  notice: NoticePeriod;
  charge: CancelCharge;
}

/** A share of the bill, a sum, or so much time at the booking's rate. */
export type CancelCharge =
  { form: "percent"; percent: number } | { form: "fee"; amount: Cents } | { form: "time"; minutes: number };

export const FLAT_FEES = ["trip fee", "parking", "service fee"] as const;

/** What is charged beside the time. */
export type Fee =
  | { kind: (typeof FLAT_FEES)[number]; amount: Cents }
  | { kind: "mileage"; perMile: Cents; miles: number }
  | { kind: "travel time"; hourly: Cents; minutes: number };

export function hourlyOf({ amount, minutes }: Price): Cents {
  return minutes === 60 ? amount : (60 * amount) / minutes;
}

/** Any unit but the hour and the minute, such as a half day, is sold whole. */
export function isBlock({ minutes }: Price): boolean {
  return minutes !== 60 && minutes !== 1;
}

/** What a rise makes of the regular price, by the hour. */
export function risenHourly(regular: Price, rise: Rise): Cents {
  const hourly = hourlyOf(regular);
  switch (rise.form) {
    case "rate":
      return hourlyOf(rise.price);
    case "extra":
      return hourly + hourlyOf(rise.price);
    case "percent":
      return (hourly * (100 + rise.percent)) / 100;
    case "fee":
      return hourly;
  }
}

/** The least time that is billed and the step to which it is rounded up, or 0 for none. */
export function stepsOf({ price, minimumMinutes, incrementMinutes }: Rate): {
  minimumMinutes: number;
  increment: number;
} {
  const block = isBlock(price) ? price.minutes : 0;
  return { minimumMinutes: Math.max(block, minimumMinutes ?? 0), increment: incrementMinutes ?? block };
}

/** The terms that have any effect. Nobody travels to a call, and the desk neither books nor cancels one. */
export function inEffect(rate: Rate): Rate {
  const isCall = rate.mode !== "on-site";
  const notice = isCall ? null : rate.notice;
  return {
    ...rate,
    notice,
    premiums: rate.premiums
      .filter(({ kind }) => (kind === "short-notice" ? notice : kind !== "off-hours" || rate.regularHours))
      .filter(({ rise }) => risenHourly(rate.price, rise) >= hourlyOf(rate.price)),
    fees: rate.fees.filter(({ kind }) => !isCall || kind === "service fee"),
    cancellation: isCall ? [] : rate.cancellation,
  };
}

/** Whether a call costs its minutes at the regular price, and nothing else. */
export function isByTheMinute(rate: Rate): boolean {
  const { premiums, fees } = inEffect(rate);
  const { minimumMinutes, increment } = stepsOf(rate);
  return premiums.length + fees.length + minimumMinutes + increment === 0;
}

export function isSameService(one: Rate, other: Rate): boolean {
  return one.mode === other.mode && fold(one.agency) === fold(other.agency);
}

/** The rates whose last day is before `date`, and that no later rate of the same service follows. */
export function lapsedBy(rates: readonly Rate[], date: IsoDate): (Rate & { until: IsoDate })[] {
  return rates.flatMap(({ until, ...rest }) => {
    if (until === null || until >= date) return [];
    const rate = { ...rest, until };
    return rates.some((next) => isSameService(rate, next) && (next.from ?? "") > until) ? [] : rate;
  });
}

/** The rates that price a day's service. A rate with no last day ends when the agency's next one begins. */
export function ratesOn(rates: readonly Rate[], date: IsoDate): Rate[] {
  const begun = rates.filter(({ from }) => from === null || from <= date);
  const dated = begun.filter(({ from }) => from !== null);
  return begun.flatMap((rate) => {
    if (rate.until !== null && rate.until < date) return [];
    const taken = dated
      .filter((next) => (next.from ?? "") > (rate.from ?? "") && isSameService(rate, next))
      .flatMap(({ languages }) => languages);
    if (rate.languages === "spoken") return taken.includes("spoken") ? [] : rate;
    const languages = rate.languages.filter((language) => !taken.includes(language));
    return languages.length > 0 ? { ...rate, languages } : [];
  });
}
