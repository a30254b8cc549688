import type { Counts, Tally } from "../../common/tally.ts";
import { costOfPlacements, type Session } from "./cost.ts";
import type { Arrival, Interpreter, Model, Placement } from "./model.ts";

export interface PlayedDay extends Tally {
  /** Only where they were asked for. */
  sessions?: Session[];
}

function noCounts(): Counts {
  return { patients: 0, served: 0, byPhone: 0, atOnce: 0, waited: 0 };
}

export function tallyOf(
  model: Model,
  staff: readonly Interpreter[],
  visits: readonly Arrival[],
  placements: readonly Placement[],
): Tally {
  const costs = costOfPlacements(model, staff, visits, placements);
  const tally = { costs, outpatient: noCounts(), emergency: noCounts() };
  for (const { kind } of visits) tally[kind].patients++;
  for (const { visit, person, start } of placements) {
    const counts = tally[visit.kind];
    counts.served++;
    counts.waited += start - visit.arrival;
    if (!person) counts.byPhone++;
    else if (start === visit.arrival) counts.atOnce++;
  }
  return tally;
}
