import { attempt } from "../../domain/errors.ts";
import { parseDuration } from "../../domain/parse/duration.ts";
import { parseNumber } from "../../domain/parse/number.ts";
import { Unreadable } from "../../domain/parse/text.ts";
import { hourlyOf, isBlock, type Price, type Rate } from "../../domain/rate.ts";
import type { DailyHours } from "../../domain/records.ts";
import { MINUTES_PER_DAY } from "../../domain/time.ts";
import { exactDollars, minutes as inMinutes } from "../../domain/wording.ts";
import { asMinutes } from "../lengths.ts";
import { USUAL_HOURLY_RATE, USUAL_PAID_MINUTES, USUAL_PER_MINUTE } from "../tables/usual.ts";
import type { Column } from "./headings.ts";
import { isTimeUnit, type Length, minutesIn, type Said, saidIn, UNIT_MINUTES } from "./phrases.ts";
import type { Form, Term, TermsRow } from "./terms-row.ts";

const PRICE_COLUMNS = ["hourly rate", "per minute", "price"] as const;
const PRICE: Form = {
  facts: ["number", "money", "rate", "fee", "unit", "length", "block", "minimum", "hours"],
  complaint: "is not a price. Write it like 60, $1.10 per minute, or $220 per 4 hours.",
};
const CHARGE: Form = {
  facts: ["number", "money", "rate", "fee", "unit", "length", "block", "minimum"],
  complaint:
    "is not a minimum charge beside a price by the hour or the minute. Write it like $130 for 2 hours.",
};
const LENGTH: Form = {
  facts: ["number", "unit", "length", "block", "minimum"],
  complaint: "is not a length of time. Write it like 2 hours or 15 minutes.",
};
const NO_UNIT = "is not a unit of time. Write per hour, per minute, or a length such as half day (4 hours).";
/** A longer minimum for a call is a number of minutes under a heading in hours. */
const LONGEST_CALL_MINIMUM = 240;
/** A higher price with no unit may be for a half day. */
const DEAREST_USUAL_HOUR = 150_00;

export interface Pricing
  extends Pick<Rate, "price" | "minimumMinutes" | "minimumCharge" | "incrementMinutes"> {
  /** The hours that are written beside the price. */
  hours: DailyHours[] | null;
}

/** A row's regular price, and how its time is counted. Null if a problem has been reported. */
export function readPricing(terms: TermsRow, mode: Rate["mode"] | null): Pricing | null {
  const { row } = terms;
  const minimum = readLength(terms, "minimum minutes");
  const prices = PRICE_COLUMNS.flatMap(
    (column) => terms.read(column, PRICE, (term) => priceIn(terms, column, term, mode)) ?? [],
  );
  if (!PRICE_COLUMNS.some((column) => terms.has(column)))
    row.fail("hourly rate", 'This rate has no price. Fill in "hourly rate" or "per minute".');
  // A spreadsheet may hold 0 for the price that does not apply.
  const [chosen = prices[0], second] = prices.filter(({ price }) => price.amount > 0);
  if (chosen && second) {
    const [one, other] = [chosen, second].map(({ column }) => `"${row.heading(column)}"`);
    row.fail(second.column, `This rate has two prices. Keep either ${one} or ${other}.`);
  }
  const incrementMinutes = readLength(terms, "increment minutes") || null;
  if (!chosen) return null;

  const { column, price, said } = chosen;
  const beside = said.minimum ? minutesIn(said.minimum) : null;
  if (beside !== null && minimum !== null && beside !== minimum)
    row.fail("minimum minutes", "The price gives another minimum. Keep only one.");
  const { minimumMinutes, minimumCharge } = readMinimumCharge(terms, price, minimum ?? beside);
  if (price.minutes === 1) row.doubt(column, price.amount, USUAL_PER_MINUTE, exactDollars);
  else row.doubt(column, hourlyOf(price), USUAL_HOURLY_RATE, exactDollars);
  if (mode === "on-site") row.doubt("minimum minutes", minimumMinutes, USUAL_PAID_MINUTES, inMinutes);
  else if (mode && (minimumMinutes ?? 0) > LONGEST_CALL_MINIMUM)
    row.fail("minimum minutes", "That is over 4 hours for every call. Give its unit, like 10 minutes.");
  else row.doubt("minimum minutes", minimumMinutes, [1, 60], inMinutes);
  return { price, minimumMinutes, minimumCharge, incrementMinutes, hours: said.hours ?? null };
}

/** A charge for the first stretch of time. With no length, it is the least that is billed. */
function readMinimumCharge(
  terms: TermsRow,
  price: Price,
  minimum: number | null,
): Pick<Rate, "minimumMinutes" | "minimumCharge"> {
  const found = terms.read("minimum charge", CHARGE, ({ said, amount, refuse }) => {
    const length = said.block ?? said.length ?? said.minimum;
    const stated = length ? minutesIn(length) : said.unit === "hour" ? 60 : null;
    if (stated !== null && minimum && stated !== minimum)
      refuse("is for another length than the minimum. Keep one.");
    const atPrice = (amount() * price.minutes) / price.amount;
    const minutes = stated ?? (minimum || Math.floor(atPrice + 1e-9));
    if (!(minutes > 0 && minutes <= MINUTES_PER_DAY) || isBlock(price))
      return amount() === 0 ? null : refuse(CHARGE.complaint);
    if (stated === null && !minimum && Math.abs(atPrice - minutes) > 1e-6)
      refuse('does not say how much time it pays for. Give that under "minimum minutes".');
    return { minimumMinutes: minutes, minimumCharge: Math.abs(atPrice - minutes) < 1e-6 ? null : amount() };
  });
  return found ?? { minimumMinutes: minimum, minimumCharge: null };
}

