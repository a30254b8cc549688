import { DateTime } from "luxon";
import { languageName } from "./language.ts";
import type { Cents, Language } from "./records.ts";
import { formatClockTime, type Instant, type IsoDate, type Span, wallClock } from "./time.ts";

/** Whole dollars, for estimates: cents would claim a precision that they lack. */
export function dollars(amount: Cents): string {
  const whole = Math.round(Math.abs(amount) / 100);
  return `${amount < 0 && whole > 0 ? "−" : ""}$${whole.toLocaleString("en-US")}`;
}

// Making a format takes far longer than using one.
const TO_THE_CENT = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });

/** To the cent, for rates and bills. */
export function exactDollars(amount: Cents): string {
  return TO_THE_CENT.format(amount / 100);
}

/** Never rounds up to a promise of 100%. */
export function percent(share: number): string {
  return share >= 0.995 && share < 1 ? "over 99%" : `${Math.round(share * 100)}%`;
}

export function minutes(length: number): string {
  if (length > 0 && length < 1) return "under 1 min";
  const whole = Math.round(length);
  return whole < 120
    ? `${whole} min`
    : `${Math.floor(whole / 60)} h${whole % 60 ? ` ${whole % 60} min` : ""}`;
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString("en-US")} ${amount === 1 ? one : many}`;
}

/** "A, B and C". Past `most`, it says how many are left out. */
export function listed(items: readonly string[], most = 12): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function languageList(languages: readonly Language[]): string {
  return languages.map(languageName).join(" / ");
}

/** "Tue, Jan 12" */
export function dayName(date: IsoDate): string {
  return DateTime.fromISO(date, { zone: "utc", locale: "en-US" }).toFormat("ccc, LLL d");
}

export function timeName(instant: Instant, zone: string): string {
  return formatClockTime(wallClock(instant, zone).time);
}

/** "17:05 on Mon, Jan 11" */
export function momentName(instant: Instant, zone: string): string {
  return `${timeName(instant, zone)} on ${dayName(wallClock(instant, zone).date)}`;
}

export function spansName(spans: readonly Span[], zone: string): string {
  return spans.map(({ start, end }) => `${timeName(start, zone)}–${timeName(end, zone)}`).join(", ");
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "Jan 12" */
export function shortDayName(date: IsoDate): string {
  return dayName(date).slice(5);
}
