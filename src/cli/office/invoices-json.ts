// Outside scripts rely on these shapes: add to them, and never rename. Money is in dollars.
import type { CheckedLine } from "../../desk/invoices/check.ts";
import type { InvoiceReview } from "../../desk/invoices/review.ts";
import { formatClockTime, stamp } from "../../domain/time.ts";
import { dollars } from "./json.ts";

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

export function invoicesJson({ from, to, invoices, lines, notBilled }: InvoiceReview, zone: string): object {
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
