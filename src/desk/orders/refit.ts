import type { Booking } from "../../domain/booking.ts";
import type { Hire } from "../../domain/hire.ts";
import { without } from "../../domain/lists.ts";
import { extentOf, MINUTE, spansWithin } from "../../domain/time.ts";
import { QUARTER } from "../../engine/office/booking/draw.ts";
import { billed, Frame, wholeDayBooking } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";

/**
 * The day's order as the records now allow it: with each named interpreter's present hours and pay, and with
 * no visit on a run sheet that its interpreter could not be at. Who is ordered does not change.
 */
export function refitted(inputs: DayInputs): Booking[] {
  return inputs.hires
    .filter(({ onOrder }) => onOrder)
    .map((hire) =>
      hire.booking.named ? withPresentHours(inputs, hire) : withPresentSheet(inputs, hire.booking),
    );
}

function withPresentHours({ shifts }: DayInputs, { booking, calledAt }: Hire): Booking {
  const shift = shifts.find(({ id, type }) => id === booking.id && type === "part-time");
  if (!shift) return booking;
  const spans =
    shift.paidBy === "load"
      ? wholeDayBooking(shift, calledAt ?? 0).spans
      : spansWithin(shift.spans, booking.window);
  if (spans.length === 0) return booking;
  const window = extentOf(spans);
  const leavesAt = shift.paidBy === "load" ? shift.leavesAt : window.end;
  return billed({ ...booking, ...shift, site: booking.site, spans, window, leavesAt });
}

function withPresentSheet(inputs: DayInputs, booking: Booking): Booking {
  const { sheet, languages, window, site, tags } = booking;
  if (!sheet) return booking;
  const frame = new Frame(inputs);
  const fitting = inputs.appointments.filter(
    ({ ticket, language, at, location, needs }) =>
      sheet.includes(ticket) &&
      languages.includes(language) &&
      frame.siteAt(location) === frame.siteCalled(site) &&
      window.start - QUARTER * MINUTE < at &&
      at < window.end &&
      without(needs, tags).length === 0,
  );
  return { ...booking, sheet: sheet.filter((ticket) => fitting.some((visit) => visit.ticket === ticket)) };
}
