import type { Booking } from "../../domain/booking.ts";
import { agencyInterpreter } from "../../domain/booking.ts";
import type { Charge } from "../../domain/charge.ts";
import { once } from "../../domain/lists.ts";
import type { Cents } from "../../domain/records.ts";
import type { AtWork, Pay, Shift } from "../../domain/shift.ts";
import type { Site } from "../../domain/sites.ts";
import { siteNamed, siteOf, sitesOf } from "../../domain/sites.ts";
import type { Instant, Span } from "../../domain/time.ts";
import { extentOf, MINUTE, spansSince, spansWithin } from "../../domain/time.ts";
import type { Booking as RuleBooking } from "../../engine/office/booking/day.ts";
import { cancellationFee, chargesFor, orderedBill } from "../../engine/office/rules/pay.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import type { DayInputs } from "./inputs.ts";

export function payOf(pay: Pay): rules.Pay {
  const {
    paidBy: by,
    fixedCost: fixed,
    includedMinutes,
    hourlyRate: hourly,
    incrementMinutes: increment,
    quote,
    callBack,
  } = pay;
  return {
    by,
    fixed,
    includedMinutes,
    hourly,
    increment,
    ...(quote && { quote }),
    ...(callBack && { callBack }),
  };
}

function officePay({ by, fixed, hourly, increment, ...same }: rules.Pay): Pay {
  return { paidBy: by, fixedCost: fixed, hourlyRate: hourly, incrementMinutes: increment, ...same };
}

/** Translates between the office's instants and sites, and the rules' minutes from one day's opening. */
export class Frame {
  readonly sites: Site[];
  /** The site of a place, or a site by its name. */
  readonly siteAt = once((place: string | null): number =>
    this.sites.indexOf(siteOf(this.day.settings, place)),
  );

  constructor(private readonly day: Pick<DayInputs, "open" | "settings">) {
    this.sites = sitesOf(day.settings);
  }

  minute(instant: Instant): number {
    return (instant - this.day.open.start) / MINUTE;
  }

  wholeMinute(instant: Instant): number {
    return Math.floor(this.minute(instant));
  }

  instant(minute: number): Instant {
    return this.day.open.start + Math.round(minute * MINUTE);
  }

  window({ start, end }: Span): rules.Window {
    return { from: this.wholeMinute(start), to: this.wholeMinute(end) };
  }

  siteCalled(name: string | null): number {
    return Math.max(0, this.sites.indexOf(siteNamed(this.day.settings, name) ?? null));
  }

  shift(shift: Shift): rules.Shift {
    const { id, languages, tags, sheet, window, callOutMinutes } = shift;
    const leavesAt = this.wholeMinute(shift.leavesAt);
    const hours = shift.spans.map((span) => ({
      ...this.window(span),
      leavesAt,
      ...(callOutMinutes !== null && { callOut: callOutMinutes }),
    }));
    return {
      id,
      languages,
      tags,
      site: this.siteCalled(shift.site),
      hours,
      pay: payOf(shift),
      booked: window && this.window(window),
      sheet,
    };
  }

  booking(booking: Booking): RuleBooking {
    const { id, named, agency, languages, sheet, tags, cancellation } = booking;
    return {
      id,
      named,
      agency,
      language: languages[0] ?? "",
      site: this.siteCalled(booking.site),
      ...this.window(booking.window),
      sheet,
      needs: named ? [] : tags,
      pay: payOf(booking),
      cancellation,
    };
  }

  /** The way back. `shifts` has the named part-timers. */
  officeBooking(booking: RuleBooking, shifts: readonly Shift[]): Booking {
    const { id, named, agency, language, sheet, needs, pay, cancellation } = booking;
    const window = { start: this.instant(booking.from), end: this.instant(booking.to) };
    const person = named ? shifts.find((shift) => shift.id === id) : undefined;
    const terms = {
      id,
      name: person?.name ?? agencyInterpreter(String(agency), language),
      type: "part-time",
      languages: person?.languages ?? [language],
      agency,
      site: this.sites[booking.site] ?? null,
      tags: person?.tags ?? needs,
      spans: spansWithin(person?.spans ?? [window], window),
      leavesAt: person && pay.by === "load" ? person.leavesAt : window.end,
      window,
      callOutMinutes: null,
      ...officePay(pay),
      cancellation,
      bill: orderedBill(pay, booking),
    } as const;
    return named ? { ...terms, named, sheet: null } : { ...terms, named, agency: String(agency), sheet };
  }
}

/** A part-timer for all of their hours from `from` on. */
export function wholeDayBooking(shift: AtWork, from: Instant): Booking {
  const spans = spansSince(shift.spans, Math.ceil(from / MINUTE) * MINUTE);
  return billed({
    ...shift,
    spans,
    window: extentOf(spans),
    named: true,
    sheet: null,
    callOutMinutes: null,
    cancellation: null,
    bill: 0,
  });
}

export function billed(booking: Booking): Booking {
  const { start, end } = booking.window;
  return { ...booking, bill: orderedBill(payOf(booking), { from: 0, to: (end - start) / MINUTE }) };
}

/** A booking's bill as ordered, line by line. */
export function chargesOf(booking: Booking): Charge[] {
  const { paidBy, window } = booking;
  return chargesFor(payOf(booking), paidBy === "clock" ? (window.end - window.start) / MINUTE : 0);
}

/** What it would cost at `now` to cancel a booking, or to shorten it to `kept`. */
export function feeFor(booking: Booking, kept: Booking | undefined, now: Instant): Cents {
  const window = ({ start, end }: Span): rules.Window => ({ from: start / MINUTE, to: end / MINUTE });
  return cancellationFee(
    { ...window(booking.window), pay: payOf(booking), cancellation: booking.cancellation },
    kept && window(kept.window),
    now / MINUTE,
  );
}
