import type { BookingLine } from "../../domain/bill.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { isStanding, isUnfilled } from "../../domain/booking-life.ts";
import type { Shift } from "../../domain/shift.ts";
import { MINUTE } from "../../domain/time.ts";
import type { Line } from "../../engine/office/rules/bill.ts";
import { flatCharge } from "../../engine/office/rules/charge.ts";
import { billedMinutes, chargesFor } from "../../engine/office/rules/pay.ts";
import { payOf } from "../day/frame.ts";

/** `worked` and `line` are given if it was billed. */
export function bookingLine(
  record: BookingRecord,
  worked: Shift | undefined,
  line: Line | undefined,
): BookingLine {
  const { date, terms, sent, state, fee } = record;
  const shift = worked ?? terms;
  const { id, agency, languages, site, hourlyRate, fixedCost, includedMinutes } = shift;
  const window = shift.window ?? terms.window;
  return {
    date,
    id,
    name: sent.name ?? terms.name,
    agency,
    languages,
    site,
    window,
    status: line
      ? "billed"
      : isUnfilled(record)
        ? "declined"
        : isStanding(record)
          ? "unconfirmed"
          : "cancelled",
    state,
    bookedMinutes: (window.end - window.start) / MINUTE,
    workedMinutes: Math.round(line?.worked ?? 0),
    billedMinutes: line ? Math.round(billedMinutes(payOf(shift), line.counted)) : 0,
    hourlyRate,
    otherFees: line ? Math.round(fixedCost - (hourlyRate * includedMinutes) / 60) : 0,
    cancellationFee: fee,
    ordered: (line?.ordered ?? 0) + fee,
    total: (line?.total ?? 0) + fee,
    charges: [
      ...(line ? chargesFor(payOf(shift), line.counted) : []),
      ...(fee > 0 ? [flatCharge("cancellation fee", fee)] : []),
    ],
  };
}
