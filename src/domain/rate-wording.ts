import { DateTime } from "luxon";
import { lengthName, perUnit, unitPrice } from "./charge.ts";
import { FEDERAL_HOLIDAYS } from "./holidays.ts";
import { languageName } from "./language.ts";
import { without } from "./lists.ts";
import { formatDailyHours } from "./parse/daily-hours.ts";
import type { CancelTerm, Fee, NoticePeriod, Premium, Price, Rate } from "./rate.ts";
import { inEffect, isBlock, risenHourly, stepsOf } from "./rate.ts";
import { type IsoDate, MINUTES_PER_DAY } from "./time.ts";
import { capitalized, count, exactDollars, listed } from "./wording.ts";

export function rateName({ agency, mode, languages }: Rate): string {
  return `${agency}, ${mode}, ${languages === "spoken" ? "spoken languages" : listed(languages.map(languageName), 5)}`;
}

/** Each term that has an effect, under its name and in plain words. */
export function termsInWords(written: Rate): Map<string, string> {
  const rate = inEffect(written);
  const { regularHours, holidays, premiums, cancellation, minimumCharge, mostAtOnce } = rate;
  const { minimumMinutes, increment } = stepsOf(rate);
  const isTimed = premiums.some(({ kind, rise }) => kind !== "short-notice" && rise.form !== "fee");
  const meet = isTimed && premiums.some(({ kind, rise }) => kind === "short-notice" && rise.form !== "fee");
  const isOnSite = rate.mode === "on-site";
  const terms: [string, string | false | null][] = [
    ["In force", datesInWords(rate)],
    ["Price", priceInWords(rate.price)],
    [
      "Minimum",
      minimumMinutes > 0 &&
        `${lengthName(minimumMinutes)}${minimumCharge === null ? "" : ` for ${exactDollars(minimumCharge)}`}`,
    ],
    ["Rounded up to", increment > 1 && `steps of ${lengthName(increment)}`],
    ["Regular hours", regularHours && formatDailyHours(regularHours)],
    ...premiums.map((premium): [string, string] => [
      capitalized(premium.kind.replace("-notice", " notice")),
      premiumInWords(rate, premium),
    ]),
    ["Holidays", holidays.length > 0 && holidaysInWords(holidays)],
    ["Across two rates", isTimed && (rate.split ? "each minute at its own rate" : "the rate at the start")],
    ["With short notice too", meet && (rate.stacks ? "both are added" : "the higher rate")],
    ...rate.fees.map((fee): [string, string | false] => [capitalized(fee.kind), feeInWords(fee)]),
    ["Canceling", cancellation.map(cancelInWords).join("; ")],
    ["At most", isOnSite && mostAtOnce !== null && `${mostAtOnce} at once`],
    ["Interpreters", isOnSite && (rate.takesJobs ? "take jobs in Slack" : "work from a run sheet")],
  ];
  return new Map(terms.flatMap(([name, words]) => (words ? [[name, words]] : [])));
}

export function describeLapse(rate: Rate & { until: IsoDate }): string {
  return `The contract for ${rateName(rate)} holds only through ${dateInWords(rate.until)}, and is not used after that. If it has been renewed, import the new rates.`;
}

/** "Dec 31, 2027" */
function dateInWords(date: IsoDate): string {
  return DateTime.fromISO(date, { zone: "utc", locale: "en-US" }).toFormat("LLL d, yyyy");
}

function datesInWords({ from, until }: Rate): string | null {
  if (from && until) return `${dateInWords(from)} to ${dateInWords(until)}`;
  return from ? `from ${dateInWords(from)}` : until && `through ${dateInWords(until)}`;
}

function priceInWords(price: Price): string {
  return `${unitPrice(price.amount)} ${isBlock(price) ? `for up to ${lengthName(price.minutes)}` : perUnit(price.minutes)}`;
}

function premiumInWords({ price, notice }: Rate, { kind, rise, hours }: Premium): string {
  const when =
    kind === "short-notice" && notice
      ? ` with under ${noticeInWords(notice)}`
      : hours && !kind.endsWith("day")
        ? `, ${formatDailyHours(hours).replace(/^Mon-Sun | 00:00-(24|00):00$/g, "")}`
        : "";
  if (rise.form === "fee") return `${exactDollars(rise.amount)} more, once${when}`;
  if (rise.form === "rate") return `${priceInWords(rise.price)}${when}`;
  const more = rise.form === "percent" ? `${rise.percent}%` : unitPrice(rise.price.amount);
  const { minutes } = rise.form === "percent" ? price : rise.price;
  return `${priceInWords({ amount: (risenHourly(price, rise) * minutes) / 60, minutes })} (${more} more)${when}`;
}

function cancelInWords({ notice, charge }: CancelTerm): string {
  const owed =
    charge.form === "percent"
      ? `${charge.percent}% of the bill`
      : charge.form === "fee"
        ? exactDollars(charge.amount)
        : `${lengthName(charge.minutes)} at the rate`;
  return `${owed} with under ${noticeInWords(notice)}`;
}

function noticeInWords({ minutes, counted }: NoticePeriod): string {
  const amount =
    counted === "business days"
      ? count(minutes / MINUTES_PER_DAY, "business day")
      : count(minutes / 60, counted === "clock" ? "hour" : "business hour");
  return `${amount}${amount.endsWith("s") ? "'" : "'s"} notice`;
}

function holidaysInWords(lines: readonly string[]): string {
  const isFederal = without(FEDERAL_HOLIDAYS, lines).length === 0;
  const others = (isFederal ? without(lines, FEDERAL_HOLIDAYS) : lines).map((line) =>
    line.replace(/ ?=.*/, ""),
  );
  return listed([...(isFederal ? ["the US federal ones"] : []), ...others], 20);
}

function feeInWords(fee: Fee): string | false {
  if (fee.kind === "mileage") return `${count(fee.miles, "mile")} at ${unitPrice(fee.perMile)}`;
  if (fee.kind === "travel time") return `${lengthName(fee.minutes)} at ${unitPrice(fee.hourly)} an hour`;
  return fee.amount > 0 && exactDollars(fee.amount);
}
