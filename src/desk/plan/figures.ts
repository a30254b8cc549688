import type { Booking } from "../../domain/booking.ts";
import { numberedLike } from "../../domain/booking.ts";
import { sum } from "../../domain/lists.ts";
import type {
  Costs,
  Effect,
  Estimate,
  Figures,
  Plan,
  ServiceFigures,
  Unattended,
} from "../../domain/proposal.ts";
import { cashOf, totalOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import type { Shift } from "../../domain/shift.ts";
import type * as engine from "../../engine/common/outlook.ts";
import type { Effect as EngineEffect, Priced } from "../../engine/office/booking/price.ts";
import { Frame } from "../day/frame.ts";
import { allVisits, type DayInputs } from "../day/inputs.ts";
import { unattendedAmong } from "../day/slots.ts";
import { reservedPay } from "../day/split.ts";
import { needsPerson } from "../day/stranded.ts";
import { toCents } from "../day/terms.ts";

/** Standard errors to either side of a mean, for 95% confidence. */
const Z = 1.96;

function withMargin({ mean, standardError }: engine.Estimate): Estimate {
  return { mean, margin: Z * standardError };
}

export function centsEstimate({ mean, standardError }: engine.Estimate): Estimate {
  return { mean: toCents(mean), margin: toCents(Z * standardError) };
}

/** The engine's outlook in cents, with what is certain to be paid beside it, such as the inpatients' part-timers. */
export function figuresOf(
  outlook: engine.Outlook & Pick<Priced, "doubt">,
  beside: Pick<Costs, "fixed" | "variable">,
): Figures {
  const { badDay, goodDay, service, cover, byStaffVideo } = outlook;
  const costs: Costs = {
    fixed: toCents(outlook.costs.fixed) + beside.fixed,
    variable: toCents(outlook.costs.variable) + beside.variable,
    overtime: toCents(outlook.costs.overtime),
    phone: toCents(outlook.costs.phone ?? 0),
    waiting: toCents(outlook.costs.waiting),
    remotePenalty: toCents(outlook.costs.remotePenalty ?? 0),
  };
  const all = (dollars: number): Cents => toCents(dollars) + beside.fixed + beside.variable;
  const serviceOf = ({ patients, unserved, byPhone, ...kind }: engine.Service): ServiceFigures => ({
    patients,
    unserved,
    byPhone,
    waitMinutes: withMargin(kind.wait),
    served: withMargin(kind.servedShare),
    atOnce: withMargin(kind.atOnceShare),
  });
  return {
    // Summed from the rounded parts, so that they add up to the cent.
    cost: { ...centsEstimate(outlook.cost), mean: totalOf(costs) },
    cash: { ...centsEstimate(outlook.cash), mean: cashOf(costs) },
    costs,
    goodDay: { cash: all(goodDay.cash) },
    badDay: { cost: all(badDay.cost), cash: all(badDay.cash) },
    service: { emergency: serviceOf(service.emergency), outpatient: serviceOf(service.outpatient) },
    scenarios: outlook.scenarios,
    ...(cover && { cover: { ...cover, withoutPerson: withMargin(cover.withoutPerson) } }),
    ...(byStaffVideo ? { byStaffVideo } : {}),
    ...(outlook.doubt && { ifFilled: figuresOf(outlook.doubt.ifFilled, beside) }),
  };
}

/** The engine's answer as the office speaks of it. `shifts` has the named part-timers. */
export function planOf(
  inputs: DayInputs,
  priced: Priced,
  reserved: readonly Booking[],
  shifts: readonly Shift[] = inputs.shifts,
): Plan {
  const frame = new Frame(inputs);
  const { fixed, variable } = reservedPay(reserved);
  const unattended = unattendedAmong(inputs, (ticket) => {
    const start = priced.starts[ticket];
    return start !== undefined ? frame.instant(start) : priced.unattended.includes(ticket) ? undefined : null;
  });
  const figures = figuresOf(priced, { fixed: fixed + sum(inputs.bookings.map(({ fee }) => fee)), variable });
  const { planFor, maxWaitMinutes } = inputs.settings;
  const listed = allVisits(inputs).filter(
    (visit) =>
      needsPerson(inputs, visit) &&
      (visit.ticket in priced.starts || unattended.some(({ ticket }) => ticket === visit.ticket)),
  ).length;
  return {
    bookings: [...reserved, ...priced.bookings.map((booking) => frame.officeBooking(booking, shifts))],
    figures: {
      ...figures,
      ...(figures.cover && { cover: { ...figures.cover, listed } }),
      ...(planFor === "lowest-bill" && maxWaitMinutes && { lowestBill: { maxWaitMinutes } }),
    },
    unattended,
    ...(priced.doubt && { atRisk: atRiskAmong(inputs, priced.doubt.lacking, unattended) }),
  };
}

function atRiskAmong(
  inputs: DayInputs,
  lacking: Record<string, number>,
  unattended: Unattended[],
): Plan["atRisk"] {
  return inputs.appointments.flatMap((visit) => {
    const { ticket, at, language } = visit;
    const chance = Math.round(100 * (lacking[ticket] ?? 0)) / 100;
    return chance > 0 && needsPerson(inputs, visit) && !unattended.some((other) => other.ticket === ticket)
      ? { ticket, at, language, chance }
      : [];
  });
}

/** `plan` as an alternative to `model`, so that the two can be compared booking by booking. */
export function alternativeTo({ booked }: DayInputs, model: Plan, plan: Plan): Plan {
  return { ...plan, bookings: numberedLike(model.bookings, plan.bookings, booked ?? []) };
}

export function effectOf({ cost, cash, waited, unserved, remote, withoutPerson }: EngineEffect): Effect {
  return {
    cost: centsEstimate(cost),
    cash: centsEstimate(cash),
    minutesWaited: withMargin(waited),
    unserved: withMargin(unserved),
    remote: withMargin(remote),
    withoutPerson: withMargin(withoutPerson),
  };
}
