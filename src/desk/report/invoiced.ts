import type { BookingLine, Invoiced } from "../../domain/bill.ts";
import { paidFor } from "../../domain/invoice.ts";
import { pairClosest } from "../../domain/pairs.ts";
import type { Cents } from "../../domain/records.ts";
import type { Request } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { flatCharge } from "../../engine/office/rules/charge.ts";
import { acceptedOn } from "../../store/records/invoices.ts";
import type { Desk } from "../desk.ts";

/** A call with what our own records say that it cost. */
export interface PricedCall {
  request: Request;
  cost: Cents;
}

/** An invoice and a log from one vendor give a call the same time, or nearly. */
const SAME_CALL = 10 * MINUTE;

/** Puts what a manager has accepted of the invoices in place of what was expected, and says what that changes. */
export function withInvoices(
  { db }: Desk,
  date: IsoDate,
  bookings: readonly BookingLine[],
  calls: readonly PricedCall[],
): { bookings: BookingLine[]; calls: PricedCall[]; invoiced: Invoiced[] } {
  // A line whose call has since been dropped from the log is still paid.
  const ids = new Set(calls.flatMap(({ request }) => [request.id, -(request.ending?.call?.logged ?? 0)]));
  const accepted = acceptedOn(db, date, (id) => ids.has(id));
  const invoiced: Invoiced[] = [];
  const paidBookings = bookings.map((line) => {
    const own = accepted.bookings.get(line.id);
    if (!own) return line;
    const total = paidFor(own, line.total);
    const difference = total - line.total;
    invoiced.push({ agency: line.agency, part: "variable", booking: line.id, difference });
    const more = difference === 0 ? [] : [flatCharge("accepted invoice", difference)];
    return { ...line, total, charges: [...line.charges, ...more] };
  });

  // A call that only a log had when its line was accepted may since have joined a request.
  const acceptedFor = ({ id, ending }: Request): ReturnType<typeof accepted.calls.get> =>
    accepted.calls.get(id) ?? accepted.calls.get(-(ending?.call?.logged ?? 0));
  // A line that was accepted before any record of its call pays for that call once it is known.
  const late = pairClosest(
    calls
      .filter(({ request }) => !acceptedFor(request))
      .flatMap((left) =>
        accepted.others.flatMap((right) => {
          const { language, ending } = left.request;
          const gap = Math.abs((right.start ?? Infinity) - (ending?.at ?? 0));
          const agency = ending?.call?.service?.agency ?? right.agency;
          const fits = right.mode !== "on-site" && right.amount >= 0 && right.language === language;
          return fits && agency === right.agency && gap <= SAME_CALL ? { left, right, gap } : [];
        }),
      ),
  );
  const paidCalls = calls.map((call) => {
    const { request } = call;
    const [own, line] = [acceptedFor(request), late.get(call)];
    if (!own && !line) return call;
    const cost = line?.amount ?? paidFor(own, Math.round(call.cost));
    const agency = request.ending?.call?.service?.agency ?? line?.agency ?? null;
    invoiced.push({ agency, part: "phone", call: request.id, difference: cost - call.cost });
    return { request, cost };
  });

  const paired = new Set(late.values());
  for (const other of accepted.others.filter((each) => !paired.has(each))) {
    const { agency, invoice, row, mode, amount } = other;
    const part = mode === "phone" || mode === "video" ? "phone" : "fixed";
    invoiced.push({ agency, part, line: `${invoice}, row ${row}`, difference: amount });
  }
  return { bookings: paidBookings, calls: paidCalls, invoiced };
}
