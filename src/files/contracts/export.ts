import { formatDailyHours } from "../../domain/parse/daily-hours.ts";
import type { CancelTerm, Fee, NoticePeriod, PremiumKind, Price, Rate } from "../../domain/rate.ts";
import { isBlock } from "../../domain/rate.ts";
import type { Cents } from "../../domain/records.ts";
import { MINUTES_PER_DAY } from "../../domain/time.ts";
import { inDollars, type Value } from "../write-table.ts";
import type { Column } from "./headings.ts";
import { formatHolidays } from "./holidays.ts";
import { isOutgrown, unitOfBareRate } from "./premiums.ts";

/** An export's columns, in order, in the form that is read back unchanged. */
export const RATE_COLUMNS: Record<Exclude<Column, "term" | "status" | "no-show">, (rate: Rate) => Value> = {
  agency: ({ agency }) => agency,
  mode: ({ mode }) => mode,
  languages: ({ languages }) => (languages === "spoken" ? languages : languages.join("; ")),
  "hourly rate": ({ price }) => (price.minutes === 60 ? inDollars(price.amount) : null),
  "per minute": ({ price }) => (price.minutes === 1 ? inDollars(price.amount) : null),
  "minimum minutes": ({ minimumMinutes }) => minimumMinutes,
  "increment minutes": ({ incrementMinutes }) => incrementMinutes,
  "trip fee": flatFee("trip fee"),
  "most at once": ({ mostAtOnce }) => mostAtOnce,
  "takes jobs": ({ takesJobs }) => (takesJobs ? "yes" : "no"),
  "regular hours": ({ regularHours }) => regularHours && formatDailyHours(regularHours),
  "off-hours rate": riseOf("off-hours"),
  "notice hours": ({ notice }) => noticeCell(notice),
  "short-notice rate": riseOf("short-notice"),
  "cancel hours": (rate) => noticeCell(plainCancellation(rate)?.notice ?? null),
  "cancel percent": (rate) =>
    plainCancellation(rate)?.percent ?? (rate.cancellation.map(cancelCell).join("; ") || null),
  from: ({ from }) => from,
  until: ({ until }) => until,
  price: ({ price }) => (isBlock(price) ? inDollars(price.amount) : null),
  unit: ({ price }) => (isBlock(price) ? unitOf(price) : null),
  "evening rate": riseOf("evening"),
  "evening hours": hoursOf("evening"),
  "night rate": riseOf("night"),
  "night hours": hoursOf("night"),
  "weekend rate": riseOf("weekend"),
  "weekend hours": hoursOf("weekend"),
  "saturday rate": riseOf("saturday"),
  "sunday rate": riseOf("sunday"),
  "holiday rate": riseOf("holiday"),
  holidays: ({ holidays }) => formatHolidays(holidays) || null,
  "off-hours billing": ({ split }) => (split ? "split" : null),
  "premiums stack": ({ stacks }) => (stacks ? "yes" : null),
  "mileage rate": (rate) => inDollars(feeOf(rate, "mileage")?.perMile),
  miles: (rate) => feeOf(rate, "mileage")?.miles ?? null,
  "travel rate": (rate) => inDollars(feeOf(rate, "travel time")?.hourly),
  "travel minutes": (rate) => feeOf(rate, "travel time")?.minutes ?? null,
  parking: flatFee("parking"),
  "service fee": flatFee("service fee"),
  "minimum charge": ({ minimumCharge }) => inDollars(minimumCharge),
};

function unitOf({ minutes }: Price): string {
  return `per ${minutes === 60 ? "hour" : minutes === 1 ? "minute" : `${minutes} minutes`}`;
}

function feeOf<K extends Fee["kind"]>({ fees }: Rate, kind: K): (Fee & { kind: K }) | undefined {
  return fees.find((fee): fee is Fee & { kind: K } => fee.kind === kind);
}

function flatFee(kind: Extract<Fee, { amount: Cents }>["kind"]): (rate: Rate) => Value {
  return (rate) => {
    const dollars = inDollars(feeOf(rate, kind)?.amount);
    return dollars && dollars < 2 && kind === "trip fee" ? `${dollars} per trip` : dollars;
  };
}

function hoursOf(kind: PremiumKind): (rate: Rate) => Value {
  return ({ premiums }) => {
    const hours = premiums.find((premium) => premium.kind === kind)?.hours;
    return hours ? formatDailyHours(hours) : null;
  };
}

/** No cell begins with a plus, which a spreadsheet would take for a formula. */
function riseOf(kind: PremiumKind): (rate: Rate) => Value {
  return ({ premiums, price: regular }) => {
    const rise = premiums.find((premium) => premium.kind === kind)?.rise;
    if (!rise) return null;
    if (rise.form === "percent") return `add ${rise.percent}%`;
    if (rise.form === "fee") return `add ${inDollars(rise.amount)} per booking`;
    const { price, form } = rise;
    if (
      form === "rate" &&
      (unitOfBareRate(price.amount, regular) === price.minutes || isOutgrown(price, regular))
    )
      return inDollars(price.amount);
    return `${form === "extra" ? "add " : ""}${inDollars(price.amount)} ${unitOf(price)}`;
  };
}

/** One notice with a share of the bill has a column for each. */
function plainCancellation({
  cancellation: [term, other],
}: Rate): { notice: NoticePeriod; percent: number } | null {
  return term?.charge.form === "percent" && !other
    ? { notice: term.notice, percent: term.charge.percent }
    : null;
}

function cancelCell({ notice, charge }: CancelTerm): string {
  const owed =
    charge.form === "percent"
      ? `${charge.percent}%`
      : charge.form === "fee"
        ? `$${inDollars(charge.amount)}`
        : `${charge.minutes} minutes`;
  return `${owed} within ${noticeCell(notice)}${notice.counted === "clock" ? " hours" : ""}`;
}

function noticeCell(notice: NoticePeriod | null): Value {
  if (!notice) return null;
  const { minutes, counted } = notice;
  if (counted === "clock") return minutes / 60;
  return `${minutes / (counted === "business days" ? MINUTES_PER_DAY : 60)} ${counted}`;
}
