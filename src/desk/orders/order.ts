import { isDeepStrictEqual } from "node:util";
import type { Booking } from "../../domain/booking.ts";
import { difference } from "../../domain/booking.ts";
import type { Hire, OrderLine } from "../../domain/hire.ts";
import { isUnconfirmed } from "../../domain/hire.ts";
import { byId, sum, unique } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { Cents } from "../../domain/records.ts";
import type { Instant } from "../../domain/time.ts";
import { dayName, spansName } from "../../domain/wording.ts";
import { askHire, updateHire } from "../../store/day/hires.ts";
import { addOrder, latestOrder } from "../../store/day/orders.ts";
import { feeFor } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { tell, tellInterpreter } from "../notices/tell.ts";
import { redrawHire, sendOffers } from "./offers.ts";

/**
 * Makes `bookings` the day's order. Newcomers are asked, those dropped are canceled with their fees, and each
 * agency hears of any difference in its own lines.
 */
export function placeOrder(desk: Desk, inputs: DayInputs, bookings: readonly Booking[]): void {
  const { db } = desk;
  const { date, booked } = inputs;
  const wanted = byId(bookings);
  const { add, drop } = difference(booked ?? [], bookings);
  for (const hire of inputs.hires.filter(({ onOrder }) => onOrder)) {
    const booking = wanted.get(hire.interpreter);
    if (!booking) cancel(desk, hire);
    else if (!isDeepStrictEqual(booking, hire.booking)) amend(desk, hire, booking);
  }
  for (const booking of add) askHire(db, date, booking, desk.now() > inputs.open.start ? desk.now() : null);

  const ordered = byId(latestOrder(db, date)?.lines ?? []);
  const lines = [...drop, ...bookings].map((booking): OrderLine => {
    const line = lineOf(inputs, booking);
    const old = ordered.get(booking.id);
    if (drop.includes(booking)) return { ...line, action: "cancel" };
    if (add.includes(booking)) return { ...line, action: "book" };
    return { ...line, action: old && isDeepStrictEqual(dutyOf(old), dutyOf(line)) ? "keep" : "change" };
  });
  const affected = unique(lines.filter(({ action }) => action !== "keep").map(({ agency }) => agency));
  if (booked && affected.length === 0) return;
  const id = addOrder(db, date, lines);
  if (lines.length === 0) tell(desk, MANAGERS, { kind: "order", id }, `order:${id}`);
  for (const agency of affected) {
    for (const kind of ["order", "order-file"] as const)
      tell(desk, MANAGERS, { kind, id, agency }, `${kind}:${id}:${agency}`);
  }
  if (lines.length > 0) tell(desk, MANAGERS, { kind: "cover", date }, `cover:${date}`);
  sendOffers(desk, date);
}

/** Nothing is owed to an agency that could not fill the booking, or had not confirmed it by its start. */
export function feeToCancel(hire: Hire, now: Instant, kept?: Booking): Cents {
  const isUnfilled = hire.state === "declined" || (isUnconfirmed(hire) && now >= hire.booking.window.start);
  return isUnfilled ? 0 : feeFor(hire.booking, kept, now);
}

function cancel(desk: Desk, hire: Hire): void {
  const withdrew = hire.state === "declined" || hire.state === "silent";
  updateHire(desk.db, {
    ...hire,
    onOrder: false,
    state: withdrew ? hire.state : "released",
    fee: hire.fee + feeToCancel(hire, desk.now()),
  });
  redrawHire(desk, hire);
  if (hire.state === "declined") return;
  tellInterpreter(desk, hire.interpreter, {
    kind: "note",
    text: `The office has canceled your booking for ${dayName(hire.date)}, ${spansName(hire.booking.spans, desk.settings.timezone)}. You are not needed then.`,
  });
}

function amend(desk: Desk, hire: Hire, booking: Booking): void {
  updateHire(desk.db, { ...hire, booking, fee: hire.fee + feeToCancel(hire, desk.now(), booking) });
  redrawHire(desk, hire);
}

function lineOf({ appointments }: DayInputs, booking: Booking): Omit<OrderLine, "action"> {
  const { id, name, languages, agency, spans, bill, named, site, tags, sheet } = booking;
  const stops = appointments
    .filter(({ ticket }) => sheet?.includes(ticket))
    .map(({ ticket, at, location, minutes }) => ({ ticket, at, place: location, minutes }));
  return {
    id,
    name,
    languages,
    agency,
    spans,
    fixedCost: bill,
    named,
    site,
    needs: named ? [] : tags,
    sheet: sheet && stops,
  };
}

/** What the agency must act on. A new price or spelling is no reason to write to it. */
function dutyOf({ spans, site, needs, sheet }: Omit<OrderLine, "action">): unknown {
  return [spans, site, needs, sheet];
}

/** The cancellation fees for turning the order into `bookings`. */
export function feesToChange(hires: readonly Hire[], bookings: readonly Booking[], now: Instant): Cents {
  const kept = byId(bookings);
  return sum(hires.map((hire) => (hire.onOrder ? feeToCancel(hire, now, kept.get(hire.interpreter)) : 0)));
}