function priceIn(
  terms: TermsRow,
  column: (typeof PRICE_COLUMNS)[number],
  term: Term,
  mode: Rate["mode"] | null,
): { column: Column; price: Price; said: Said } | null {
  const { row } = terms;
  const { said } = term;
  if (term.amount(true) === 0) return { column, price: { amount: 0, minutes: 60 }, said };
  const beside = row.optional("unit", (cell) =>
    minutesPricedIn(saidIn(String(cell), ["unit", "length", "block", "rate"], NO_UNIT), (why) => {
      throw new Unreadable(String(cell), why);
    }),
  );
  if (row.has("unit") && beside === null) return row.fail("unit", "Give the unit of the price.");
  const isSettled = beside !== null && (said.unit === "day" || said.unit === "half day") && beside > 60;
  const own =
    (isSettled && !said.length ? beside : minutesPricedIn(said, term.refuse)) ??
    { "hourly rate": 60, "per minute": 1, price: null }[column];
  if (own !== null && beside !== null && own !== beside) {
    term.refuse(
      `has another unit than "${row.heading("unit")}" gives. Head this column "price", or that one "billing increment" if it is the step to which time is rounded.`,
    );
  }
  const minutes = own ?? beside ?? likelyUnit(terms, term, mode);
  return { column, price: { amount: term.amount(minutes === 1), minutes }, said };
}

/** The minutes that a price pays for. Null if it does not say. */
export function minutesPricedIn({ unit, length, block }: Said, refuse: Term["refuse"]): number | null {
  const stated = block ?? length;
  if (block && length) refuse("has two lengths. Keep the one that the price pays for.");
  if (unit === "hour" || unit === "minute")
    return stated ? refuse("has two units. Keep the one that the price pays for.") : UNIT_MINUTES[unit];
  if (unit === "mile" || unit === "second" || unit === "week") refuse(NO_UNIT);
  if (!stated)
    return unit ? refuse(`does not say how long a ${unit} is. Write it like "per ${unit} (4 hours)".`) : null;
  const minutes = minutesIn(stated);
  return Number.isInteger(minutes) && minutes > 0 && minutes < MINUTES_PER_DAY ? minutes : refuse(NO_UNIT);
}

/** No hour costs what a minute does, so the size of a price with no unit can settle it. */
function likelyUnit({ row }: TermsRow, term: Term, mode: Rate["mode"] | null): number {
  const amount = term.amount(true);
  const [byMinute, byHour] = [amount < USUAL_HOURLY_RATE[0], amount > USUAL_PER_MINUTE[1]];
  if (mode === "on-site" ? byMinute : !byMinute && !byHour)
    term.refuse('does not say what it pays for. Write it like $60/hr or $1.10/min, or add a "unit" column.');
  if (mode !== "on-site" || amount > DEAREST_USUAL_HOUR)
    row.note(`the price has no unit, so it was read as by the ${byMinute ? "minute" : "hour"}.`);
  return byMinute ? 1 : 60;
}

/** Whole minutes, in the unit of the cell or else of the heading. */
export function readLength(terms: TermsRow, column: Column): number | null {
  const { row } = terms;
  if (!terms.isReadable(column, LENGTH)) return null;
  const text = String(row.cell(column));
  if (attempt(() => parseDuration(text)) === null) {
    return terms.read(column, LENGTH, ({ inCell, refuse }) => {
      const { number, unit, ...lengths } = inCell;
      const stated = [
        ...(Object.values(lengths) as Length[]),
        ...(isTimeUnit(unit) ? [{ count: 1, unit }] : []),
      ];
      const minutes = stated[0] && stated.length === 1 && !number ? minutesIn(stated[0]) : Infinity;
      return minutes > MINUTES_PER_DAY ? refuse(LENGTH.complaint) : Math.round(minutes);
    });
  }
  // A bare "Minimum" could be hours, minutes or dollars, and an increment of 0.25 is not in minutes.
  const count = attempt(() => parseNumber(text)) ?? 0;
  const { unit } = terms.heading(column).said;
  const isUnclear = unit
    ? unit !== "hour" && unit !== "minute" && unit !== "second"
    : count < 1 || /^\W*min(imum)?\W*$/i.test(row.heading(column));
  return count > 0 && isUnclear
    ? row.fail(
        column,
        `"${text}" has no unit. Write it like 2 hours, or name the unit in the heading, like "Minimum Hours".`,
      )
    : row.optional(column, asMinutes(row, column));
}
