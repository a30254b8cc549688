import { parseNumber } from "../../domain/parse/number.ts";
import type { NoticePeriod, Premium, PremiumKind, Price, Rise } from "../../domain/rate.ts";
import { hourlyOf, PREMIUM_KINDS } from "../../domain/rate.ts";
import type { DailyHours } from "../../domain/records.ts";
import { MINUTES_PER_DAY } from "../../domain/time.ts";
import { asDailyHours } from "../cells.ts";
import type { Column } from "./headings.ts";
import { noticeOf } from "./notice.ts";
import { minutesPricedIn } from "./price.ts";
import type { Form, Term, TermsRow } from "./terms-row.ts";

const FACTS = [
  "number",
  "money",
  "rate",
  "fee",
  "unit",
  "block",
  "percent",
  "times",
  "added",
  "ofRegular",
] as const;
const complaint = "is not a higher price. Write it like $80/hr, +$15/hr, +25%, 1.5x or +$25 per booking.";
const BY_TIME: Form = { facts: [...FACTS, "length", "hours"], complaint };
const BY_NOTICE: Form = { facts: [...FACTS, "length", "within", "business"], complaint };

const wholeDays = (...days: number[]): DailyHours[] => [{ days, hours: [{ from: 0, to: MINUTES_PER_DAY }] }];
/** A premium of more than this many times the regular price is in some other unit. */
const MOST_TIMES = 10;
/** In cents an hour. */
const LARGEST_SURCHARGE = 4000;
/** A lower price for a weekend or a night would be a discount, which cannot be priced. */
const OUTGROWN: Column[] = ["off-hours rate", "short-notice rate"];

/** A row's premiums, with the notice that is written beside the short-notice rate. */
export function readPremiums(
  terms: TermsRow,
  regular: Price,
  regularHours: DailyHours[] | null,
): { premiums: Premium[]; notice: NoticePeriod | null } {
  let notice: NoticePeriod | null = null;
  const premiums = PREMIUM_KINDS.flatMap((kind): Premium | [] => {
    const column = columnOf(terms, kind);
    const found = terms.read(column, kind === "short-notice" ? BY_NOTICE : BY_TIME, (term) => {
      const { within, length, ...said } = term.said;
      // In "Rush Rate (24 hours)" the length is the notice.
      const stated = kind === "short-notice" && (within ?? (said.unit?.endsWith("day") ? null : length));
      if (stated) notice = noticeOf(stated, term);
      const rise = riseIn(terms, column, stated ? { ...term, said } : term, regular);
      return rise && { rise, beside: said.hours ?? null };
    });
    return found ? { kind, rise: found.rise, hours: hoursOf(terms, kind, found.beside, regularHours) } : [];
  });
  return { premiums, notice };
}

/** One column may price two kinds, as "Weekend/Holiday Rate" does. */
function columnOf(terms: TermsRow, kind: PremiumKind): Column {
  const isShared =
    kind === "holiday" &&
    !terms.row.hasColumn("holiday rate") &&
    PREMIUM_KINDS.find(
      (other) =>
        terms.row.hasColumn(`${other} rate`) && terms.heading(`${other} rate`).premiums.includes(kind),
    );
  return `${isShared || kind} rate`;
}

/** Null for a rise of nothing. */
function riseIn({ row }: TermsRow, column: Column, term: Term, regular: Price): Rise | null {
  const { said, inCell, inHeading, refuse } = term;
  const number = inCell.number ?? refuse(complaint);
  if (!/[1-9]/.test(number)) return null;
  // A cell that says what it is overrules its heading.
  const { percent, times } = inCell.money || inCell.percent || inCell.times ? inCell : inHeading;
  if (percent || times) {
    if ((percent && times) || inCell.money || said.unit === "booking" || said.block) refuse(complaint);
    return percentIn(term, parseNumber(number), times === true, (note) => row.note(note));
  }
  if (said.ofRegular) refuse(complaint);
  if (said.unit === "booking" && !said.block && !said.length) {
    if (said.rate && !said.added && !said.fee)
      refuse("could be a fee on top of the bill or a price in its place. Write a fee like +$25 per booking.");
    return { form: "fee", amount: term.amount() };
  }

  const stated = isRowsOwn(term, regular) ? regular.minutes : minutesPricedIn(said, refuse);
  if (stated === null && said.fee && !said.rate)
    refuse("could be charged once or by the hour. Write it like +$25 per booking, or +$25/hr.");
  if (said.added && !(inHeading.rate && !inCell.added && isAtLeastRegular(term, stated, regular))) {
    const minutes = stated ?? regular.minutes;
    const price = { amount: term.amount(minutes === 1), minutes };
    if (hourlyOf(price) > MOST_TIMES * hourlyOf(regular) && stated === null)
      refuse("does not say what it is added to. Write it like +$15/hr, +$0.25/min or +$25 per booking.");
    if (stated === null && !said.rate)
      row.note(
        `the surcharge under "${column}" has no unit, so it was added to the rate. If it is charged once, write it like +$25 per booking.`,
      );
    return { form: "extra", price };
  }
  const hourly = { amount: term.amount(true), minutes: 60 };
  if (said.rate && (stated ?? 60) === 60 && OUTGROWN.includes(column) && isOutgrown(hourly, regular)) {
    row.note(`"${column}" is below the regular price, so it never applies. Check both prices.`);
    return { form: "rate", price: { amount: term.amount(), minutes: 60 } };
  }
  const minutes = stated ?? unitOfBareRate(term.amount(true), regular);
  const price = minutes === null ? null : { amount: term.amount(minutes === 1), minutes };
  return price && hourlyOf(price) >= hourlyOf(regular)
    ? { form: "rate", price }
    : refuse(
        "does not fit the regular price, so it may be a surcharge or a multiplier. Write the whole rate like $80/hr, or else +$15/hr, +25% or 1.5x.",
      );
}

