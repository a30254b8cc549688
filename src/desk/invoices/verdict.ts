import { apportion } from "../../domain/bill.ts";
import { arithmeticOf, type Charge, lengthName } from "../../domain/charge.ts";
import type { Item, Verdict } from "../../domain/invoice.ts";
import { sum } from "../../domain/lists.ts";
import type { Cents } from "../../domain/records.ts";
import { capitalized, exactDollars, listed } from "../../domain/wording.ts";
import { flatCharge, REGULAR, sumOf } from "../../engine/office/rules/charge.ts";
import type { Claim } from "./claims.ts";
import type { Line, Pricing } from "./work.ts";

// A reason is read by the manager, and also goes into the note to the agency.

export interface Finding {
  line: Line;
  verdict: Verdict;
  /** For `too-high` and `too-low`, the price of the time billed. Otherwise what is owed. Null if that is not known. */
  expected: Cents | null;
  /** Less than `expected` where a line is both priced wrongly and too long. */
  owed: Cents | null;
  reason: string;
}

/** A vendor rounds a call's seconds its own way. */
const CALL_SLACK_MINUTES = 1;

export function finding(line: Line, verdict: Verdict, expected: Cents | null, reason: string): Finding {
  return { line, verdict, expected, owed: expected, reason };
}

const billedBy = (lines: readonly Line[]): Cents => sum(lines.map(({ amount }) => amount));
const isCredit = ({ item }: Line): boolean => item === "credit";

/** Every line of a claim for which nothing is owed, or nothing is known. A credit only lessens what the others ask. */
export function allOf({ lines, extras }: Claim, verdict: Verdict, reason: string): Finding[] {
  const charged = [...lines, ...extras.filter((line) => !isCredit(line))];
  const credits = extras.filter(isCredit);
  if (verdict === "unchecked" || charged.length === 0)
    return [...charged, ...credits].map((line) => finding(line, "unchecked", null, reason));
  if (billedBy([...charged, ...credits]) === 0)
    return [...charged, ...credits].map((line) =>
      finding(line, "agrees", line.amount, `${reason} Nothing is charged.`),
    );
  return [
    ...charged.map((line, index) => finding(line, verdict, index === 0 ? 0 - billedBy(credits) : 0, reason)),
    ...credits.map((line) =>
      finding(line, "agrees", line.amount, `It is a credit on ${rowOf(charged[0] as Line, line)}.`),
    ),
  ];
}

/** "row 7", or "row 7 of invoice 1042" if that is another than the reader's. */
export function rowOf({ invoice, row }: Line, reader: Line): string {
  return `row ${row}${invoice === reader.invoice ? "" : ` of invoice ${invoice}`}`;
}

/** "2 h × $80.00 + $25.00 trip fee = $185.00" */
function arithmetic(charges: readonly Charge[]): string {
  const terms = charges.map((charge) => {
    const name = charge.name === REGULAR ? "" : ` ${charge.name}`;
    return `${arithmeticOf(charge) ?? exactDollars(charge.amount)}${name}`;
  });
  const isPlain = charges.length === 0 || (charges.length === 1 && charges[0]?.measure === "once");
  return isPlain ? (terms[0] ?? exactDollars(0)) : `${terms.join(" + ")} = ${exactDollars(sumOf(charges))}`;
}

/** To the cent, unless the arithmetic leaves a fraction of one, which an agency may round either way. */
function comesTo(charges: readonly Charge[], amount: Cents): boolean {
  const fractions = charges.filter(
    ({ quantity, price, per, amount: rounded }) => Math.abs((quantity * price) / per - rounded) > 1e-6,
  );
  return Math.abs(sumOf(charges) - amount) <= fractions.length;
}

