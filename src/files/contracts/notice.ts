import { isDeepStrictEqual } from "node:util";
import { attempt } from "../../domain/errors.ts";
import { parseDuration } from "../../domain/parse/duration.ts";
import { parseNumber } from "../../domain/parse/number.ts";
import type { NoticePeriod } from "../../domain/rate.ts";
import { MINUTES_PER_DAY } from "../../domain/time.ts";
import type { Column } from "./headings.ts";
import { isTimeUnit, type Length, minutesIn } from "./phrases.ts";
import type { Form, Term, TermsRow } from "./terms-row.ts";

export const NOTICE: Form = {
  facts: ["number", "unit", "length", "within", "business"],
  complaint: "is not an amount of notice. Write it like 24 hours, 2 days or 2 business days.",
};
const LONGEST_NOTICE = 60 * MINUTES_PER_DAY;

/** The notice below which a booking is on short notice. It may stand `beside` the rate too, if the two agree. */
export function readNotice(terms: TermsRow, beside: NoticePeriod | null): NoticePeriod | null {
  const column = "notice hours";
  const own =
    likeAClock(terms, column) ?? terms.read(column, NOTICE, (term) => noticeIn(terms, column, term));
  if (own && beside && !isDeepStrictEqual(own, beside))
    terms.row.fail(column, "The row gives another notice beside the short-notice rate. Keep only one.");
  return own ?? beside;
}

export function noticeOf(length: Length, { said, inHeading, refuse }: Term): NoticePeriod {
  const minutes = Math.round(minutesIn(length));
  if (minutes > LONGEST_NOTICE) refuse("is over 60 days of notice. Check its unit.");
  if (!said.business) return { minutes, counted: "clock" };
  // 48 hours under "business days" could be two of them, or six.
  if (length.unit === "week" || (inHeading.business && inHeading.unit && inHeading.unit !== length.unit))
    refuse(
      "is in another unit than its heading. Write it like 2 business days, under a heading with no unit.",
    );
  return { minutes, counted: length.unit === "day" ? "business days" : "business hours" };
}

export function noticeIn({ row }: TermsRow, column: Column, term: Term): NoticePeriod {
  const { said, inCell, refuse } = term;
  const { number, within, length } = inCell;
  if ([number, within, length].filter((part) => part !== undefined).length !== 1) refuse(NOTICE.complaint);
  const stated = within ?? length;
  if (stated) return inCell.unit ? refuse(NOTICE.complaint) : noticeOf(stated, term);
  const [count, unit] = [parseNumber(number ?? ""), said.unit ?? "hour"];
  if (!said.unit && count > 0 && count < 8)
    row.note(
      `the number under "${column}" has no unit, so it was read as hours. For days, write "${count} days".`,
    );
  return isTimeUnit(unit) ? noticeOf({ count, unit }, term) : refuse(NOTICE.complaint);
}

/** 24:00 and 1h 30m are read as any other length is. */
export function likeAClock(terms: TermsRow, column: Column): NoticePeriod | null {
  const text = String(terms.row.cell(column));
  const minutes = /:|\d ?h.*\d/i.test(text) ? attempt(() => parseDuration(text)) : null;
  const counted = terms.heading(column).said.business ? "business hours" : "clock";
  return minutes === null ? null : { minutes: Math.round(minutes), counted };
}
