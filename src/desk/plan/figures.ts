import {
  type Costs,
  cashOf,
  type Effect,
  type Estimate,
  type InpatientHires,
  type Plan,
  type ServiceFigures,
} from "../../domain/proposal.ts";
import type * as evening from "../../engine/evening/results.ts";
import type * as engine from "../../engine/model/outlook.ts";

/** Standard errors to either side of a mean, for 95% confidence. */
const Z = 1.96;

function scale({ mean, standardError }: engine.Estimate, unit: number): Estimate {
  return { mean: mean * unit, margin: Z * standardError * unit };
}

export function toCents(dollars: number): number {
  return Math.round(100 * dollars);
}

export function centsEstimate({ mean, standardError }: engine.Estimate): Estimate {
  return { mean: toCents(mean), margin: toCents(Z * standardError) };
}

/** The engine's outlook in cents and minutes, with the inpatients' part-timers put back in. */
export function planOf(outlook: engine.Outlook, inpatients: InpatientHires, periodMinutes: number): Plan {
  const { badDay, service } = outlook;
  const costs: Costs = {
    fixed: toCents(outlook.costs.fixed) + inpatients.fixed,
    variable: toCents(outlook.costs.variable) + inpatients.variable,
    overtime: toCents(outlook.costs.overtime),
    phone: toCents(outlook.costs.phone ?? 0),
    waiting: toCents(outlook.costs.waiting),
  };
  const reserved = inpatients.fixed + inpatients.variable;
  const serviceOf = ({ patients, unserved, byPhone, ...kind }: engine.Service): ServiceFigures => ({
    patients,
    unserved,
    byPhone,
    waitMinutes: scale(kind.wait, periodMinutes),
    served: scale(kind.servedShare, 1),
    atOnce: scale(kind.atOnceShare, 1),
  });
  return {
    hires: [...inpatients.ids, ...outlook.hires],
    figures: {
      // Summed from the rounded parts, so that they add up to the cent.
      cost: { ...centsEstimate(outlook.cost), mean: cashOf(costs) + costs.waiting },
      cash: { ...centsEstimate(outlook.cash), mean: cashOf(costs) },
      costs,
      badDay: { cost: toCents(badDay.cost) + reserved, cash: toCents(badDay.cash) + reserved },
      service: { emergency: serviceOf(service.emergency), outpatient: serviceOf(service.outpatient) },
      scenarios: outlook.scenarios,
    },
  };
}

export function effectOf(effect: evening.Effect, periodMinutes: number): Effect {
  return {
    cost: centsEstimate(effect.cost),
    cash: centsEstimate(effect.cash),
    minutesWaited: scale(effect.waited, periodMinutes),
    unserved: scale(effect.unserved, 1),
  };
}
