import { DateTime } from "luxon";
import { lengthName } from "../../domain/charge.ts";
import { type InvoiceLine, VERDICT_NAMES, type Verdict } from "../../domain/invoice.ts";
import { languageName } from "../../domain/language.ts";
import { groupBy, sum } from "../../domain/lists.ts";
import type { Period } from "../../domain/period.ts";
import { formatClockTime } from "../../domain/time.ts";
import { count, exactDollars, listed, shortDayName, timeName } from "../../domain/wording.ts";
import { type CheckedLine, isWrong, type UnbilledBooking } from "./check.ts";
import type { InvoiceReview, InvoiceSummary } from "./review.ts";

// The words that the terminal, Slack and the note to an agency share.

export function summaryOf({ invoices, lines }: InvoiceReview): string {
  if (invoices.length === 0) return "No invoice has been imported for those days.";
  const billed = exactDollars(sum(lines.map((line) => line.billed)));
  const wrong = lines.filter((line) => isWrong(line) && line.overbilled > 0);
  const over = exactDollars(sum(wrong.map(({ overbilled }) => overbilled)));
  const unchecked = lines.filter(({ verdict }) => verdict === "unchecked");
  return [
    `${count(invoices.length, "invoice bills", "invoices bill")} ${billed} in ${count(lines.length, "line")}.`,
    wrong.length > 0
      ? `${count(wrong.length, "line asks", "lines ask")} for ${over} too much.`
      : "I found no line that asks too much.",
    unchecked.length > 0 &&
      `${count(unchecked.length, "line")}, for ${exactDollars(sum(unchecked.map((line) => line.billed)))}, could not be checked.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** "40 accepted and 3 disputed.", or nothing. */
export function describeStanding(lines: readonly CheckedLine[]): string {
  const counts = (["accepted", "disputed", null] as const).flatMap((decision) => {
    const { length } = lines.filter((line) => line.decision === decision);
    return length > 0 ? `${length.toLocaleString("en-US")} ${decision ?? "open"}` : [];
  });
  return lines.some(({ decision }) => decision) ? `${listed(counts)}.` : "";
}

export function describeNotBilled(bookings: readonly UnbilledBooking[]): string {
  const expected = exactDollars(sum(bookings.map((booking) => booking.expected)));
  return `${count(bookings.length, "booking has", "bookings have")} not been billed yet, for ${expected}.`;
}

export function describeUnbilled(
  { id, date, agency, language, start, expected }: UnbilledBooking,
  zone: string,
): string {
  return `${id}, ${shortDayName(date)} ${timeName(start, zone)}, ${languageName(language)}, ${agency}: ${exactDollars(expected)}`;
}

/** "Jan 12 10:00, Somali, 2 h, B0112-1" */
export function describeLine({ date, time, language, minutes, item, mode, booking }: InvoiceLine): string {
  return [
    `${shortDayName(date)}${time === null ? "" : ` ${formatClockTime(time)}`}`,
    language && languageName(language),
    mode !== "on-site" && mode,
    item !== "interpreting" && item,
    minutes !== null && lengthName(minutes),
    booking,
  ]
    .filter(Boolean)
    .join(", ");
}

/** "3 too high, 1 billed twice, 40 agree" */
export function describeVerdicts(lines: readonly CheckedLine[]): string {
  const counts = groupBy(lines, ({ verdict }) => verdict);
  return (Object.keys(VERDICT_NAMES) as Verdict[])
    .flatMap((verdict) => {
      const name = VERDICT_NAMES[verdict];
      const number = counts.get(verdict)?.length;
      return number ? count(number, name, verdict === "agrees" ? "agree" : name) : [];
    })
    .join(", ");
}

export function describeWrongTotal({ row, stated, summed }: InvoiceSummary["wrongTotals"][number]): string {
  return `The total in row ${row} is ${exactDollars(stated)}, but its lines add up to ${exactDollars(summed)}.`;
}

/** "January 2027" */
export function describeDays({ from, to }: Period): string {
  const [first, last] = [from, to].map((day) =>
    DateTime.fromISO(day, { locale: "en-US" }).toFormat("LLLL yyyy"),
  );
  return from === to ? shortDayName(from) : first === last ? String(first) : `${first} to ${last}`;
}