/** Judges a claim by its contract. Null if neither it nor our record says how long the work took. */
export function priced(claim: Claim, pricings: readonly Pricing[]): Finding[] | null {
  const { work, lines, extras } = claim;
  const isTimed = lines.length > 0 && lines.every(({ minutes }) => minutes !== null);
  const billedMinutes = isTimed ? sum(lines.map(({ minutes }) => minutes ?? 0)) : null;
  const readings = pricings.flatMap((pricing) => {
    const late = work && work.fee > 0 ? [flatCharge("cancellation fee", work.fee)] : [];
    if (work?.lapse) return { pricing: () => late, minutes: 0 };
    const withFee: Pricing = (minutes) => [...pricing(minutes), ...late];
    // An agency may waive the fee for hours that were cut late.
    const ways = late.length === 0 ? [pricing] : [withFee, pricing];
    return ways.flatMap((way) =>
      lengthsOf(claim, billedMinutes).map((minutes) => ({ pricing: way, minutes })),
    );
  });
  const all = [...lines, ...extras];
  const whole = readings.find(({ pricing, minutes }) => comesTo(pricing(minutes), billedBy(all)));
  const alone = readings.find(({ pricing, minutes }) => comesTo(pricing(minutes), billedBy(lines)));
  const reading = whole ?? alone ?? readings[0];
  if (!reading) return null;

  const { pricing, minutes } = reading;
  const charges = pricing(minutes);
  const subject = work ? `${work.name}${work.lapse ? ` ${work.lapse}, so it` : ""}` : "the call";
  const contract = `${capitalized(subject)} comes to ${arithmetic(charges)}`;
  const recorded = work && !work.lapse ? work.minutes : null;
  const slack = work?.remote ? CALL_SLACK_MINUTES : 0;
  const isLonger = recorded !== null && sumOf(charges) > sumOf(pricing(recorded + slack));
  if (whole && !isLonger) {
    const together = all.length > 1 ? ", over all of its lines" : "";
    return all.map((line) => finding(line, "agrees", line.amount, `${contract}${together}.`));
  }

  const fees = whole
    ? extras.map((line) => finding(line, "agrees", line.amount, `It is part of ${subject}.`))
    : judgeExtras(claim, charges, alone !== undefined, contract);
  if (lines.length === 0) return fees;
  const expected = sumOf(charges) - sum(fees.map((fee) => fee.expected ?? 0));
  const excess = isLonger ? sumOf(charges) - sumOf(pricing(recorded)) : 0;
  const record = isLonger
    ? `It bills ${lengthName(minutes)}, but we ${recorded === work?.orderedMinutes ? "ordered" : "recorded"} ${lengthName(recorded)} for ${work?.name}, which comes to ${arithmetic(pricing(recorded))}.`
    : "";
  if (whole || alone || comesTo(charges, billedBy(lines) + sumOf(charges) - expected)) {
    const last = lines.at(-1);
    const credited = billedBy(extras.filter(isCredit));
    const own = lines.map((line) =>
      isLonger && line === last
        ? finding(
            line,
            "longer",
            Math.min(line.amount, line.amount - excess - (whole ? 0 : credited)),
            record,
          )
        : finding(line, "agrees", line.amount, `${contract}.`),
    );
    return [...own, ...fees];
  }

  const over = billedBy(lines) - expected;
  const others = fees.filter((fee) => fee.expected !== 0).map(({ line }) => rowOf(line, lines[0] as Line));
  const reason = [
    `${contract}${others.length > 0 ? `, counting ${listed(others)}` : ""}.`,
    `${lines.length > 1 ? "Its lines are" : "The line is"} ${exactDollars(Math.abs(over))} ${over > 0 ? "over" : "under"} that.`,
    record,
  ];
  const weights = lines.map(({ amount }) => amount);
  const [shares, owed] = [expected, expected - excess].map((amount) => apportion(amount, weights));
  const own = lines.map((line, index) => ({
    ...finding(line, over > 0 ? "too-high" : "too-low", shares?.[index] ?? 0, reason.join(" ").trim()),
    owed: owed?.[index] ?? 0,
  }));
  return [...own, ...fees];
}

