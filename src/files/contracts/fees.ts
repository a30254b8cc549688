import { parseNumber } from "../../domain/parse/number.ts";
import { type Fee, FLAT_FEES, hourlyOf, type Price } from "../../domain/rate.ts";
import type { Cents } from "../../domain/records.ts";
import type { Column } from "./headings.ts";
import { readLength } from "./price.ts";
import type { Form, Term, TermsRow } from "./terms-row.ts";

const FEE: Form = {
  facts: ["number", "money", "rate", "fee", "unit", "added", "percent", "ofRegular"],
  complaint: "is not a fee. Write it like $25, $0.70 per mile or $30 per hour.",
};
const MILES: Form = { facts: ["number", "unit"], complaint: "is not a distance. Write the miles, like 40." };
/** More than this for a mile is a distance or a flat fee. */
const DEAREST_MILE = 500;

type Basis = "booking" | "mile" | "hour";

/** What each column is charged for, unless its heading or its cell says otherwise. */
const USUAL_BASIS = { "trip fee": "booking", "mileage rate": "mile", "travel rate": "hour" } as const;

export function readFees(terms: TermsRow, regular: Price): Fee[] {
  const { row } = terms;
  const travel = new Map<Basis, { column: Column; amount: Cents }>();
  for (const [column, usual] of Object.entries(USUAL_BASIS) as [Column, Basis][]) {
    const charge = terms.read(column, FEE, (term) => travelIn(term, usual, regular));
    if (!charge) continue;
    const other = travel.get(charge.basis);
    if (other?.amount) row.fail(column, `"${row.heading(other.column)}" already charges for this. Keep one.`);
    travel.set(charge.basis, { column, amount: charge.amount });
  }

  const fees = FLAT_FEES.flatMap((kind): Fee | [] => {
    const amount = kind === "trip fee" ? travel.get("booking")?.amount : terms.read(kind, FEE, flatIn);
    return typeof amount === "number" ? { kind, amount } : [];
  });
  const miles = terms.read("miles", MILES, ({ inCell: { number, unit = "mile" }, refuse }) =>
    number !== undefined && unit === "mile" ? parseNumber(number) : refuse(MILES.complaint),
  );
  const minutes = readLength(terms, "travel minutes");
  const [byMile, byHour] = [travel.get("mile"), travel.get("hour")];
  if (byMile?.amount && !terms.has("miles"))
    row.fail(
      byMile.column,
      'Mileage cannot be priced without a distance. Give the usual round trip under "miles".',
    );
  if (byHour?.amount && !terms.has("travel minutes"))
    row.fail(
      byHour.column,
      'Travel time cannot be priced without its length. Give the usual round trip under "travel minutes".',
    );
  if (minutes && !byHour && !row.has("travel rate"))
    row.fail("travel minutes", 'Travel time has no price. Give it under "travel rate", or 0 if it is free.');
  if (byMile && miles !== null) fees.push({ kind: "mileage", perMile: byMile.amount, miles });
  if (byHour && minutes !== null) fees.push({ kind: "travel time", hourly: byHour.amount, minutes });
  return fees;
}

function travelIn(term: Term, usual: Basis, regular: Price): { basis: Basis; amount: Cents } {
  const { said, inCell, refuse } = term;
  const { unit = usual } = said;
  if (said.percent || said.ofRegular) {
    if (!said.percent || inCell.money || unit !== "hour") refuse(FEE.complaint);
    return { basis: "hour", amount: (hourlyOf(regular) * parseNumber(inCell.number ?? "")) / 100 };
  }
  if (unit === "minute") return { basis: "hour", amount: 60 * term.amount(true) };
  if (unit !== "booking" && unit !== "mile" && unit !== "hour") return refuse(FEE.complaint);
  const amount = term.amount(unit === "mile");
  if (unit === "mile" && amount > DEAREST_MILE)
    refuse(
      'is too much for a mile. Write it like $0.70, and put a distance under "miles" or a flat sum under "trip fee".',
    );
  if (unit === "booking" && !said.unit && amount > 0 && amount < 200)
    refuse("is very little for a trip. Write it like $0.70 per mile, or $1.50 per trip.");
  return { basis: unit, amount };
}

function flatIn(term: Term): Cents {
  const { unit = "booking", percent, ofRegular } = term.said;
  return unit === "booking" && !percent && !ofRegular
    ? term.amount()
    : term.refuse("is not a flat fee. Write what one booking is charged, like $12.");
}
