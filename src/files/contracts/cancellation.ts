import { isDeepStrictEqual } from "node:util";
import type { CancelCharge, CancelTerm, NoticePeriod } from "../../domain/rate.ts";
import { asPercent } from "../cells.ts";
import { likeAClock, NOTICE, noticeIn, noticeOf } from "./notice.ts";
import { minutesIn } from "./phrases.ts";
import type { Form, Term, TermsRow } from "./terms-row.ts";

export const CANCEL_COLUMNS = ["cancel hours", "cancel percent"] as const;
type Column = (typeof CANCEL_COLUMNS)[number];

const CANCELLATION: Form = {
  facts: [...NOTICE.facts, "percent", "money", "fee", "rate", "minimum", "tier"],
  complaint:
    "is not a term of cancellation. Write it like 24 hours, $50 within 1 business day, or 50% within 48 hours; 100% within 24 hours.",
  between: /;|, | then /,
};
const IN_FULL: CancelCharge = { form: "percent", percent: 100 };

interface Part {
  notice: NoticePeriod | null;
  charge: CancelCharge | null;
}

/** A notice and its charge may stand together or in a column each, and a row may have several such pairs. */
export function readCancellation(terms: TermsRow): CancelTerm[] {
  const parts = CANCEL_COLUMNS.flatMap((column) =>
    terms.apart(column).flatMap((own): Part[] => {
      const notice = column === "cancel hours" && likeAClock(own, column);
      return notice
        ? [{ notice, charge: null }]
        : own.readAll(column, CANCELLATION, (term) => partIn(own, column, term));
    }),
  );
  const whole = parts.flatMap(({ notice, charge }) => (notice && charge ? { notice, charge } : []));
  const [notice, otherNotice] = parts.flatMap((part) => (part.charge ? [] : (part.notice ?? [])));
  const [charge, otherCharge] = parts.flatMap((part) => (part.notice ? [] : (part.charge ?? [])));
  const isRepeated = !charge && whole.some((term) => isDeepStrictEqual(term.notice, notice));
  if (otherNotice || otherCharge || (whole.length > 0 && (notice ?? charge) && !isRepeated)) {
    terms.row.fail(
      "cancel percent",
      "It is not clear which charge goes with which notice. Write them in pairs, like 50% within 48 hours; 100% within 24 hours.",
    );
  } else if (charge && !notice && !terms.has("cancel hours")) terms.lacks("cancel percent", "cancel hours");
  return notice && whole.length === 0 ? [{ notice, charge: charge ?? IN_FULL }] : whole;
}

function partIn(terms: TermsRow, column: Column, term: Term): Part {
  const { said, inCell, inHeading, refuse } = term;
  const charge = chargeIn(column, term);
  if (!charge) {
    if (said.tier || inCell.percent || inCell.money) refuse(CANCELLATION.complaint);
    return { notice: noticeIn(terms, column, term), charge };
  }
  const stated =
    inCell.within ?? (charge.form === "time" ? null : inCell.length) ?? inHeading.within ?? inHeading.length;
  return { notice: stated ? noticeOf(stated, term) : null, charge };
}

function chargeIn(column: Column, term: Term): CancelCharge | null {
  const { inCell, inHeading, refuse } = term;
  const isCharge = column === "cancel percent";
  // "2 hours" under "Cancellation Fee" is what is owed, and not the notice.
  const owed =
    inCell.minimum ??
    (inCell.number === undefined && (inHeading.fee || inCell.within) ? inCell.length : undefined);
  if (owed)
    return inCell.number === undefined
      ? { form: "time", minutes: minutesIn(owed) }
      : refuse(CANCELLATION.complaint);
  if (inCell.number === undefined) return isCharge && !inCell.within ? refuse(CANCELLATION.complaint) : null;

  const { percent, money } = inCell.percent || inCell.money ? inCell : inHeading;
  if (!percent && !money && !isCharge) return null;
  if ((percent && money) || (inCell.unit && inCell.unit !== "booking")) refuse(CANCELLATION.complaint);
  if (money) return { form: "fee", amount: term.amount() };
  if (!percent && (inHeading.fee || inHeading.rate))
    refuse("could be dollars, hours or a share of the bill. Write it like $50, 2 hours or 50%.");
  return { form: "percent", percent: asPercent(`${inCell.number}${inCell.percent ? "%" : ""}`) };
}
