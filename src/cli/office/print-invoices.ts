import type { CheckedLine } from "../../desk/invoices/check.ts";
import {
  type InvoiceReview,
  type InvoiceSummary,
  isReadyToAccept,
  isReadyToDispute,
  worthALook,
} from "../../desk/invoices/review.ts";
import {
  describeDays,
  describeLine,
  describeNotBilled,
  describeStanding,
  describeUnbilled,
  describeVerdicts,
  describeWrongTotal,
  summaryOf,
} from "../../desk/invoices/wording.ts";
import { VERDICT_NAMES } from "../../domain/invoice.ts";
import type { Cents } from "../../domain/records.ts";
import { formatClockTime, stamp } from "../../domain/time.ts";
import { count, exactDollars } from "../../domain/wording.ts";
import { wrapped } from "../layout.ts";

const MOST_LINES = 15;

const dollars = (amount: Cents): number => amount / 100;

// Outside scripts rely on these shapes: add to them, and never rename.

export function lineJson(line: CheckedLine): object {
  const {
    invoice,
    row,
    verdict,
    billed,
    expected,
    reason,
    doubt,
    agency,
    date,
    time,
    minutes,
    language,
    mode,
    item,
  } = line;
  return {
    invoice,
    row,
    verdict,
    billed: dollars(billed),
    expected: expected === null ? null : dollars(expected),
    reason: doubt ? `${reason} The match is doubtful. ${doubt}` : reason,
    doubtful: doubt !== null,
    agency,
    date,
    time: time === null ? null : formatClockTime(time),
    minutes,
    language,
    mode,
    item,
    booking: line.match.booking,
    overbilled: dollars(line.overbilled),
    decision: line.decision,
  };
}

export function reviewJson({ from, to, invoices, lines, notBilled }: InvoiceReview, zone: string): object {
  return {
    from,
    to,
    invoices: invoices.map(({ agency, number, lines: own, billed, overbilled, wrongTotals }) => ({
      agency,
      invoice: number,
      lines: own.length,
      billed: dollars(billed),
      overbilled: dollars(overbilled),
      wrongTotals: wrongTotals.map(({ row, stated, summed }) => ({
        row,
        stated: dollars(stated),
        summed: dollars(summed),
      })),
    })),
    lines: lines.map(lineJson),
    notBilled: notBilled.map((booking) => ({
      ...booking,
      start: stamp(booking.start, zone),
      expected: dollars(booking.expected),
    })),
  };
}

export function describeReview(review: InvoiceReview, zone: string, showsAll: boolean): string[] {
  const { invoices, notBilled } = review;
  const some = <T>(items: T[], describe: (item: T) => string[]): string[] => [
    ...items.slice(0, showsAll ? undefined : MOST_LINES).flatMap(describe),
    ...(!showsAll && items.length > MOST_LINES
      ? [`  And ${items.length - MOST_LINES} more. Add --all to see them.`]
      : []),
  ];
  return [
    `Invoices for ${describeDays(review)}`,
    "",
    wrapped(summaryOf(review)),
    ...invoices.flatMap((invoice) => [
      "",
      ...describeInvoice(invoice),
      ...some(showsAll ? invoice.lines : worthALook(invoice.lines), describeChecked),
    ]),
    ...(notBilled.length > 0
      ? [
          "",
          describeNotBilled(notBilled),
          ...some(notBilled, (booking) => [`  ${describeUnbilled(booking, zone)}`]),
        ]
      : []),
  ];
}

export function nextSteps(review: InvoiceReview): string[] {
  const { invoices, lines } = review;
  const [agreeing, wrong] = [isReadyToAccept, isReadyToDispute].map(
    (isReady) => lines.filter(isReady).length,
  );
  const month =
    review.from.slice(0, 7) === review.to.slice(0, 7) ? ` --month ${review.from.slice(0, 7)}` : "";
  const next = [
    invoices.length === 0 && "To check one, run: interpreter-desk import invoices FILE",
    agreeing &&
      `To accept ${count(agreeing, "line that agrees", "lines that agree")}: interpreter-desk invoices accept all${month}`,
    wrong &&
      `To dispute ${count(wrong, "line that asks", "lines that ask")} too much: interpreter-desk invoices dispute all${month}`,
    worthALook(lines).some(({ decision }) => !decision) &&
      "For one line: interpreter-desk invoices accept|dispute INVOICE ROW",
  ].filter((text) => typeof text === "string");
  return next.length > 0 ? ["", ...next] : [];
}

function describeInvoice({ agency, number, lines, billed, wrongTotals }: InvoiceSummary): string[] {
  return [
    `${agency}, invoice ${number}: ${count(lines.length, "line")}, ${exactDollars(billed)}`,
    indented(`${describeVerdicts(lines)}. ${describeStanding(lines)}`.trim(), 2),
    ...wrongTotals.map((total) => indented(describeWrongTotal(total), 2)),
  ];
}

function describeChecked(line: CheckedLine): string[] {
  const { row, verdict, billed, reason, doubt, decision } = line;
  return [
    `  Row ${row}, ${VERDICT_NAMES[verdict]}${decision ? ` (${decision})` : ""}: ${exactDollars(billed)} for ${describeLine(line)}`,
    indented(doubt ? `${reason} The match is doubtful. ${doubt}` : reason, 6),
  ];
}

function indented(text: string, spaces: number): string {
  return wrapped(text, 96 - spaces).replace(/^/gm, " ".repeat(spaces));
}
