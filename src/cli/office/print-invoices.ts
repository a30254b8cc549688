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
import { count, exactDollars } from "../../domain/wording.ts";
import { indented, wrapped } from "../layout.ts";

const MOST_LINES = 15;

export function describeInvoices(review: InvoiceReview, zone: string, showsAll: boolean): string[] {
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
