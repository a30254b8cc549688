import type { Costs } from "../../common/outlook.ts";
import { mean } from "../../common/statistics.ts";
import { outlookOf, type Tally } from "../../common/tally.ts";

/** The paper's measures of a set of hires. Waits are in periods, among those served; service is in percent. */
export interface Performance extends Costs {
  hires: string[];
  cost: number;
  standardError: number;
  /** The standard deviation of one day's cost. */
  spread: number;
  /** By all of a day's patients together. */
  totalWait: number;
  outpatientWait: number;
  emergencyWait: number;
  outpatientService: number;
  emergencyService: number;
}

export function performanceOf(hires: string[], days: readonly Tally[]): Performance {
  const { cost, costs, service } = outlookOf(hires, days);
  return {
    hires,
    cost: cost.mean,
    standardError: cost.standardError,
    spread: cost.standardError * Math.sqrt(days.length),
    ...costs,
    totalWait: mean(days.map(({ outpatient, emergency }) => outpatient.waited + emergency.waited)),
    outpatientWait: service.outpatient.wait.mean,
    emergencyWait: service.emergency.wait.mean,
    outpatientService: 100 * service.outpatient.servedShare.mean,
    emergencyService: 100 * service.emergency.servedShare.mean,
  };
}