/** The lengths for which a claim could rightly be priced, the one that it states first. */
function lengthsOf({ work, extras }: Claim, billed: number | null): number[] {
  const [recorded, ordered] = [work?.minutes ?? null, work?.orderedMinutes ?? null];
  if (billed === null) return [recorded, ordered].filter((minutes) => minutes !== null);
  // A credit may take back the time that we have no record of.
  const credited = extras.some(isCredit) && recorded !== null && recorded < billed ? [recorded] : [];
  if (ordered === null) return [billed, Math.ceil(billed), ...credited];
  // An agency that shows the time worked still bills the hours that were ordered.
  return billed < ordered && ordered <= (recorded ?? 0) ? [billed, ordered] : [billed, ...credited];
}

const TRAVEL = ["trip fee", "mileage", "travel time"];
/** The contract's fees that each kind of line could be, the likeliest first. */
const FEE_NAMES: Partial<Record<Item, string[]>> = {
  mileage: ["mileage", "trip fee"],
  travel: ["travel time", "trip fee", "mileage"],
  parking: ["parking"],
  fee: ["service fee", "trip fee"],
  cancellation: ["cancellation fee"],
};
const FEES = [...TRAVEL, "parking", "service fee", "cancellation fee"];
const NO_PREMIUM = [REGULAR, "minimum charge", "extra time", "fixed cost", "fee", ...FEES];

/** Pairs each fee's line with a fee of the contract. With `isPaid`, the lines for the time have them all already. */
function judgeExtras(
  { lines, extras }: Claim,
  charges: Charge[],
  isPaid: boolean,
  contract: string,
): Finding[] {
  const unclaimed = isPaid ? [] : charges.filter(({ name }) => FEES.includes(name) || name === "fee");
  const claimed = new Map<Line, Charge>();
  const pair = (fits: (line: Line, fee: Charge) => boolean): void => {
    for (const line of extras.filter((each) => !claimed.has(each) && !isCredit(each))) {
      const index = unclaimed.findIndex((fee) => fits(line, fee));
      if (index >= 0) claimed.set(line, unclaimed.splice(index, 1)[0] as Charge);
    }
  };
  const isNamed = ({ item }: Line, { name }: Charge): boolean => FEE_NAMES[item]?.includes(name) ?? false;
  pair((line, fee) => isNamed(line, fee) && comesTo([fee], line.amount));
  pair((line, fee) => comesTo([fee], line.amount));
  pair(isNamed);

  const hasPremium = !isPaid && charges.some(({ name }) => !NO_PREMIUM.includes(name));
  let room = sumOf(charges) - sumOf([...claimed.values()]) - billedBy(lines);
  return extras.map((line, index) => {
    const { item, amount } = line;
    const fee = claimed.get(line);
    if (isCredit(line) || amount === 0)
      return finding(line, "agrees", amount, `${contract}. This line adds nothing to that.`);
    if (fee) {
      const verdict = comesTo([fee], amount) ? "agrees" : amount > fee.amount ? "too-high" : "too-low";
      return finding(
        line,
        verdict,
        verdict === "agrees" ? amount : fee.amount,
        `The contract has ${arithmetic([fee])}.`,
      );
    }
    const twin = extras.slice(0, index).find((other) => other.item === item && other.amount === amount);
    if (twin) return finding(line, "duplicate", 0, `The same fee is in ${rowOf(twin, line)}.`);
    if (item === "premium" && hasPremium && room > 0) {
      const expected = Math.min(room, amount);
      room -= expected;
      return finding(
        line,
        expected === amount ? "agrees" : "too-high",
        expected,
        `${contract}, with its premium.`,
      );
    }
    const why =
      isPaid && lines[0]
        ? `which ${rowOf(lines[0], line)} has billed in full`
        : `with no such ${item === "premium" ? item : "fee"}`;
    return finding(line, "too-high", 0, `${contract}, ${why}.`);
  });
}