/** A whole hourly rate that the regular price has passed. A smaller sum is more likely a surcharge. */
export function isOutgrown(price: Price, regular: Price): boolean {
  const isHourly = price.minutes === 60 && regular.minutes === 60;
  return isHourly && price.amount >= LARGEST_SURCHARGE && price.amount < regular.amount;
}

/** "Per half day" beside a price for a half day needs no length of its own. */
function isRowsOwn({ said }: Term, regular: Price): boolean {
  return Boolean(said.unit?.endsWith("day")) && !said.length && regular.minutes > 60;
}

/** "After-Hours Premium Rate" over a whole rate is that rate, and not an extra. */
function isAtLeastRegular(term: Term, stated: number | null, regular: Price): boolean {
  return hourlyOf({ amount: term.amount(true), minutes: stated ?? regular.minutes }) >= hourlyOf(regular);
}

/** The unit in which a bare number is a likely rise on the regular price: the price's own, or else the hour. */
export function unitOfBareRate(amount: number, regular: Price): number | null {
  const hourly = hourlyOf(regular);
  const fits = (minutes: number): boolean => {
    const risen = hourlyOf({ amount, minutes });
    return risen >= hourly && (hourly === 0 || risen <= MOST_TIMES * hourly);
  };
  return [regular.minutes, 60].find(fits) ?? null;
}

function percentIn(
  { said, inCell, refuse }: Term,
  number: number,
  isMultiplier: boolean,
  note: (message: string) => void,
): Rise {
  const more = (percent: number): Rise =>
    percent < 0 || percent > 100 * MOST_TIMES
      ? refuse("is not a higher price. Write a quarter more as +25% or 1.25x.")
      : { form: "percent", percent: Number(percent.toFixed(4)) };
  if (isMultiplier) return inCell.added ? refuse(complaint) : more(100 * number - 100);
  if (!inCell.percent && number <= 3)
    refuse("could be a multiplier or a share. Write it like +25% or 1.25x.");
  if (said.added) return more(number);
  if (said.ofRegular) return more(number - 100);
  if (number === 100) refuse("could be the same price or twice it. Write +100% or 2x for twice.");
  if (number < 100) return more(number);
  note(
    `${number}% was read as ${number / 100} times the regular price. For that much more, write +${number}%.`,
  );
  return more(number - 100);
}

function hoursOf(
  terms: TermsRow,
  kind: PremiumKind,
  beside: DailyHours[] | null,
  regularHours: DailyHours[] | null,
): DailyHours[] | null {
  const { row } = terms;
  if (kind === "evening" || kind === "night" || kind === "weekend") {
    const column = `${kind} hours` as const;
    const hours =
      row.optional(column, asDailyHours) ?? beside ?? (kind === "weekend" ? wholeDays(6, 7) : null);
    if (!hours && !row.has(column)) {
      row.fail(
        `${kind} rate`,
        `The row does not say when the ${kind} is. Add a column "${column}", or head this one "off-hours rate" if it holds at all times outside the regular hours.`,
      );
    }
    return hours;
  }
  if (beside && !(kind === "off-hours" && regularHours && meets(beside, regularHours))) {
    row.fail(
      `${kind} rate`,
      'These hours are not simply the rest of the regular ones. Give those under "regular hours", or head this column "evening rate".',
    );
  }
  return kind === "saturday" ? wholeDays(6) : kind === "sunday" ? wholeDays(7) : null;
}

/** Whether hours begin and end only where the regular ones end and begin, or at midnight. */
function meets(hours: DailyHours[], regular: DailyHours[]): boolean {
  const edges = (week: DailyHours[]): number[] =>
    week.flatMap((day) => day.hours.flatMap(({ from, to }) => [from, to % MINUTES_PER_DAY]));
  return edges(hours).every((edge) => edge === 0 || edges(regular).includes(edge));
}
